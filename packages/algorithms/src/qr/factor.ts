// Gunter and van de Geijn, "Parallel Out-of-Core Computation and Updating of the QR Factorization".
import { kernels } from "@supertile/kernels";
import { checkOptions } from "@supertile/matrix";
import { type TaskGraph, type TileView, upper } from "@supertile/runtime";
import { anInnerBlock, defaultInnerBlock, innerFactors } from "../inner-block.js";
import { requireDense, requireOperands } from "../operands.js";
import { type QrFactors, reflectDiagonal, reflectPair } from "./reflect.js";

export type { QrFactors };

export interface TiledQrOptions {
  /** How many reflectors are applied as one block. */
  readonly innerBlock?: number;
}

/** Overwrites A, of any shape, with R and the reflectors of Q; 2n²(m − n/3) flops. T is disposed of with A. */
export function qr(graph: TaskGraph, A: TileView, options: TiledQrOptions = {}): QrFactors {
  checkOptions("qr", options, { innerBlock: anInnerBlock });
  requireOperands("qr", graph, { A });
  requireDense("qr", { A });
  const { tileRows: m, tileCols: n } = A;
  const T = innerFactors(A, options.innerBlock ?? defaultInnerBlock(A), "T");
  const factors: QrFactors = { kind: "qr", QR: A, T };
  for (let k = 0; k < Math.min(m, n); k++) {
    const right = A.tiles(0, m, k + 1, n);
    kernels.geqrt(graph, { A: A.tile(k, k), T: T.tile(k, k) }); // Akk := Qkk·Rkk
    reflectDiagonal(graph, factors, k, right, true); // Akj := Qkkᴴ·Akj
    for (let i = k + 1; i < m; i++) {
      kernels.tsqrt(graph, { R: upper(A.tile(k, k)), V: A.tile(i, k), T: T.tile(i, k) }); // [Rkk; Aik] := Qik·Rkk
      reflectPair(graph, factors, i, k, right, true); // [Akj; Aij] := Qikᴴ·[Akj; Aij]
    }
    graph.endStep();
  }
  return factors;
}
