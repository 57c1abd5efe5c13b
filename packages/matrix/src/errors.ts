export type ErrorCode =
  | "SHAPE"
  | "NOT_FINITE"
  | "SINGULAR"
  | "NOT_SYMMETRIC"
  | "NOT_POSITIVE_DEFINITE"
  | "NO_CONVERGENCE"
  | "TOO_LARGE"
  | "INVALID_ARGUMENT"
  | "FORMAT"
  | "WORKER_FAILED";

/** Where and by how much something went wrong. Rows, columns and indices count from 0; lines and minors from 1. */
export interface ErrorDetails {
  /** `NOT_FINITE`, `NOT_SYMMETRIC`: the entry at fault. */
  readonly row?: number;
  readonly column?: number;
  /** `SINGULAR`: the estimated reciprocal condition number, 0 when a pivot is exactly zero. */
  readonly rcond?: number;
  /** `SINGULAR`: the position of a zero pivot. */
  readonly index?: number;
  /** `NOT_POSITIVE_DEFINITE`: the order of the first leading minor that is not positive. */
  readonly minor?: number;
  /** `TOO_LARGE`: the memory needed. */
  readonly bytes?: number;
  /** `FORMAT`: the place in the file. */
  readonly file?: string;
  readonly line?: number;
}

/** Every error that supertile raises. Branch on `code`, which is stable; the message is for people. */
export class LinAlgError extends Error implements ErrorDetails {
  override readonly name: string = "LinAlgError";
  readonly code: ErrorCode;
  declare readonly row?: number;
  declare readonly column?: number;
  declare readonly rcond?: number;
  declare readonly index?: number;
  declare readonly minor?: number;
  declare readonly bytes?: number;
  declare readonly file?: string;
  declare readonly line?: number;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message);
    this.code = code;
    Object.assign(this, details);
  }
}

export function invalidArgument(message: string): LinAlgError {
  return new LinAlgError("INVALID_ARGUMENT", message);
}

export function shapeError(message: string): LinAlgError {
  return new LinAlgError("SHAPE", message);
}

export function shapeOf(A: { readonly rows: number; readonly cols: number }): string {
  return `${A.rows}×${A.cols}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
