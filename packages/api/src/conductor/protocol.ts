import type { Engine } from "@supertile/kernels";
import type { ErrorCode, ErrorDetails } from "@supertile/matrix";
import type { Plan, Report } from "../call.js";

/** The words that a caller and the conductor share while a call runs; messages would wait until it is over. */
export const ABORTED = 0;
/** In millionths. */
export const PROGRESS = 1;
export const PROGRESS_UNIT = 1e6;

export interface Request {
  readonly plan: Plan;
  readonly input: unknown;
  readonly engine: Engine;
  readonly flags: Int32Array;
}

/** Errors travel as data, since cloning one drops its code and details. */
export type Reply = Report | { readonly error: ErrorDetails & { readonly code: ErrorCode; readonly message: string } };

export interface Conductor {
  run(request: Request): Reply;
}

function isPlain(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

/** The buffers of the typed arrays in nested objects. */
export function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return isPlain(value) ? [...new Set(Object.values(value).flatMap(buffersIn))] : [];
}

/** A copy of nested objects that shares no typed array with them. */
export function snapshot(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return (value as Float64Array).slice();
  return isPlain(value)
    ? Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, snapshot(entry)]))
    : value;
}

/** Loaded on demand, so that a program with small problems never pays for it. */
export function loadComlink(): typeof import("comlink") {
  return process.getBuiltinModule("node:module").createRequire(import.meta.url)("comlink");
}
