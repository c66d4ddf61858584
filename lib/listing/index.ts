export { type CliqueCounts, countCliques, countMaximalCliques } from './count.js';
export type { Clique, CliqueBatch } from './native.js';
export type { ListingOptions } from './options.js';
export { allCliques, type CliqueStream, maximalCliques, maximumCliques } from './stream.js';
export { type TopCliquesConfig, type TopCliquesResult, topCliques } from './top.js';
