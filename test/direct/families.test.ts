// Final results cannot tell the members of a family apart, so each is stopped after every step.
import {
  cholesky,
  invertTriangular,
  lower,
  lu,
  multiplyByAdjoint,
  permutationOf,
  rankUpdate,
  solveLeft,
  solveRight,
  upper,
} from "supertile/blocks";
import { describe, expect, test } from "vitest";
import { failure, run, STRUCTURES, tiled } from "../support/graphs.js";
import { dominant, hermitianPart, positive, random } from "../support/inputs.js";
import { adjoint, at, build, DTYPES, minus, part, plus, scaled, times, triangle } from "../support/plain.js";
import { expectClose, expectFactors } from "../support/ratios.js";
import {
  expectTriangle,
  invariantChecker,
  joined,
  permutationAfter,
  permuted,
  plainInverse,
  poisoned,
  quadrants,
  SIZES,
} from "./operands.js";

const DTYPE = "complex128";
/** Ragged tiles, and the unblocked form. */
const SWEEPS = [
  { n: 11, tileSize: 3 },
  { n: 5, tileSize: 1 },
];

/** Runs `enqueue` on A in tiles, and gives `check` the entries and the order of the finished part after each step. */
function checkEachStep(A, tileSize, enqueue, check) {
  const X = tiled(A, tileSize);
  const { onStep, finish } = invariantChecker(A.rows, tileSize, (k) => check(X.toMatrix(), k));
  run(2, (graph) => enqueue(graph, X, onStep));
  finish();
  return X.toMatrix();
}

// Each invariant gives the quadrants of the matrix from those of the input A and of the final result R.
const TRIANGULAR_FAMILIES = [
  {
    apply: cholesky,
    structure: "lower",
    problem: (n, dtype) => {
      const R = build(
        n,
        n,
        (
          (L) => (i, j) =>
            i === j ? 1 + i : at(L, i, j)
        )(triangle(random(n, n, dtype), "lower")),
        dtype,
      );
      return { A: hermitianPart(times(R, adjoint(R)), dtype), R };
    },
    invariants: {
      bordered: (A, R) => ({ ...A, TL: R.TL }),
      "left-looking": (A, R) => ({ ...R, BR: A.BR }),
      "right-looking": (A, R) => ({ ...R, BR: minus(A.BR, times(R.BL, adjoint(R.BL))) }),
    },
  },
  {
    apply: invertTriangular,
    structure: "lower",
    problem: (n, dtype) => [triangle(dominant(n, n, dtype), "lower")].map((A) => ({ A, R: plainInverse(A) }))[0],
    invariants: {
      bordered: (A, R) => ({ ...A, TL: R.TL }),
      eager: (A, R) => ({ ...R, BR: A.BR }),
      "right-looking": (A, R) => ({ ...A, TL: R.TL, BL: scaled(times(A.BL, R.TL), -1) }),
    },
  },
  {
    apply: multiplyByAdjoint,
    structure: "upper",
    problem: (n, dtype) => [triangle(random(n, n, dtype), "upper")].map((A) => ({ A, R: times(A, adjoint(A)) }))[0],
    invariants: {
      bordered: (A) => ({ ...A, TL: times(A.TL, adjoint(A.TL)) }),
      "left-looking": (A, R) => ({ ...A, TL: R.TL }),
      eager: (A, R) => ({ ...R, BR: A.BR }),
    },
  },
];

describe.each(TRIANGULAR_FAMILIES.map((family) => [family.apply.name, family]))("%s", (_, family) => {
  const { apply, structure, problem, invariants } = family;

  test.each(Object.entries(invariants))("%s keeps its loop invariant", (variant, invariant) => {
    for (const { n, tileSize } of SWEEPS) {
      const { A, R } = problem(n, DTYPE);
      checkEachStep(
        poisoned(A, structure),
        tileSize,
        (graph, X, onStep) => apply(graph, STRUCTURES[structure](X), { variant, onStep }),
        (X, k) => expectTriangle(X, joined(invariant(quadrants(A, k), quadrants(R, k))), structure),
      );
    }
  });

  test.each(DTYPES)("every variant works on either triangle in %s", (dtype) => {
    for (const { n, tileSize, threads } of SIZES) {
      const { A, R } = problem(n, dtype);
      for (const variant of Object.keys(invariants)) {
        for (const half of ["lower", "upper"]) {
          const turn = half === structure ? (M) => M : adjoint;
          const X = tiled(poisoned(turn(A), half), tileSize);
          run(threads, (graph) => apply(graph, STRUCTURES[half](X), { variant }));
          expectTriangle(X.toMatrix(), turn(R), half);
        }
      }
    }
  });
});

const luFactorsOf = (LU) => {
  const k = Math.min(LU.rows, LU.cols);
  return [triangle(part(LU, 0, 0, LU.rows, k), "unit-lower"), triangle(part(LU, 0, 0, k, LU.cols), "upper")];
};
const LU_INVARIANTS = {
  bordered: (A, R) => ({ ...A, TL: R.TL }),
  "up-looking": (A, R) => ({ ...A, TL: R.TL, TR: R.TR }),
  "left-looking": (A, R) => ({ ...A, TL: R.TL, BL: R.BL }),
  crout: (A, R) => ({ ...R, BR: A.BR }),
  "right-looking": (A, R) => ({ ...R, BR: minus(A.BR, times(R.BL, R.TR)) }),
};
const PIVOTED = ["left-looking", "crout", "right-looking"];

describe("lu", () => {
  test.each(Object.entries(LU_INVARIANTS))("%s without pivoting keeps its loop invariant", (variant, invariant) => {
    for (const { n, tileSize } of SWEEPS) {
      const R = plus(scaled(random(n, n, DTYPE), 0.3), dominant(n, n, DTYPE));
      const A = times(...luFactorsOf(R));
      checkEachStep(
        A,
        tileSize,
        (graph, X, onStep) => lu(graph, X, { pivoting: "none", variant, onStep }),
        (X, k) => expectClose(X, joined(invariant(quadrants(A, k), quadrants(R, k)))),
      );
    }
  });

  test.each(PIVOTED)("%s with pivoting keeps its loop invariant", (variant) => {
    for (const { n, tileSize } of SWEEPS) {
      const A = random(n, n, DTYPE);
      const factors = run(1, (graph) => lu(graph, tiled(A, tileSize)));
      const final = permutationOf(factors);
      // Column j as the first `swapsIn(j)` interchanges leave it, of the matrix that has `order` for its rows.
      const seen = (M, order, swapsIn) =>
        build(n, n, (i, j) => at(M, order.indexOf(permutationAfter(factors, swapsIn(j))[i]), j));
      const check = (X, k) => {
        const [PA, R] = [seen(A, permutationAfter(factors, 0), () => k), seen(factors.LU.toMatrix(), final, () => k)];
        const expected = joined(LU_INVARIANTS[variant](quadrants(PA, k), quadrants(R, k)));
        // The columns that a variant does not read wait for their interchanges.
        const swapsIn = (j) => {
          if (variant === "left-looking" && j >= k) return 0;
          return variant === "right-looking" && j < k ? (Math.floor(j / tileSize) + 1) * tileSize : k;
        };
        expectClose(X, seen(expected, permutationAfter(factors, k), swapsIn));
      };
      checkEachStep(A, tileSize, (graph, X, onStep) => lu(graph, X, { variant, onStep }), check);
    }
  });

  test.each(DTYPES)("every variant factors any shape in %s", (dtype) => {
    for (const [m, n, tileSize] of [
      [0, 0, 3],
      [0, 4, 3],
      [1, 1, 3],
      [11, 11, 3],
      [8, 13, 3],
      [13, 8, 3],
      [7, 8, 3],
      [8, 7, 3],
      [6, 10, 3],
    ]) {
      for (const variant of Object.keys(LU_INVARIANTS)) {
        for (const pivoting of PIVOTED.includes(variant) ? ["none", "partial"] : ["none"]) {
          const A = (pivoting === "none" ? dominant : random)(m, n, dtype);
          const factors = run(3, (graph) => lu(graph, tiled(A, tileSize), { pivoting, variant }));
          expectFactors(
            pivoting === "none" ? A : permuted(A, permutationOf(factors)),
            luFactorsOf(factors.LU.toMatrix()),
          );
        }
      }
    }
  });

  test("a variant that cannot pivot says which can", () => {
    const refused = (options) => expect(() => run(1, (graph) => lu(graph, tiled(random(4, 4), 2), options)));
    refused({ variant: "bordered" }).toThrow(failure("INVALID_ARGUMENT", /it has right-looking, left-looking, crout/));
    refused({ variant: "crout", pivoting: "incremental" }).toThrow(failure("INVALID_ARGUMENT", /no crout variant/));
  });
});

test.each(["bordered", "left-looking", "right-looking"])("%s Cholesky names the minor that fails", (variant) => {
  const A = tiled(positive(8), 3);
  A.setSubmatrix(4, 4, [[-1]]);
  expect(() => run(2, (graph) => cholesky(graph, A, { variant }))).toThrow(
    failure("NOT_POSITIVE_DEFINITE", /./, { minor: 5 }),
  );
});

/** R where `done(i, j)`, and A elsewhere. */
const partly = (A, R, done) => build(A.rows, A.cols, (i, j) => at(done(i, j) ? R : A, i, j));
/** Where the first k of n stop, when tiles are taken from the end. */
const fromEnd = (n, k, tileSize) => Math.ceil(n / tileSize) * tileSize - k;

describe.each(SWEEPS)("%j", ({ n, tileSize }) => {
  const L = triangle(dominant(n, n, DTYPE), "lower");
  const B = random(n, n, DTYPE, 2);
  const R = times(plainInverse(L), B);
  const SOLVE_INVARIANTS = {
    lazy: (k) => partly(B, R, (i) => i < k),
    eager: (k) => partly(minus(B, times(part(L, 0, 0, n, k), part(R, 0, 0, k, n))), R, (i) => i < k),
    "panels-forward": (k) => partly(B, R, (_, j) => j < k),
    "panels-backward": (k) => partly(B, R, (_, j) => j >= fromEnd(n, k, tileSize)),
  };

  test.each(Object.entries(SOLVE_INVARIANTS))(
    "the %s triangular solve keeps its invariant on each side",
    (variant, invariant) => {
      const T = lower(tiled(L, tileSize));
      const left = checkEachStep(
        B,
        tileSize,
        (graph, X, onStep) => solveLeft(graph, T, X, { variant, onStep }),
        (X, k) => expectClose(X, invariant(k)),
      );
      const right = checkEachStep(
        adjoint(B),
        tileSize,
        (graph, X, onStep) => solveRight(graph, X, T.adjoint(), { variant, onStep }),
        (X, k) => expectClose(adjoint(X), invariant(k)),
      );
      const backward = tiled(B, tileSize);
      run(1, (graph) => solveLeft(graph, upper(tiled(adjoint(L), tileSize)), backward, { variant }));
      for (const X of [left, adjoint(right)]) expectClose(X, R);
      expectClose(times(adjoint(L), backward.toMatrix()), B);
    },
  );

  const RANK_UPDATE_INVARIANTS = {
    "rows-down": (k) => (i) => i < k,
    "columns-down": (k) => (_, j) => j < k,
    "columns-up": (k) => (_, j) => j >= fromEnd(n, k, tileSize),
    "rows-up": (k) => (i) => i >= fromEnd(n, k, tileSize),
  };

  test.each(Object.entries(RANK_UPDATE_INVARIANTS))("the %s rank-k update keeps its invariant", (variant, done) => {
    const [A, C] = [random(n, 7, DTYPE), hermitianPart(B)];
    const sum = plus(C, times(A, adjoint(A)));
    const result = checkEachStep(
      poisoned(C, "lower"),
      tileSize,
      (graph, X, onStep) => rankUpdate(graph, lower(X), tiled(A, tileSize), { variant, onStep }),
      (X, k) => expectTriangle(X, partly(C, sum, done(k)), "lower"),
    );
    expectTriangle(result, sum, "lower");
  });
});
