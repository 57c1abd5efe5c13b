// The generalized problems with a Hermitian A and a positive definite B = L·Lᴴ, each as a standard one C·y = λ·y.
import type { TaskGraph, TileView } from "@supertile/runtime";
import { multiplyLeft } from "../blas/triangular-multiply.js";
import { solveLeft } from "../blas/triangular-solve.js";
import { cholesky } from "../cholesky/factor.js";
import { twoSidedMultiply } from "../two-sided/multiply.js";
import { twoSidedSolve } from "../two-sided/solve.js";
import { scaleToSafety } from "./storage.js";

export const DEFINITE_TYPES = [1, 2, 3] as const;
export type DefiniteType = (typeof DEFINITE_TYPES)[number];

export interface StandardProblem {
  /** C's eigenvalues are the problem's times 2 to this power. */
  readonly exponent: number;
  /** Overwrites C's eigenvectors with the problem's. */
  restore(Y: TileView): void;
}

/**
 * Overwrites the triangles A with C, and B with L.
 *
 * | Type | Problem       | C         | x     |
 * | ---- | ------------- | --------- | ----- |
 * | 1    | A·x = λ·B·x   | L⁻¹·A·L⁻ᴴ | L⁻ᴴ·y |
 * | 2    | A·B·x = λ·x   | Lᴴ·A·L    | L⁻ᴴ·y |
 * | 3    | B·A·x = λ·x   | Lᴴ·A·L    | L·y   |
 */
export function toStandardProblem(graph: TaskGraph, A: TileView, B: TileView, type: DefiniteType): StandardProblem {
  const ofA = scaleToSafety(graph, A);
  const ofB = scaleToSafety(graph, B, 2);
  const { L } = cholesky(graph, B);
  if (type === 1) twoSidedSolve(graph, A, L);
  else twoSidedMultiply(graph, A, L);
  return {
    exponent: type === 1 ? ofA - ofB : ofA + ofB,
    restore(Y) {
      if (type === 3) multiplyLeft(graph, L, Y, { alpha: 2 ** (-ofB / 2) });
      else solveLeft(graph, L.adjoint(), Y, { alpha: 2 ** (ofB / 2) });
    },
  };
}
