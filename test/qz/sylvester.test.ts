import { generalizedSylvester } from "supertile/blocks";
import { describe, expect, test } from "vitest";
import { failure, run, tiled } from "../support/graphs.js";
import { extremeScales, random } from "../support/inputs.js";
import {
  adjoint,
  build,
  cast,
  DTYPES,
  epsilon,
  identity,
  isSingle,
  minus,
  norm,
  plus,
  scaled,
  times,
} from "../support/plain.js";
import { LIMIT, ratio } from "../support/ratios.js";
import { qzForm } from "./pencils.js";

const mapValues = (object, map) => Object.fromEntries(Object.entries(object).map(([name, M]) => [name, map(M, name)]));

function equationOf(m, n, dtype) {
  const [{ S: A, T: D }, { S: B, T: E }] = [qzForm(m, dtype, { centre: 2 }), qzForm(n, dtype, { centre: -2, seed: 2 })];
  return { A, B, C: random(m, n, dtype, 3), D, E, F: random(m, n, dtype, 4) };
}

function expectSolved(equation, tileSize, options = {}) {
  const tiles = mapValues(equation, (M) => tiled(M, tileSize));
  const { exponent } = run(3, (graph) => generalizedSylvester(graph, tiles, options));
  const solution = [tiles.C.toMatrix(), tiles.F.toMatrix()];
  const size = Math.max(...solution.map(norm)) || 1;
  const [R, L] = solution.map((X) => scaled(X, 1 / size));
  const [C, F] = [equation.C, equation.F].map((M) => scaled(scaled(M, 1 / size), 2 ** -exponent));
  const { A, B, D, E } = options.adjoint ? mapValues(equation, adjoint) : equation;
  const [first, second] = [norm(A) + norm(B), norm(D) + norm(E)];
  const residuals = options.adjoint
    ? [minus(plus(times(A, R), times(D, L)), C), plus(plus(times(R, B), times(L, E)), F)].map((M) => [
        M,
        first + second,
      ])
    : [
        [minus(minus(times(A, R), times(L, B)), C), first],
        [minus(minus(times(D, R), times(L, E)), F), second],
      ];
  for (const [M, scale] of residuals) expect(ratio(M, A.rows + B.rows, A.dtype, scale)).toBeLessThan(LIMIT);
  return exponent;
}

describe.each(DTYPES)("%s", (dtype) => {
  test.each([
    [0, 3, 2],
    [1, 1, 1],
    [5, 4, 1],
    [11, 8, 3],
    [23, 37, 20],
  ])("%i×%i in tiles of %i, and its adjoint", (m, n, tileSize) => {
    for (const adjoint of [false, true]) expect(expectSolved(equationOf(m, n, dtype), tileSize, { adjoint })).toBe(0);
  });

  test("the two equations may be of any scales", () => {
    const [large, small] = extremeScales(dtype);
    const scale = (M, name) => cast(scaled(M, "ABC".includes(name) ? large : small), dtype);
    expectSolved(mapValues(equationOf(7, 6, dtype), scale), 3);
  });

  test("a solution that would overflow comes with an exponent", () => {
    const m = isSingle(dtype) ? 12 : 30;
    const A = build(m, m, (i, j) => (i === j ? 1 + 64 * epsilon(dtype) : Number(j > i)), dtype);
    const equation = {
      ...equationOf(m, 2, dtype),
      A,
      B: identity(2, dtype),
      D: identity(m, dtype),
      E: identity(2, dtype),
    };
    for (const adjoint of [false, true]) expect(expectSolved(equation, 4, { adjoint })).toBeGreaterThan(0);
  });

  test("a common eigenvalue is SINGULAR, unless it may be perturbed", () => {
    const { A, C, D, F } = equationOf(4, 4, dtype);
    const equation = { A, B: A, C, D, E: D, F };
    expect(() => expectSolved(equation, 3)).toThrow(failure("SINGULAR", /share an eigenvalue/));
    expectSolved(equation, 3, { perturb: true });
  });
});

test("operands must fit", () => {
  const equation = { ...equationOf(3, 2, "float64"), E: identity(3) };
  expect(() => expectSolved(equation, 2)).toThrow(failure("SHAPE", /E is 3×3/));
});
