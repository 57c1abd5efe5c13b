import { type TaskGraph, type TileView, upper } from "@supertile/runtime";
import { solveLeft } from "../blas/triangular-solve.js";
import { applyQ } from "./apply.js";
import type { QrFactors } from "./reflect.js";

/** The square R of a matrix that is not wide. */
export function triangleOf({ QR }: QrFactors): TileView {
  return upper(QR).leading(QR.cols, QR.cols);
}

/** The first n rows of B := the X that minimises ‖A·X − B‖, for an m×n A with m ≥ n. */
export function solveQr(graph: TaskGraph, factors: QrFactors, B: TileView): void {
  applyQ(graph, factors, B, { adjoint: true });
  solveLeft(graph, triangleOf(factors), B.leading(factors.QR.cols, B.cols));
}

/** B := the X of least norm with Aᴴ·X equal to the first n rows of B. Its other rows must be zero. */
export function solveQrAdjoint(graph: TaskGraph, factors: QrFactors, B: TileView): void {
  solveLeft(graph, triangleOf(factors).adjoint(), B.leading(factors.QR.cols, B.cols));
  applyQ(graph, factors, B);
}
