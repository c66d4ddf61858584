// Finds DNA barcodes: many short words, each two so far apart that a misread one can be put right.
//
// Usage: node examples/barcodes.mjs [letters] [distance] [seconds] > barcodes.txt
//
// At an edit distance of 3, a word with one letter changed, lost or added is still nearer to its own
// barcode than to any other. Join the words that are that far apart, and a clique is a set of barcodes.
import { Graph, maxClique } from 'replique';

const [letters = 8, distance = 3, seconds = 10] = process.argv.slice(2).map(Number);

let words = [''];
for (let i = 0; i < letters; i++) {
  words = words.flatMap((start) => [...'ACGT'].map((letter) => start + letter));
}

// Sequencers misread a run of one letter, and do best where about half of the letters are G or C.
const usable = words.filter((word) => {
  const strong = word.replace(/[AT]/g, '').length;
  return !/(.)\1\1/.test(word) && Math.abs(strong - letters / 2) <= 1;
});

const graph = await Graph.fromStrings(usable, { metric: 'edit', atLeast: distance });
const { labels, size } = await maxClique(graph, { timeLimitMs: 1000 * seconds });
console.log(labels.join('\n'));
console.error(`${size} barcodes, from ${usable.length} usable words of ${letters} letters`);
