// Checks and inputs for eigenvalues and singular values.
import { expect } from "vitest";
import { generator } from "../support/inputs.js";
import { adjoint, at, build, diagonal, epsilon, minus, norm, part, times } from "../support/plain.js";
import { expectFactors, expectOrthonormal, ratio, SPECTRAL_LIMIT } from "../support/ratios.js";

export const METHODS = ["divide-and-conquer", "qr", "qr-accumulate"];

export const ascending = (values) => [...values].sort((a, b) => a - b);

/** In each column, the first entry that is nearly the largest is real and positive. */
export function expectSigns(V, from = 0) {
  for (let j = from; j < V.cols; j++) {
    const entries = Array.from({ length: V.rows }, (_, i) => at(V, i, j));
    const sizes = entries.map((entry) => Math.hypot(...entry));
    const largest = Math.max(...sizes);
    const [re, im] = entries[sizes.findIndex((size) => size >= 0.999 * largest)];
    if (!(re > 0 && im === 0)) expect.fail(`column ${j} leads with ${re} + ${im}i`);
  }
}

export function expectEigenpairs(A, { values, vectors: V }) {
  expect([V.rows, V.cols, V.dtype]).toEqual([A.rows, values.length, A.dtype]);
  expect([...values]).toEqual(ascending(values));
  const residual = minus(times(A, V), times(V, diagonal([...values], "float64")));
  expect(ratio(residual, A.rows, A.dtype, norm(A))).toBeLessThan(SPECTRAL_LIMIT);
  expectOrthonormal(V, SPECTRAL_LIMIT);
  expectSigns(V);
}

export function expectSvd(A, { U, s, V }, full = false) {
  const k = Math.min(A.rows, A.cols);
  expect([U.rows, U.cols, s.length, V.rows, V.cols]).toEqual([A.rows, full ? A.rows : k, k, A.cols, full ? A.cols : k]);
  expect([...s]).toEqual(ascending(s.map(Math.abs)).reverse());
  const factors = [part(U, 0, 0, A.rows, k), diagonal([...s], "float64"), adjoint(part(V, 0, 0, A.cols, k))];
  expectFactors(A, factors, SPECTRAL_LIMIT);
  expectOrthonormal(U, SPECTRAL_LIMIT);
  expectOrthonormal(V, SPECTRAL_LIMIT);
  expectSigns(V);
  expectSigns(U, k);
}

/** To within rounding errors of the size of the largest, or of `size`. */
export function expectValues(values, expected, dtype, size = Math.max(...Array.from(expected, Math.abs))) {
  expect(values.length).toBe(expected.length);
  const error = Math.max(0, ...Array.from(values, (value, i) => Math.abs(value - expected[i])));
  expect(error && error / size / (Math.max(values.length, 1) * epsilon(dtype))).toBeLessThan(SPECTRAL_LIMIT);
}

export const tridiagonal = (d, e, dtype = "float64") =>
  build(d.length, d.length, (i, j) => (i === j ? d[i] : Math.abs(i - j) === 1 ? e[Math.min(i, j)] : 0), dtype);

export const bidiagonal = (d, e, dtype = "float64") =>
  build(d.length, d.length, (i, j) => (i === j ? d[i] : j === i + 1 ? e[i] : 0), dtype);

export const sequence = (n, entry) => Array.from({ length: n }, (_, i) => entry(i));

/** The diagonals of `copies` Wilkinson matrices of an odd order, joined by `glue`. */
export const wilkinson = (order, copies = 1, glue = 0) => [
  sequence(order * copies, (i) => Math.abs((i % order) - (order - 1) / 2)),
  sequence(order * copies, (i) => (i % order === order - 1 ? glue : 1)),
];

/** The six distributions of Van Zee, van de Geijn and Quintana-Ortí, ascending. */
export function sixSpectra(n) {
  const next = generator(n);
  const segment = Math.ceil(n / 20);
  let level = 0;
  const spectra = {
    linear: (i) => i + 1,
    inverse: (i) => 1 / (i + 1),
    geometric: (i) => (1 / n) * (1 - 1 / n) ** (i + 1),
    logarithmic: (i) => 1.2 ** (i + 1 - n),
    random: () => n * next(),
    clustered: (i) => (Math.floor(i / segment) % 2 === 0 ? ++level : level + 1e-9 * next()),
  };
  return Object.entries(spectra).map(([name, entry]) => [name, ascending(sequence(n, entry))]);
}

/** How many eigenvalues of a tridiagonal are below x, by Sturm's count, which has small relative errors in d and e. */
function countBelow(d, e, x) {
  let count = 0;
  for (let i = 0, pivot = 1; i < d.length; i++) {
    pivot = d[i] - x - (i > 0 ? (e[i - 1] / pivot) * e[i - 1] : 0) || -Number.MIN_VALUE;
    if (pivot < 0) count++;
  }
  return count;
}

/** The positive, ascending `values` are the last eigenvalues of a tridiagonal, each to a small relative error. */
export function expectRelativelyAccurate(values, d, e, dtype = "float64") {
  const tolerance = SPECTRAL_LIMIT * values.length * epsilon(dtype);
  const misses = values.filter((value, i) => {
    const rank = d.length - values.length + i;
    return !(countBelow(d, e, value * (1 - tolerance)) <= rank && countBelow(d, e, value * (1 + tolerance)) > rank);
  });
  expect(misses).toEqual([]);
}
