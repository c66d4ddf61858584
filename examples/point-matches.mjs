// Drops wrong matches between two point clouds, as robot vision does before it aligns them.
//
// A rigid motion keeps distances. So two right matches agree: their points are as far apart in one
// cloud as in the other. The right matches all agree with each other, and wrong ones seldom do, so
// the right ones are the largest clique of the graph of agreement.
import { Graph, maxClique } from 'replique';

const MATCHES = 1000;
const RIGHT = 50;
const NOISE = 0.005;

/** @typedef {[number, number, number]} Point */

/** @type {() => Point} */
const randomPoint = () => [Math.random(), Math.random(), Math.random()];
const noise = () => NOISE * (Math.random() - 0.5);
/** @type {(a: Point, b: Point) => number} */
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
/** @type {(point: Point) => Point} */
const blur = ([x, y, z]) => [x + noise(), y + noise(), z + noise()];
/** @type {(point: Point) => Point} */
const move = ([x, y, z]) => [1 - y, x, z + 2];

const matches = Array.from({ length: MATCHES }, (_, i) => {
  const from = randomPoint();
  return { from, to: blur(move(i < RIGHT ? from : randomPoint())) };
});

const edges = [];
for (const [i, a] of matches.entries()) {
  for (const [j, b] of matches.slice(0, i).entries()) {
    const disagreement = Math.abs(distance(a.from, b.from) - distance(a.to, b.to));
    if (disagreement < 2 * NOISE) edges.push(i, j);
  }
}

const { vertices } = await maxClique(Graph.fromEdges(MATCHES, edges));
const right = vertices.filter((match) => match < RIGHT).length;
console.log(
  `kept ${vertices.length} of ${MATCHES} matches, with ${right} of the ${RIGHT} right ones`,
);
