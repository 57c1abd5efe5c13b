// Errors scaled to be of order one, as in LAPACK's test suite.
import { expect } from "vitest";
import { adjoint, epsilon, identity, minus, norm, times } from "./plain.js";

export const LIMIT = 30;
/** For eigenvalues and singular values. */
export const SPECTRAL_LIMIT = 50;

/** ‖R‖ / (n·ε·the scales), dividing one at a time so that nothing overflows. */
export function ratio(R, n, dtype, ...scales) {
  const error = norm(R);
  return error === 0 ? 0 : scales.reduce((value, scale) => value / scale, error) / (n * epsilon(dtype));
}

const order = (A) => Math.max(A.rows, A.cols);

/** The factors multiply to A, whose type sets ε. */
export function expectFactors(A, factors, limit = LIMIT) {
  expect(ratio(minus(A, times(...factors)), order(A), A.dtype, norm(A))).toBeLessThan(limit);
}

export function expectOrthonormal(Q, limit = LIMIT) {
  expect(ratio(minus(identity(Q.cols), times(adjoint(Q), Q)), Q.rows, Q.dtype)).toBeLessThan(limit);
}

/** A·X = B, where X's type sets ε. */
export function expectSolves(A, X, B) {
  expect(ratio(minus(B, times(A, X)), order(A), X.dtype, norm(A), norm(X))).toBeLessThan(LIMIT);
}

/** X, whose type sets ε, is `expected` to within the rounding of sums of n terms of the given size. */
export function expectClose(X, expected, n = order(X), size = norm(expected)) {
  expect(ratio(minus(X, expected), Math.max(1, n), X.dtype, size)).toBeLessThan(LIMIT);
}
