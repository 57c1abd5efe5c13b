// Hager's estimator of ‖A⁻¹‖₁, with the safeguards of Higham, "FORTRAN Codes for Estimating the One-Norm of a Real or
// Complex Matrix".
import { type DType, Matrix, partsOf, requireSquare } from "@supertile/matrix";
import { type TaskGraph, TiledMatrix } from "@supertile/runtime";
import { triangleOf } from "../qr/solve.js";
import { type Factors, factoredMatrix, solveFactored } from "./factors.js";

const MAX_ROUNDS = 5;

/** The modulus of each entry of column j. */
function moduli({ data, dtype, rows }: Matrix, j: number): Float64Array {
  const start = j * rows * partsOf(dtype);
  return Float64Array.from({ length: rows }, (_, i) =>
    partsOf(dtype) === 1 ? Math.abs(data[start + i]) : Math.hypot(data[start + 2 * i], data[start + 2 * i + 1]),
  );
}

function sum(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The first column of Y with each entry scaled to modulus 1. */
function signsOf(Y: Matrix): Matrix {
  const signs = Matrix.zeros(Y.rows, 1, { dtype: Y.dtype });
  const parts = partsOf(Y.dtype);
  moduli(Y, 0).forEach((modulus, i) => {
    if (modulus === 0) signs.data[i * parts] = 1;
    else for (let at = i * parts; at < (i + 1) * parts; at++) signs.data[at] = Y.data[at] / modulus;
  });
  return signs;
}

/** A lower bound on ‖M‖₁ that is seldom off by more than a factor of 3, from a few products with M and Mᴴ. */
export function estimateOneNorm(n: number, dtype: DType, apply: (X: Matrix, adjoint: boolean) => Matrix): number {
  // The second column alternates and grows, which catches matrices that fool the iteration.
  const start = Matrix.zeros(n, 2, { dtype });
  for (let i = 0; i < n; i++) start.set(i, 0, 1 / n).set(i, 1, (i % 2 === 0 ? 1 : -1) * (1 + i / Math.max(1, n - 1)));
  let Y = apply(start, false);
  const fallback = sum(moduli(Y, 1)) / sum(moduli(start, 1));
  let estimate = sum(moduli(Y, 0));
  for (let round = 0, last = -1; round < MAX_ROUNDS && n > 1 && Number.isFinite(estimate); round++) {
    // The gradient of ‖M·x‖₁ points to the column of M to try next.
    const gradient = moduli(apply(signsOf(Y), true), 0);
    const best = gradient.reduce((j, value, i) => (value > gradient[j] ? i : j), 0);
    if (last >= 0 && gradient[last] >= gradient[best]) break;
    last = best;
    Y = apply(Matrix.zeros(n, 1, { dtype }).set(best, 0, 1), false);
    const previous = estimate;
    estimate = Math.max(estimate, sum(moduli(Y, 0)));
    if (estimate === previous) break;
  }
  return Math.max(estimate, fallback);
}

/**
 * An estimate of 1 / (‖A‖₁·‖A⁻¹‖₁), given `norm` = ‖A‖₁ from before A was factored; 0 when A is singular. For a tall
 * QR, it is that of R, given ‖R‖₁. Waits for the factors, and costs a few solves with one vector.
 */
export function reciprocalCondition(graph: TaskGraph, factors: Factors, norm: number): number {
  const A = factoredMatrix(factors);
  if (factors.kind === "qr" && A.rows > A.cols)
    return reciprocalCondition(graph, { kind: "triangular", T: triangleOf(factors) }, norm);
  requireSquare("reciprocalCondition", A);
  if (A.rows === 0) return 1;
  const work = TiledMatrix.beside(A, A.rows, 2, { name: "x" });
  try {
    const inverseNorm = estimateOneNorm(A.rows, A.dtype as DType, (X, adjoint) => {
      const B = work.leading(X.rows, X.cols);
      B.setSubmatrix(0, 0, X);
      solveFactored(graph, factors, B, { adjoint });
      return B.toMatrix();
    });
    const rcond = 1 / inverseNorm / norm;
    return Number.isFinite(rcond) ? Math.min(1, rcond) : 0;
  } finally {
    work.dispose();
  }
}
