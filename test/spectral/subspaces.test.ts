import * as promised from "supertile";
import { cond, Matrix, norm, nullSpace, pinv, rank } from "supertile/sync";
import { expect, test } from "vitest";
import { failure } from "../support/graphs.js";
import { random, withSingularValues } from "../support/inputs.js";
import { adjoint, build, cast, DTYPES, norm as oneNorm, scaled, times } from "../support/plain.js";
import { expectClose, expectOrthonormal, LIMIT, ratio } from "../support/ratios.js";
import { expectSigns } from "./support.js";

/** Rows, columns and rank. */
const SHAPES = [
  [0, 3, 0],
  [3, 0, 0],
  [4, 5, 0],
  [1, 1, 1],
  [9, 9, 9],
  [9, 9, 4],
  [20, 6, 5],
  [6, 20, 6],
  [10, 12, 3],
];
const ofRank = (m, n, r, dtype) => cast(times(random(m, r, dtype), random(r, n, dtype, 2)), dtype);

test.each(DTYPES)("finds the rank, null space and pseudoinverse of %s matrices", (dtype) => {
  for (const [m, n, r] of SHAPES) {
    const A = ofRank(m, n, r, dtype);
    const options = { tileSize: 4 };
    expect(rank(A, options)).toBe(r);
    const N = nullSpace(A, options);
    expect([N.rows, N.cols, N.dtype]).toEqual([n, n - r, dtype]);
    expectOrthonormal(N);
    expectSigns(N);
    expect(ratio(times(A, N), Math.max(m, n), dtype, oneNorm(A))).toBeLessThan(LIMIT);
    // Penrose's four conditions.
    const X = pinv(A, options);
    expect([X.rows, X.cols, X.dtype]).toEqual([n, m, dtype]);
    const condition = oneNorm(A) * oneNorm(X);
    const expectSame = (P, Q) => expectClose(cast(P, dtype), Q, Math.max(m, n), condition * oneNorm(Q));
    expectSame(times(A, X, A), A);
    expectSame(times(X, A, X), X);
    for (const P of [times(A, X), times(X, A)]) expectSame(adjoint(P), P);
  }
});

test("tolerances decide which values count, at any scale", () => {
  for (const scale of [1, 1e300, 1e-300]) {
    const A = scaled(withSingularValues([10, 1, 1e-3, 1e-6]), scale);
    const ranks = [{}, { rtol: 1e-5 }, { atol: 0.5 * scale }, { atol: 0.6 * scale, rtol: 0.06 }].map((options) =>
      rank(A, options),
    );
    expect(ranks).toEqual([4, 3, 2, 1]);
    expect(nullSpace(A, { rtol: 1e-5 }).cols).toBe(1);
    expect(norm(pinv(A, { rtol: 1e-5 }), 2) * scale).toBeCloseTo(1e3, 6);
  }
  expect([{}, { rtol: 0 }, { atol: 1e-40 }].map((options) => rank(Matrix.diagonal([1, 1e-30]), options))).toEqual([
    1, 2, 2,
  ]);
});

test.each(DTYPES)("finds spectral norms and condition numbers of %s matrices", (dtype) => {
  const A = withSingularValues([8, 4, 2], dtype);
  const found = [2, -2, "nuc"].flatMap((kind) => [norm(A, kind), cond(A, kind)]);
  expect(found).toEqual([8, 4, 2, 0.25, 14, 12.25].map((value) => expect.closeTo(value, 4)));
});

test("finds condition numbers in the other norms", () => {
  const A = [
    [1, 2],
    [3, 4],
  ];
  const found = [1, -1, Infinity, "fro"].map((kind) => cond(A, kind));
  expect(found).toEqual([21, 6, 21, 15].map((value) => expect.closeTo(value, 12)));
  for (const kind of [2, 1, "nuc"]) {
    expect([
      cond(
        [
          [1, 0],
          [0, 0],
        ],
        kind,
      ),
      cond([[0]], kind),
    ]).toEqual([Infinity, Infinity]);
    expect(cond(Matrix.diagonal([1e200, 1e-200]), kind)).toBe(Infinity);
  }
});

test("answers even where the singular values would overflow", () => {
  const A = build(2, 2, (i, j) => (i + j === 2 ? -1.5e308 : 1.5e308), "float64");
  expect([rank(A), cond(A), cond(A, 1), norm(A, 2)]).toEqual([
    2,
    expect.closeTo(1, 14),
    expect.closeTo(2, 14),
    Infinity,
  ]);
  expect(pinv(A).get(0, 0) * 1.5e308).toBeCloseTo(0.5, 12);
});

test("refuses bad input by name", () => {
  for (const call of [rank, pinv, nullSpace, cond]) expect(() => call([[Number.NaN]])).toThrow(failure("NOT_FINITE"));
  expect(() => rank([[1]], { rtol: -1 })).toThrow(failure("INVALID_ARGUMENT", /rtol/));
  expect(() => pinv([[1e-320]])).toThrow(failure("NOT_FINITE", /pseudoinverse overflows/));
  expect(() => cond([[1]], 3)).toThrow(failure("INVALID_ARGUMENT", /kind/));
  expect(() => cond([[1, 2]], 1)).toThrow(failure("SHAPE", /square/));
  expect(() => cond(Matrix.zeros(0, 0))).toThrow(failure("SHAPE", /no condition number/));
  expect(norm(Matrix.zeros(0, 3), 2)).toBe(0);
});

test("the promises give the same results from another thread", async () => {
  const A = ofRank(200, 150, 100, "float64");
  const results = await Promise.all([promised.rank(A), promised.cond(A), promised.norm(A, 2), promised.nullSpace(A)]);
  expect(results).toEqual([100, cond(A), norm(A, 2), nullSpace(A)]);
});
