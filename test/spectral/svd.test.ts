import { join } from "node:path";
import * as promised from "supertile";
import { readMatrix } from "supertile/io";
import { svd } from "supertile/sync";
import { describe, expect, test } from "vitest";
import { expectSameBits, failure } from "../support/graphs.js";
import { generator, hardMatrices, random, withSingularValues } from "../support/inputs.js";
import { build, DTYPES, scaled } from "../support/plain.js";
import { hasSharedData, SHARED_DATA } from "../support/processes.js";
import {
  bidiagonal,
  expectRelativelyAccurate,
  expectSvd,
  expectValues,
  METHODS,
  sequence,
  sixSpectra,
  wilkinson,
} from "./support.js";

/** Rows, columns and tile size: square, tall, very tall and wide. */
const SHAPES = [
  [0, 0, 3],
  [0, 4, 3],
  [4, 0, 3],
  [1, 1, 3],
  [1, 5, 2],
  [5, 1, 20],
  [2, 2, 1],
  [3, 3, 20],
  [6, 5, 1],
  [11, 11, 3],
  [13, 10, 3],
  [10, 13, 3],
  [31, 7, 3],
  [7, 31, 5],
  [47, 41, 20],
];

describe.each(METHODS)("%s", (method) => {
  test.each(DTYPES)("decomposes %s matrices of every shape: thin, full and values only", (dtype) => {
    for (const [rows, cols, tileSize] of SHAPES) {
      const A = random(rows, cols, dtype);
      const thin = svd(A, { method, tileSize });
      expectSvd(A, thin);
      if (rows !== cols) expectSvd(A, svd(A, { method, tileSize, full: true }), true);
      expect(svd(A, { method, tileSize, vectors: false })).toEqual({ s: thin.s });
    }
  });

  test.each(DTYPES)("decomposes hard %s matrices at every scale", (dtype) => {
    for (const { A } of hardMatrices(9, dtype)) expectSvd(A, svd(A, { method, tileSize: 3 }));
  });

  test.each(sixSpectra(60))("recovers the %s spectrum", (_, spectrum) => {
    const A = withSingularValues(spectrum);
    const result = svd(A, { method, tileSize: 8 });
    expectSvd(A, result);
    expectValues(result.s, spectrum.toReversed(), "float64");
  });

  test.each([
    ["glued Wilkinson diagonals", wilkinson(11, 5, 1e-9)],
    ["a cluster of the width of rounding", [sequence(40, () => 1), sequence(40, (i) => 1e-16 * (1 + (i % 9)))]],
    ["a zero diagonal", [sequence(20, () => 0), sequence(20, () => 1)]],
    ["scattered zeros", [sequence(30, (i) => i % 3), sequence(30, (i) => (i % 4) - 1)]],
  ])("keeps vectors orthogonal on %s", (_, [d, e]) => {
    for (const dtype of ["float64", "float32"]) {
      const B = bidiagonal(d, e, dtype);
      for (const tileSize of [1, 6, 200]) if (tileSize > 1 || d.length < 25) expectSvd(B, svd(B, { method, tileSize }));
    }
  });

  test("gives the same bits on any number of threads", () => {
    const A = random(210, 170);
    const [one, many] = [1, 3].map((threads) => svd(A, { method, threads, tileSize: 48 }));
    expectSvd(A, one);
    expect(many.s).toEqual(one.s);
    expectSameBits(many.U, one.U);
    expectSameBits(many.V, one.V);
  });

  test("takes entries near 1e±300", () => {
    for (const A of [random(9, 8), random(20, 4)]) {
      for (const scale of [1e300, 1e-300]) {
        const result = svd(scaled(A, scale), { method, tileSize: 5 });
        expectSvd(scaled(A, scale), result);
        expectValues(
          result.s.map((value) => value / scale),
          svd(A).s,
          "float64",
        );
      }
    }
  });
});

test.each([{ method: "qr" }, { method: "qr-accumulate" }, { vectors: false }])(
  "%o finds every singular value of a bidiagonal to high relative accuracy",
  (options) => {
    const n = 40;
    const next = generator(5);
    const gradings = [
      (i) => -3 * i,
      (i) => 3 * (i - n),
      (i) => -5 * Math.abs(i - 20),
      (i) => 5 * Math.abs(i - 20),
      () => 12 * next(),
    ];
    const problems = gradings.map((exponent) => [0, 1].map(() => sequence(n, (i) => (1 + next()) * 10 ** exponent(i))));
    for (const [d, e] of [...problems, [sequence(n, () => 1), sequence(n, () => 256)]]) {
      const { s } = svd(bidiagonal(d, e), options);
      // They are the positive eigenvalues of a tridiagonal with a zero diagonal.
      const interleaved = sequence(2 * n - 1, (i) => (i % 2 ? e : d)[i >> 1]);
      expectRelativelyAccurate(
        [...s].reverse(),
        sequence(2 * n, () => 0),
        interleaved,
      );
    }
  },
);

test("does not square the condition number", () => {
  const { s } = svd([
    [1, 1],
    [1e-10, 0],
    [0, 1e-10],
  ]);
  expect(s[1] / 1e-10).toBeCloseTo(1, 5);
});

test("a matrix of rank one has no NaN", () => {
  const A = build(2, 2, (i, j) => (i + 1) * (j + 1), "float64");
  expectSvd(A, svd(A));
  expectValues(svd(A).s, [5, 0], "float64");
});

test("factors a very tall matrix first, and no other", () => {
  const kernelsOf = (rows, cols) => {
    const names = new Set();
    svd(random(rows, cols), { tileSize: 4, onTask: ({ kernel }) => names.add(kernel) });
    return names;
  };
  expect([kernelsOf(40, 8), kernelsOf(8, 40), kernelsOf(9, 8)].map((names) => names.has("geqrt"))).toEqual([
    true,
    true,
    false,
  ]);
});

test("refuses bad input by name", () => {
  expect(() => svd([[1, Infinity]])).toThrow(failure("NOT_FINITE", /Infinity/, { row: 0, column: 1 }));
  expect(() => svd([[1]], { full: 1 })).toThrow(failure("INVALID_ARGUMENT", /full/));
  expect(() => svd([[1e308, 1.7e308]])).toThrow(failure("NOT_FINITE", /singular values overflows/));
  expect(() => svd(random(40000, 1), { full: true })).toThrow(failure("TOO_LARGE"));
});

test("the promise gives the same result from another thread", async () => {
  const A = random(150, 130, "complex64");
  expect(await promised.svd(A)).toEqual(svd(A));
});

test.skipIf(!hasSharedData).each(["ash219", "west0067", "Ragusa16", "rdb200"])("decomposes %s", async (name) => {
  const A = await readMatrix(join(SHARED_DATA, "mtx", `${name}.mtx`));
  const result = svd(A);
  expectSvd(A, result);
  expectValues(svd(A, { vectors: false }).s, result.s, "float64");
});
