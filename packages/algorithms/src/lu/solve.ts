import { type TaskGraph, type TileView, unitLower, upper } from "@supertile/runtime";
import { solveLeft } from "../blas/triangular-solve.js";
import type { LuFactors } from "./factor.js";
import { replayAdjoint, replayEliminations } from "./incremental.js";
import { swapRows } from "./pivots.js";

/** B := M·B, where M·A = U. */
export function eliminate(graph: TaskGraph, factors: LuFactors, B: TileView): void {
  if (factors.pivoting === "partial") swapRows(graph, factors.pivots, B);
  if (factors.pivoting === "incremental") replayEliminations(graph, factors, B);
  else solveLeft(graph, unitLower(factors.LU), B);
}

/** B := Mᴴ·B. */
export function eliminateAdjoint(graph: TaskGraph, factors: LuFactors, B: TileView): void {
  if (factors.pivoting === "incremental") replayAdjoint(graph, factors, B);
  else solveLeft(graph, unitLower(factors.LU).adjoint(), B);
  if (factors.pivoting === "partial") swapRows(graph, factors.pivots, B, true);
}

/** B := A⁻¹·B. */
export function solveLu(graph: TaskGraph, factors: LuFactors, B: TileView): void {
  eliminate(graph, factors, B);
  solveLeft(graph, upper(factors.LU), B);
}

/** B := A⁻ᴴ·B. */
export function solveLuAdjoint(graph: TaskGraph, factors: LuFactors, B: TileView): void {
  solveLeft(graph, upper(factors.LU).adjoint(), B);
  eliminateAdjoint(graph, factors, B);
}
