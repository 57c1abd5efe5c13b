import type { TaskGraph, TileView } from "@supertile/runtime";
import { solveLeft } from "../blas/triangular-solve.js";
import type { CholeskyFactors } from "./factor.js";

/** B := A⁻¹·B, where A = L·Lᴴ. */
export function solveCholesky(graph: TaskGraph, { L }: CholeskyFactors, B: TileView): void {
  solveLeft(graph, L, B);
  solveLeft(graph, L.adjoint(), B);
}
