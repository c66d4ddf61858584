export type { Format, WritableFormat } from './formats.js';
export type { FileOptions, ReadOptions } from './options.js';
export { parseGraph, readGraph, readGraphs, readStandardInput } from './read.js';
export { readSolution, type Solution, writeSolution } from './solution.js';
export { type WriteOptions, writeGraph } from './write.js';
