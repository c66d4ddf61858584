export type { QpDynamicsOptions, QpProgress, QpSearchOptions } from './config.js';
export { type DominantSet, type DominantSetsConfig, dominantSets } from './dominant-sets.js';
export { type EvolutionState, type EvolveConfig, evolve } from './evolve.js';
export type { DenseMatrix, Matrix, SparseMatrix } from './matrix.js';
export { type QpConfig, type QpResult, solveStandardQp } from './solve.js';
