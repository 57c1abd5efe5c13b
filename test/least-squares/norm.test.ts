import * as blocks from "supertile/blocks";
import { choleskyFactor, luFactor, norm, qr, qrFactor, solve } from "supertile/sync";
import { describe, expect, test } from "vitest";
import { failure, run, STRUCTURES, tiled } from "../support/graphs.js";
import { dominant, extremeScales, hermitianPart, random } from "../support/inputs.js";
import { at, cast, DTYPES, identity, norm as oneNorm, part, scaled, transpose, triangle } from "../support/plain.js";
import { weighted } from "./support.js";

const sizes = (A) =>
  Array.from({ length: A.rows * A.cols }, (_, k) => Math.hypot(...at(A, k % A.rows, Math.floor(k / A.rows))));
const sums = (A) => Array.from({ length: A.cols }, (_, j) => oneNorm(part(A, 0, j, A.rows, 1)));
const KINDS = [
  ["fro", (A) => Math.hypot(...sizes(A))],
  ["max", (A) => Math.max(...sizes(A))],
  [1, oneNorm],
  [-1, (A) => Math.min(...sums(A))],
  [Number.POSITIVE_INFINITY, (A) => oneNorm(transpose(A))],
  [Number.NEGATIVE_INFINITY, (A) => Math.min(...sums(transpose(A)))],
];

describe.each(DTYPES)("%s", (dtype) => {
  const digits = dtype === "complex64" ? 5 : 13;

  test.each(KINDS)("the %s norm, at any scale and of any triangle", (kind, expected) => {
    for (const scale of [1, ...extremeScales(dtype)]) {
      const A = cast(scaled(random(11, 7, dtype), scale), dtype);
      expect(norm(A, kind, { tileSize: 3 }) / expected(A)).toBeCloseTo(1, digits);
    }
    for (const [structure, view] of Object.entries(STRUCTURES)) {
      const A = random(8, 8, dtype);
      expect(run(3, (graph) => blocks.norm(graph, view(tiled(A, 3)), kind))).toBeCloseTo(
        expected(triangle(A, structure)),
        digits,
      );
    }
    const spoiled = weighted(random(9, 9, dtype), (i, j) => (i === 3 && j === 4 ? Number.NaN : 1));
    expect(run(1, (graph) => blocks.norm(graph, tiled(spoiled, 8), kind))).toBeNaN();
    expect(norm(random(0, 3, dtype), kind)).toBe(0);
  });

  test("every factorisation estimates its condition, in both norms", () => {
    const band = (i, j) => Number(Math.abs(i - j) <= 3);
    const P = weighted(hermitianPart(dominant(14, 14, dtype)), (i, j) => band(i, j) * (1 + i) * (1 + j));
    const A = weighted(random(14, 14, dtype), band);
    const tiles = (M, options?) => tiled(M, 3, options);
    const factorizations = [
      [A, (graph) => blocks.lu(graph, tiles(A))],
      [A, (graph) => blocks.lu(graph, tiles(A), { pivoting: "incremental" })],
      [A, (graph) => blocks.qr(graph, tiles(A))],
      [A, (graph) => blocks.bandLu(graph, tiles(A, { band: { lower: 3, upper: 6 } }), { lower: 3, upper: 3 })],
      [
        A,
        (graph) =>
          blocks.extendLu(
            graph,
            blocks.lu(graph, tiles(part(A, 0, 0, 10, 10))),
            ...[
              [0, 10, 10, 4],
              [10, 0, 4, 10],
              [10, 10, 4, 4],
            ].map((place) => tiles(part(A, ...place))),
          ),
      ],
      [P, (graph) => blocks.cholesky(graph, tiles(P))],
      [P, (graph) => blocks.bandCholesky(graph, tiles(P, { band: { lower: 3, upper: 3 } }))],
    ];
    for (const [M, factor] of factorizations) {
      for (const [kind, measure] of [KINDS[2], KINDS[4]]) {
        const rcond = run(1, (graph) => blocks.reciprocalCondition(graph, factor(graph), measure(M), { kind }));
        expectEstimates(1 / rcond, measure(M) * measure(solve(M, identity(14))));
      }
    }
  });
});

/** An estimate is a lower bound, and seldom short by a factor of 3. */
function expectEstimates(estimate, exact) {
  expect(estimate / exact).toBeLessThan(1.01);
  expect(estimate / exact).toBeGreaterThan(1 / 3);
}

test("factor objects estimate the condition of the matrix as it was given", () => {
  const graded = (i, j) => 10 ** (i + j);
  const [A, P] = [weighted(random(9, 9), graded), weighted(hermitianPart(dominant(9, 9)), graded)];
  const extended = luFactor(part(A, 0, 0, 7, 7)).extend(part(A, 0, 7, 7, 2), part(A, 7, 0, 2, 7), part(A, 7, 7, 2, 2));
  for (const [M, factors] of [
    [A, luFactor(A)],
    [A, extended],
    [P, choleskyFactor(P)],
  ]) {
    expectEstimates(factors.cond(), oneNorm(M) * oneNorm(solve(M, identity(9))));
    expect(factors.rcond).toBeGreaterThan(100 / factors.cond());
  }
  const tall = weighted(random(20, 6), (_, j) => 10 ** j);
  const { R } = qr(tall);
  for (const factors of [
    qrFactor(tall),
    qrFactor(transpose(tall)),
    qrFactor(part(tall, 0, 0, 8, 6)).appendRows(part(tall, 8, 0, 12, 6)),
  ])
    expectEstimates(factors.cond(), oneNorm(R) * oneNorm(solve(R, identity(6))));
  expect(
    luFactor([
      [1, 1],
      [1, 1],
    ]).cond(),
  ).toBe(Number.POSITIVE_INFINITY);
  expect(
    luFactor([
      [1e300, 0],
      [0, 1e299],
    ]).cond(),
  ).toBeCloseTo(10, 10);
  expect(luFactor([]).cond()).toBe(1);
});

test("a vector has every p-norm", () => {
  const kinds = [undefined, 1, 0, Number.POSITIVE_INFINITY, "max", Number.NEGATIVE_INFINITY, -1];
  expect(kinds.map((kind) => norm([3, 0, -4], kind))).toEqual([5, 7, 2, 4, 4, 0, 0]);
  expect(norm([1, 2], 3)).toBeCloseTo(Math.cbrt(9), 14);
  expect(norm([2, 2], -1)).toBe(1);
  expect([norm([{ re: 3, im: 4 }, 12]), norm([{ re: 3, im: 4 }, 12], 1), norm([])]).toEqual([13, 17, 0]);
  for (const scale of [2 ** 1021, 2 ** -1074]) expect(norm([3 * scale, 4 * scale])).toBe(5 * scale);
});

test("an unknown kind and an entry that is not finite are refused", () => {
  expect(() => norm([[1]], 3)).toThrow(failure("INVALID_ARGUMENT", /"fro"/));
  expect(() => norm([1], "one")).toThrow(failure("INVALID_ARGUMENT", /vector/));
  expect(() => norm([[1, Number.NaN]])).toThrow(failure("NOT_FINITE", /./, { column: 1 }));
});
