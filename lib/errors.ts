export type ErrorCode =
  | 'INVALID_ARGUMENT'
  | 'INVALID_OPTION'
  | 'PARSE_ERROR'
  | 'IO_ERROR'
  | 'LIMIT_EXCEEDED'
  | 'OUT_OF_MEMORY'
  | 'QUEUE_FULL'
  | 'GRAPH_DISPOSED'
  | 'ADDON_LOAD_FAILED'
  | 'INTERNAL';

/** Every error that replique raises itself. Test `code`, which is stable; messages may change. */
export class RepliqueError extends Error {
  readonly code: ErrorCode;
  /** The 1-based line of a bad file. */
  declare readonly line?: number;

  constructor(code: ErrorCode, message: string, details: { line?: number; cause?: unknown } = {}) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    if (details.line !== undefined) this.line = details.line;
  }

  static {
    RepliqueError.prototype.name = 'RepliqueError';
  }
}
