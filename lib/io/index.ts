export type { Format, WritableFormat } from './formats.js';
export { parseGraph, type ReadOptions, readGraph, readStandardInput } from './read.js';
export { readSolution, type Solution, writeSolution } from './solution.js';
export { type WriteOptions, writeGraph } from './write.js';
