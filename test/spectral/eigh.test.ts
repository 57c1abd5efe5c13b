import { join } from "node:path";
import * as promised from "supertile";
import { readMatrix } from "supertile/io";
import { eigh } from "supertile/sync";
import { describe, expect, test } from "vitest";
import { expectSameBits, failure, TILINGS } from "../support/graphs.js";
import { hardMatrices, hermitianPart, positive, random, withEigenvalues } from "../support/inputs.js";
import { adjoint, at, build, cast, DTYPES, diagonal, identity, minus, norm, scaled, times } from "../support/plain.js";
import { hasSharedData, SHARED_DATA } from "../support/processes.js";
import { expectClose, ratio, SPECTRAL_LIMIT } from "../support/ratios.js";
import {
  expectEigenpairs,
  expectRelativelyAccurate,
  expectSigns,
  expectValues,
  METHODS,
  sequence,
  sixSpectra,
  tridiagonal,
  wilkinson,
} from "./support.js";

const hermitian = (n, dtype = "float64", seed = 1) => hermitianPart(random(n, n, dtype, seed));

describe.each(METHODS)("%s", (method) => {
  test.each(DTYPES)("diagonalises %s matrices in any tiling, and finds the same values without vectors", (dtype) => {
    for (const { n, ...tiling } of TILINGS) {
      const A = hermitian(n, dtype);
      const result = eigh(A, { method, ...tiling });
      expectEigenpairs(A, result);
      expect(eigh(A, { method, vectors: false, ...tiling })).toEqual({ values: result.values });
    }
  });

  test.each(DTYPES)("diagonalises hard %s matrices at every scale", (dtype) => {
    for (const { A } of hardMatrices(9, dtype)) {
      const H = hermitianPart(A);
      expectEigenpairs(H, eigh(H, { method, tileSize: 3 }));
    }
  });

  test.each(sixSpectra(60))("recovers the %s spectrum", (_, spectrum) => {
    const A = withEigenvalues(spectrum);
    const result = eigh(A, { method, tileSize: 8 });
    expectEigenpairs(A, result);
    expectValues(result.values, spectrum, "float64");
  });

  test.each([
    ["a Wilkinson matrix", wilkinson(41)],
    ["Wilkinson matrices glued by 1e-8", wilkinson(21, 5, 1e-8)],
    ["Wilkinson matrices glued by 1e-14", wilkinson(21, 4, 1e-14)],
    ["a cluster of the width of rounding", [sequence(50, () => 1), sequence(50, (i) => 1e-16 * (1 + (i % 9)))]],
    ["a zero diagonal", [sequence(33, () => 0), sequence(33, (i) => (i % 4 === 0 ? 1 : 1e-170))]],
  ])("keeps vectors orthogonal on %s", (_, [d, e]) => {
    for (const dtype of ["float64", "float32"]) {
      const T = tridiagonal(d, e, dtype);
      for (const tileSize of [7, 200]) expectEigenpairs(T, eigh(T, { method, tileSize }));
    }
  });

  test("gives the same bits on any number of threads", () => {
    const A = hermitian(210);
    const [one, many] = [1, 3].map((threads) => eigh(A, { method, threads, tileSize: 48 }));
    expectEigenpairs(A, one);
    expect(many.values).toEqual(one.values);
    expectSameBits(many.vectors, one.vectors);
  });

  test.each(["float64", "complex64"])("finds subsets of %s eigenpairs by index and by interval", (dtype) => {
    for (const A of [hermitian(45, dtype), tridiagonal(...wilkinson(9, 5, 1e-9), dtype)]) {
      const options = { method, tileSize: 4 };
      const { values } = eigh(A, options);
      for (const [first, last] of [
        [0, 0],
        [44, 44],
        [17, 26],
        [3, 40],
      ]) {
        const some = eigh(A, { ...options, subset: { index: [first, last] } });
        expect(some.values).toEqual(values.slice(first, last + 1));
        expectEigenpairs(A, some);
      }
      for (const [low, high] of [
        [values[4], values[9]],
        [-Infinity, 0.5],
        [100, Infinity],
      ]) {
        const some = eigh(A, { ...options, subset: { interval: [low, high] } });
        expect(some.values).toEqual(values.filter((value) => value > low && value <= high));
        expectEigenpairs(A, some);
      }
    }
  });

  test("takes entries near 1e±300", () => {
    const A = hermitian(12);
    const { values } = eigh(A, { method });
    for (const scale of [1e300, 1e-300]) {
      const result = eigh(scaled(A, scale), { method, tileSize: 5 });
      expectValues(
        result.values.map((value) => value / scale),
        values,
        "float64",
      );
      expectEigenpairs(scaled(A, scale), result);
    }
  });
});

test.each(["qr", "qr-accumulate"])("%s finds even the tiny eigenvalues of matrices graded either way", (method) => {
  const n = 30;
  for (const grade of [(i) => 10 ** (-2 * i), (i) => 10 ** (-2 * (n - 1 - i))]) {
    const [d, e] = [sequence(n, (i) => grade(i) ** 2), sequence(n - 1, (i) => 0.4 * grade(i) * grade(i + 1))];
    const result = eigh(tridiagonal(d, e), { method });
    expectRelativelyAccurate([...result.values], d, e);
    expectEigenpairs(tridiagonal(d, e), result);
  }
});

test("every method gives the same vectors, signs included, where the values are apart", () => {
  const A = tridiagonal(
    sequence(12, () => 2),
    sequence(12, () => -1),
  );
  const [first, ...others] = METHODS.map((method) => eigh(A, { method, tileSize: 3 }));
  expectValues(
    first.values,
    sequence(12, (k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / 13)),
    "float64",
  );
  for (const { vectors } of others) expectClose(vectors, first.vectors);
});

test("a few vectors cost few flops beyond the values", () => {
  const A = hermitian(240);
  const flopsOf = (options) => {
    let flops = 0;
    eigh(A, {
      ...options,
      tileSize: 24,
      onTrace: ({ tasks }) => (flops = tasks.reduce((sum, task) => sum + task.flops, 0)),
    });
    return flops;
  };
  const none = flopsOf({ vectors: false });
  expect(flopsOf({ subset: { index: [0, 3] } }) - none).toBeLessThan((flopsOf({}) - none) / 20);
});

describe.each([1, 2, 3])("the generalized problem of type %i", (type) => {
  function expectSolution(A, B, { values, vectors: X }) {
    const XΛ = times(X, diagonal([...values], "float64"));
    const [left, right] = { 1: [[A], [B]], 2: [[A, B], []], 3: [[B, A], []] }[type];
    const size = Math.max(norm(times(...left)), ...right.map((M) => norm(M) * Math.max(...values.map(Math.abs))));
    const residual = minus(times(...left, X), times(...right, XΛ));
    expect(ratio(residual, A.rows, X.dtype, size, norm(X))).toBeLessThan(SPECTRAL_LIMIT);
    expectSigns(X);
  }

  test.each(DTYPES)("has normalised %s vectors", (dtype) => {
    for (const [index, { n, ...tiling }] of TILINGS.slice(0, -1).entries()) {
      const [A, B] = [hermitian(n, dtype), positive(n, dtype, 2)];
      const result = eigh(A, { B, type, method: METHODS[index % 3], ...tiling });
      expectSolution(A, B, result);
      const X = result.vectors;
      // Xᴴ·B⁻¹·X = I is X·Xᴴ = B.
      const gap = type === 3 ? minus(times(X, adjoint(X)), B) : minus(times(adjoint(X), B, X), identity(n));
      expect(ratio(gap, n, dtype, type === 3 ? norm(B) : 1)).toBeLessThan(SPECTRAL_LIMIT);
    }
  });

  test("takes subsets, mixed types and extreme scales", () => {
    const [A, B] = [hermitian(20, "float32"), positive(20, "complex128")];
    const all = eigh(A, { B, type, tileSize: 3 });
    const some = eigh(A, { B, type, tileSize: 3, subset: { index: [2, 4] } });
    expect([some.values, some.vectors.dtype]).toEqual([all.values.slice(2, 5), "complex128"]);
    expectSolution(A, B, some);
    for (const scale of [1e300, 1e-300]) {
      const [far, metric] = [scaled(A, scale), scaled(B, type === 1 ? scale : 1 / scale)];
      const result = eigh(far, { B: metric, type });
      expectValues(result.values, all.values, "float64");
      const unit = Math.sqrt(type === 2 ? 1 / scale : scale);
      expectClose(scaled(result.vectors, unit), all.vectors, 2000);
    }
  });
});

test("reads one triangle when told to, and otherwise checks both", () => {
  const A = hermitian(7, "complex128");
  const half = build(7, 7, (i, j) => (i <= j ? at(A, i, j) : Number.NaN));
  expectEigenpairs(A, eigh(half, { triangle: "upper" }));
  expect(() => eigh(half)).toThrow(failure("NOT_FINITE", /A has NaN/, { row: 1, column: 0 }));
  expect(() => eigh(random(4, 4))).toThrow(failure("NOT_SYMMETRIC"));
});

test("refuses bad input by name", () => {
  const A = hermitian(3);
  const refusals = [
    [{ B: identity(2) }, "SHAPE", /B must be 3×3/],
    [{ B: random(3, 3) }, "NOT_SYMMETRIC", /B is not/],
    [{ B: diagonal([1, -1, 1], "float64") }, "NOT_POSITIVE_DEFINITE", /^B is not.* order 2/],
    [{ B: diagonal([1, Infinity, 1], "float64") }, "NOT_FINITE", /B has Infinity/],
    [{ B: diagonal([1, 1e-320, 1], "float64") }, "NOT_FINITE", /./],
    [{ type: 2 }, "INVALID_ARGUMENT", /no B/],
    [{ B: identity(3), type: 4 }, "INVALID_ARGUMENT", /type/],
    [{ method: "jacobi" }, "INVALID_ARGUMENT", /method/],
    [{ subset: [0, 1] }, "INVALID_ARGUMENT", /index.*interval/],
    [{ subset: { index: [0, 3] } }, "INVALID_ARGUMENT", /last < 3/],
    [{ subset: { interval: [1, Number.NaN] } }, "INVALID_ARGUMENT", /low < high/],
  ];
  for (const [options, code, message] of refusals) expect(() => eigh(A, options)).toThrow(failure(code, message));
  expect(() => eigh(random(2, 3))).toThrow(failure("SHAPE"));
  expect(() => eigh(build(3, 3, () => 1e308, "float64"))).toThrow(failure("NOT_FINITE", /eigenvalues overflows/));
});

test("the promise gives the same result from another thread", async () => {
  const [A, B] = [hermitian(200), cast(identity(200), "float32")];
  const options = { B, subset: { interval: [0, 1] } };
  expect(await promised.eigh(A, options)).toEqual(eigh(A, options));
});

test.skipIf(!hasSharedData).each(["bcsstk02", "can___24", "494_bus"])("diagonalises %s", async (name) => {
  const A = await readMatrix(join(SHARED_DATA, "mtx", `${name}.mtx`));
  const result = eigh(A);
  expectEigenpairs(A, result);
  expectValues(eigh(A, { method: "qr", vectors: false }).values, result.values, "float64");
});
