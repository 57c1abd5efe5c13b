import { aBoolean, checkOptions, invalidArgument, oneOf } from "@supertile/matrix";
import type { TaskGraph, TileView } from "@supertile/runtime";
import { setIdentity } from "../blas/entrywise.js";
import { requireApart, requireDense, requireFit, requireOperands } from "../operands.js";
import { type QrFactors, reflectDiagonal, reflectPair } from "./reflect.js";

export interface ApplyQOptions {
  /** `"left"` by default. */
  readonly side?: "left" | "right";
  /** Applies Qᴴ. */
  readonly adjoint?: boolean;
}

function requireTarget(owner: string, graph: TaskGraph, factors: QrFactors, C: TileView, side = "left"): void {
  if (factors?.kind !== "qr") throw invalidArgument(`${owner} needs the factors that qr returned`);
  const { QR } = factors;
  requireOperands(owner, graph, { QR, C });
  requireFit(owner, (side === "left" ? C.rows : C.cols) === QR.rows, { QR, C });
  requireDense(owner, { C });
  requireApart(owner, C, QR);
}

/** C := Qk·C, where Qk is the product of the reflectors in tile column k. */
function applyStep(graph: TaskGraph, factors: QrFactors, k: number, C: TileView): void {
  for (let i = C.tileRows - 1; i > k; i--) reflectPair(graph, factors, i, k, C, false);
  reflectDiagonal(graph, factors, k, C, false);
}

/** C := Qkᴴ·C. */
function applyStepAdjoint(graph: TaskGraph, factors: QrFactors, k: number, C: TileView): void {
  reflectDiagonal(graph, factors, k, C, true);
  for (let i = k + 1; i < C.tileRows; i++) reflectPair(graph, factors, i, k, C, true);
}

/** C := Q·C, Qᴴ·C, C·Q or C·Qᴴ, for the full square Q. */
export function applyQ(graph: TaskGraph, factors: QrFactors, C: TileView, options: ApplyQOptions = {}): void {
  checkOptions("applyQ", options, { side: oneOf(["left", "right"]), adjoint: aBoolean });
  const { side = "left", adjoint = false } = options;
  requireTarget("applyQ", graph, factors, C, side);
  const steps = factors.T.tileCols;
  // C·Q = (Qᴴ·Cᴴ)ᴴ
  if (side === "right") applyQ(graph, factors, C.adjoint(), { adjoint: !adjoint });
  else if (adjoint) for (let k = 0; k < steps; k++) applyStepAdjoint(graph, factors, k, C);
  else for (let k = steps - 1; k >= 0; k--) applyStep(graph, factors, k, C);
}

/** Overwrites Q with as many leading columns of the orthogonal factor as it has. */
export function formQ(graph: TaskGraph, factors: QrFactors, Q: TileView): void {
  requireTarget("formQ", graph, factors, Q);
  requireFit("formQ", Q.cols <= Q.rows, { Q });
  setIdentity(graph, Q);
  // Step k acts on tile rows from k down, where the columns before k are still zero.
  for (let k = Math.min(factors.T.tileCols, Q.tileCols) - 1; k >= 0; k--) {
    applyStep(graph, factors, k, Q.tiles(0, Q.tileRows, k, Q.tileCols));
  }
}
