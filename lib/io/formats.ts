export const WRITABLE_FORMATS = [
  'dimacs',
  'dimacs-binary',
  'matrix-market',
  'edge-list',
  'metis',
  'pace',
  'graphml',
] as const;

/** The names of native/formats/formats.cpp. */
export const FORMATS = [
  ...WRITABLE_FORMATS,
  'graph6',
  'sparse6',
  'konect',
  'adjacency-list',
  'adjacency-matrix',
  'lad',
  'nde',
  'sif',
  'tgf',
  'pajek',
  'gml',
  'gexf',
  'json',
] as const;

export type Format = (typeof FORMATS)[number];
export type WritableFormat = (typeof WRITABLE_FORMATS)[number];
