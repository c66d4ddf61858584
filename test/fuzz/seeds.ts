// tsx test/fuzz/seeds.ts FOLDER writes a folder of first inputs for each reader.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { constants, gzipSync } from 'node:zlib';
import * as files from '../support/graph_files.js';

const graphs = [files.plainGraph(3, 1), files.plainGraph(9, 0.4), files.plainGraph(70, 0.02)];
const weighted = { ...files.plainGraph(4, 0.7), weights: [2, 0.5, 1e10, 0] };
const all = [...graphs, weighted];
const name = (vertex: number): string => `"é ${vertex}"`;

const readers: Record<string, (string | Buffer)[]> = {
  dimacs: [
    ...all.map(files.dimacs),
    'p col 2 2\r\nc replique-label 1 "a%22"\nc replique-label 2 -1.5\nv 1 2\ne 1 2 7\nE 2 1\nd 2\n',
  ],
  'dimacs-binary': all.map(files.dimacsBinary),
  'matrix-market': [
    ...graphs.map(files.matrixMarket),
    '%MatrixMarket matrix coordinate complex general\n2 1 0.5 1\n3 1 0 0\n',
    '%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n-2e1\n',
  ],
  metis: [
    ...all.map((graph) => files.metis(graph)),
    files.metis(weighted, true),
    '1 0 111 2\n1 2 3',
  ],
  'edge-list': [
    ...graphs.map((graph) => files.edgeList(graph)),
    `A title\nsource;target\n${files.edgeList(weighted, ';', name)}`,
    '# Nodes: 3 Edges: 2\n9007199254740993\t7\t{}\n-1\t007\n',
    '3\n2\n,node1,node2\n0,\'=a,(0, 1)\n1,b,"c"""\n',
    '#f1\tid1\tf2\tid2\tx1\tx2\nA\ta\tA\tb\t1.5\t2\nA\tb\tB\tc\t2\t3\n',
    "4 3\n0 1 {'w': 1}\n1 2\n2 3 # c\n",
  ],
  pace: ['c a path\np td 3 2\n1 2\n2 3\n', 'p ds 4 1\n1 4\n'],
  konect: ['% sym unweighted\n% 2 3 3\n1 2\n2 3\n', '% bip posweighted\n1 1 2 99\n1 2 -1 100\n'],
  'adjacency-list': ['a b c\nb c\nc\n', '0: 1, 2\n1: 2\n2:\n'],
  'adjacency-matrix': [
    '3\n- 1 1\n1 - 1\n1 1 2\n',
    '0 1 1\n1 0 0\n1 0 0\n',
    ',a,"b"\na,0,0.5\n"b",0.5,0\n',
  ],
  lad: ['3\n2 1 2\n1 0\n1 0\n'],
  nde: ['3\n0 2\n1 1\n2 1\n0 1\n0 2\n'],
  sif: ['a pp b c\nb pd c\nd\n', 'a b\tpp\tc d\n'],
  tgf: ['1 Ann Lee\n2 Ben\n3\n#\n1 2 knows\n2 3\n'],
  pajek: [
    '*Vertices 3\n1 "a b" 0.1 0.2\n2 c\n*Edges\n1 2 0.5\n*Arcslist\n1 2 3\n',
    'Title\n*Partition p\n*Vertices 1\n1\n*Vertices 2\n*Arcs :1 "a"\n1 2\n2: 2 1\n',
    '*Network x\n*Vertices 3 1\n*Matrix\n1 0\n',
  ],
  gml: [
    'Creator "x" graph [ directed 1 node [ id 1 label "&#233;&uuml;" w 2 ]\nnode [ id 2 w 1 g [ x 1 ] ]\n' +
      'edge [ source 1 target 2 weight 0 ] ]\n',
  ],
  json: [
    '{"directed": false, "nodes": [{"id": "\\u00e9\\ud83d\\ude00", "w": 1.5, "x": [{}, NaN]}, ' +
      '{"id": [0, 1], "w": 2}], "links": [{"source": 0, "target": {"index": 1}, "value": 1e0}]}',
    '{"elements": [{"data": {"id": 1, "name": "a"}}, {"data": {"source": 1, "target": 2}}]}',
    '{"options": {"type": "mixed"}, "graph": {"nodes": {"a": {"label": null}}, "edges": []}}',
    '[[1, 2], ["a", 2, {"weight": 0}], [2, 3, true]]',
  ],
  graph6: [...graphs.map(files.graph6), '>>graph6<<Bw\n'],
  sparse6: [':Fa@x^\n', '>>sparse6<<:~?@E_OF\n', ':~~???~??\n', ':@\n'],
};

const plain = Object.values(readers).flat();
const text = files.dimacs(files.plainGraph(12, 0.5));
const wide = Buffer.from('\ufeffa,𝒷\r\n', 'utf16le');
readers.detected = [
  ...plain,
  wide,
  Buffer.from(wide).swap16(),
  Buffer.from('1\0\0\0 \0\0\x002\0\0\0'),
];
readers.gzip = [
  gzipSync(text),
  gzipSync(text, { level: 0 }),
  gzipSync(text, { strategy: constants.Z_FIXED }),
  gzipSync(`1 2\n${'#'.repeat(200_000)}`),
  Buffer.concat([gzipSync('1 2\n'), gzipSync(''), gzipSync('2 3\n')]),
];

for (const [reader, seeds] of Object.entries(readers)) {
  const folder = join(process.argv[2] ?? '.', reader);
  mkdirSync(folder, { recursive: true });
  for (const [i, seed] of seeds.entries()) writeFileSync(join(folder, `seed-${i}`), seed);
}
