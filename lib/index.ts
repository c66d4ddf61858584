import './runtime/bundling.js';

export { type ErrorCode, RepliqueError } from './errors.js';
export type { GraphOptions, Label } from './graph/attributes.js';
export type { BuilderOptions } from './graph/builders/options.js';
export type { StringOptions } from './graph/builders/strings.js';
export type { VectorOptions } from './graph/builders/vectors.js';
export type { AdjacencyMatrix, Edges } from './graph/drafts.js';
export { type GenerateOptions, generate, type RandomGraphOptions } from './graph/generate.js';
export { type AsyncGraphOptions, Graph } from './graph/graph.js';
export type { GraphologyGraph, GraphologyOptions } from './graph/graphology.js';
export type { Layout } from './graph/native.js';
export * from './io/index.js';
export * from './listing/index.js';
export * from './qp/index.js';
export {
  type Budgets,
  type Capabilities,
  capabilities,
  configure,
  type Kernel,
  type Usage,
  usage,
} from './runtime/settings.js';
export { type BatchConfig, type BatchResult, solveBatch } from './solve/batch.js';
export type { GraphBatch } from './solve/batch-input.js';
export type { CheckpointOptions } from './solve/checkpoints.js';
export type {
  AnnealedConfig,
  AutoConfig,
  CommonOptions,
  ExactConfig,
  Method,
  ReplicatorConfig,
  SolveConfig,
} from './solve/config.js';
export {
  minVertexCover,
  type VertexCoverConfig,
  type VertexCoverProgress,
  type VertexCoverResult,
} from './solve/cover.js';
export type { CustomImitation, DynamicsOptions } from './solve/dynamics.js';
export { type GraphInput, type SolveOutcome, solveMany } from './solve/many.js';
export type { Progress, ProofProgress } from './solve/progress.js';
export type {
  CliqueResult,
  CliqueStats,
  SolveStats,
  StopReason,
  StrategyStats,
} from './solve/result.js';
export { maxClique, maxIndependentSet } from './solve/solve.js';
