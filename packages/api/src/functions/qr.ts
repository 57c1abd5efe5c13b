import { formQ, qr } from "@supertile/algorithms";
import { type Dense, Matrix, type MatrixInput, oneOf, readDense } from "@supertile/matrix";
import { TiledMatrix, upper } from "@supertile/runtime";
import { type Call, call, defineJob, type Mode, type Outcome } from "../call.js";
import { costOf, eliminationFlops } from "../cost.js";
import { requireFinite, requireNoOverflow } from "../entries.js";
import { checkCallOptions, type RunOptions } from "../options.js";

export type QrMode = "thin" | "full" | "r";

export interface QrOptions<Kind extends QrMode = QrMode> extends RunOptions {
  /** With k = min(m, n): `"thin"`, the default, gives Q m×k and R k×n; `"full"` Q m×m and R m×n; `"r"` R k×n alone. */
  readonly mode?: Kind;
}

export interface QrResult<Kind extends QrMode = "thin"> {
  /** Its columns are orthonormal. */
  readonly Q: Kind extends "r" ? undefined : Matrix;
  /** Upper triangular, with a real diagonal of either sign. */
  readonly R: Matrix;
}

/** A = Q·R, for an m×n matrix. */
export type Qr<M extends Mode> = <Kind extends QrMode = "thin">(
  A: MatrixInput,
  options?: QrOptions<Kind>,
) => Outcome<M, QrResult<Kind>>;

const job = defineJob("qr", ({ A, mode }: { A: Dense; mode: QrMode }, { graph, load }): { Q?: Dense; R: Dense } => {
  const factors = qr(graph, load(requireFinite(A, "A"), "A"));
  const k = mode === "full" ? A.rows : Math.min(A.rows, A.cols);
  const Q = mode === "r" ? undefined : TiledMatrix.beside(factors.QR, A.rows, k, { name: "Q" });
  if (Q) formQ(graph, factors, Q);
  const R = requireNoOverflow(upper(factors.QR).leading(k, A.cols).toMatrix(), "R");
  return { Q: Q?.toMatrix(), R };
});

export function describeQr(a: unknown, options: QrOptions = {}): Call<unknown> {
  checkCallOptions("qr", options, { mode: oneOf(["thin", "full", "r"]) });
  const A = readDense(a, "A");
  const { mode = "thin" } = options;
  const { rows: m } = A;
  const k = Math.min(m, A.cols);
  const forming = {
    r: 0,
    thin: 2 * eliminationFlops({ rows: m, cols: k }),
    full: 4 * k * (m * m - m * k + (k * k) / 3),
  }[mode];
  const cost = costOf(A, 2 * eliminationFlops(A) + forming);
  return call({
    job,
    input: { A, mode },
    options,
    cost: mode === "full" ? { ...cost, entries: cost.entries + m * m } : cost,
    finish: ({ Q, R }) => ({ ...(Q && { Q: Matrix.adopt(Q) }), R: Matrix.adopt(R) }),
  });
}
