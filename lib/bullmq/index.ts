import '../runtime/bundling.js';

export { decodeGraph, type EncodingOptions, encodeGraph } from './encoding.js';
export type { GraphFile } from './files.js';
export type {
  CliqueJob,
  CliqueJobData,
  CliqueJobProgress,
  CliqueJobResult,
  CliqueQueue,
  JobConfig,
  Problem,
} from './job-data.js';
export { type CliqueProcessor, createProcessor, type ProcessorOptions } from './processor.js';
export {
  cancel,
  type SubmitOptions,
  type SubmitProofOptions,
  type SubmitSeedsOptions,
  submit,
  submitProof,
  submitSeeds,
} from './submit.js';
