export const WRITABLE_FORMATS = ['dimacs', 'dimacs-binary', 'matrix-market', 'edge-list'] as const;

/** In the order of the core's enum. */
export const FORMATS = [
  'dimacs',
  'dimacs-binary',
  'matrix-market',
  'metis',
  'edge-list',
  'graph6',
  'sparse6',
] as const;

export type Format = (typeof FORMATS)[number];
export type WritableFormat = (typeof WRITABLE_FORMATS)[number];
