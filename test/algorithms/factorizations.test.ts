import {
  applyQ,
  cholesky,
  formQ,
  lower,
  lu,
  oneNorm,
  permutationOf,
  qr,
  reciprocalCondition,
  solveFactored,
  unitLower,
  upper,
} from "supertile/blocks";
import { describe, expect, test } from "vitest";
import { failure, run, TILINGS, tiled } from "../support/graphs.js";
import { dominant, positive, random } from "../support/inputs.js";
import { adjoint, at, build, DTYPES, identity, norm, times } from "../support/plain.js";
import { expectClose, expectFactors, expectOrthonormal, expectSolves } from "../support/ratios.js";

/** The last has inner blocks and recursion within each tile. */
const CASES = [...TILINGS, { n: 150, tileSize: 110, threads: 2 }];
const shapes = (n) => [
  [n, n],
  [n + 4, n],
  [n, n + 4],
];

const FACTORIZATIONS = {
  Cholesky: { input: positive, factor: cholesky },
  "partial pivoting": { input: (n, dtype) => random(n, n, dtype), factor: lu },
  "incremental pivoting": {
    input: (n, dtype) => random(n, n, dtype),
    factor: (graph, A) => lu(graph, A, { pivoting: "incremental", innerBlock: A.rows > 100 ? undefined : 7 }),
  },
  "no pivoting": {
    input: (n, dtype) => dominant(n, n, dtype),
    factor: (graph, A) => lu(graph, A, { pivoting: "none" }),
  },
  QR: { input: (n, dtype) => random(n, n, dtype), factor: qr },
};

describe.each(DTYPES)("%s", (dtype) => {
  test.each(CASES)("Cholesky factors either triangle and leaves the other: %j", ({ n, tileSize, threads }) => {
    const A = positive(n, dtype);
    for (const side of [lower, upper]) {
      const unused = (i, j) => (side === lower ? i < j : i > j);
      const X = tiled(
        build(n, n, (i, j) => (unused(i, j) ? Number.NaN : at(A, i, j)), dtype),
        tileSize,
      );
      const L = run(threads, (graph) => cholesky(graph, side(X))).L.toMatrix();
      expectFactors(A, [L, adjoint(L)]);
      expect(X.toMatrix().data.filter(Number.isNaN).length).toBe((n * n - n) / 2);
    }
  });

  test.each(CASES)("LU factors any shape: %j", ({ n, tileSize, threads }) => {
    for (const [rows, cols] of shapes(n)) {
      for (const pivoting of ["partial", "none"]) {
        const A = (pivoting === "none" ? dominant : random)(rows, cols, dtype);
        const factors = run(threads, (graph) => lu(graph, tiled(A, tileSize), { pivoting }));
        const order = pivoting === "none" ? undefined : permutationOf(factors);
        const [L, U] = [unitLower(factors.LU).leading(rows, n), upper(factors.LU).leading(n, cols)];
        expectFactors(
          build(rows, cols, (i, j) => at(A, order?.[i] ?? i, j), dtype),
          [L.toMatrix(), U.toMatrix()],
        );
      }
    }
  });

  test.each(CASES)("QR factors any shape, and applies Q as it forms it: %j", ({ n, tileSize, threads }) => {
    for (const [rows, cols] of shapes(n)) {
      const [A, C] = [random(rows, cols, dtype), random(rows, 5, dtype, 2)];
      const factors = run(threads, (graph) => qr(graph, tiled(A, tileSize), { innerBlock: n > 100 ? undefined : 7 }));
      const tiles = tiled(random(rows, rows, dtype), tileSize);
      run(threads, (graph) => formQ(graph, factors, tiles));
      const Q = tiles.toMatrix();
      expectOrthonormal(Q);
      expectFactors(A, [Q, upper(factors.QR).toMatrix()]);
      for (const M of [Q, adjoint(Q)]) {
        const [left, right] = [tiled(C, tileSize), tiled(adjoint(C), tileSize)];
        run(threads, (graph) => {
          applyQ(graph, factors, left, { adjoint: M !== Q });
          applyQ(graph, factors, right, { adjoint: M !== Q, side: "right" });
        });
        expectClose(left.toMatrix(), times(M, C));
        expectClose(right.toMatrix(), times(adjoint(C), M));
      }
    }
  });

  describe.each(Object.entries(FACTORIZATIONS))("%s", (_, { input, factor }) => {
    test.each(CASES)("solves with A and its adjoint in the graph that factors it: %j", ({ n, tileSize, threads }) => {
      const [A, B] = [input(n, dtype), random(n, 4, dtype, 2)];
      const [X, Y] = [tiled(B, tileSize), tiled(B, tileSize)];
      run(threads, (graph) => {
        const factors = factor(graph, tiled(A, tileSize));
        solveFactored(graph, factors, X);
        solveFactored(graph, factors, Y, { adjoint: true });
      });
      expectSolves(A, X.toMatrix(), B);
      expectSolves(adjoint(A), Y.toMatrix(), B);
    });

    test("works on a column-major array, and estimates the condition within a factor of 3", () => {
      const A = input(30, dtype);
      const [tiles, inverse] = [A, identity(30, dtype)].map((M) => tiled(M, 7, { layout: "column-major" }));
      const rcond = run(2, (graph) => {
        const size = oneNorm(graph, tiles);
        const factors = factor(graph, tiles);
        solveFactored(graph, factors, inverse);
        return reciprocalCondition(graph, factors, size);
      });
      expectSolves(A, inverse.toMatrix(), identity(30));
      const excess = rcond * norm(A) * norm(inverse.toMatrix());
      expect(excess).toBeGreaterThan(0.99);
      expect(excess).toBeLessThan(3);
    });
  });
});

test.each([1, 3])("a failure names its place in the whole matrix, on %i threads", (threads) => {
  const A = build(40, 40, (i, j) => (i !== j ? 0 : i === 25 || i === 33 ? 0 : 1), "float64");
  expect(() => run(threads, (graph) => cholesky(graph, tiled(A, 7)))).toThrow(
    failure("NOT_POSITIVE_DEFINITE", /26/, { minor: 26 }),
  );
  expect(() => run(threads, (graph) => lu(graph, tiled(A, 7), { pivoting: "none" }))).toThrow(
    failure("SINGULAR", /25/, { index: 25 }),
  );
});
