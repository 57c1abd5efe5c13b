import type { Matrix } from "supertile";
import type { ProblemName } from "../everyday/problems.js";

/** A value of a library that is installed only when the suite runs, and so has no types here. */
// biome-ignore lint/suspicious/noExplicitAny: there is no declaration to check against.
export type Foreign = any;

/** How a library does one problem. */
export interface Method {
  /** Timed. The inputs are in the library's own form already. */
  run(inputs: Record<string, Foreign>): Foreign;
  /** The results, as the problem's check takes them. By default, the one matrix or the list that `run` gave. */
  read?(result: Foreign): Matrix[];
}

export interface Library {
  /** Converts a matrix to the library's form, and back. */
  wrap(A: Matrix): Foreign;
  unwrap(value: Foreign): Matrix;
  /** Frees a result, where that is not left to the garbage collector. */
  free?(result: Foreign): void;
  readonly methods: Partial<Record<ProblemName, Method>>;
}

/** What each file in `libraries/` exports. It is given the library's module. */
export interface Adapter {
  adapt(module: Foreign): Library | Promise<Library>;
}
