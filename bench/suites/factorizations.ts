// GEMM and the factorisations, with the data already in tiles, against OpenBLAS.
import type { Matrix } from "supertile";
import {
  cholesky,
  type Factors,
  lu,
  multiply,
  qr,
  solveFactored,
  type TaskGraph,
  type TiledMatrix,
} from "supertile/blocks";
import type { Subject } from "../measure.js";
import { compareWithOpenBlas } from "../openblas/compare.js";
import type { Lapack } from "../openblas/lapack.js";
import { general, onGraph, positive, scaledResidual, tiled, times } from "../problems.js";
import type { Case, Settings } from "../suite.js";

export function ourProduct(n: number, settings: Settings): Subject {
  const dense = [1, 2, 3].map((seed) => general(n, n, settings.dtype, seed));
  const [A, B, C] = dense.map((matrix) => tiled(matrix, settings));
  const x = general(n, 1, settings.dtype);
  return {
    run: () => onGraph(settings, (graph) => multiply(graph, C, A, B, { beta: 0 })),
    error: () => scaledResidual(C.toMatrix(), x, times(dense[0], times(dense[1], x))),
    dispose: () => {
      for (const matrix of [A, B, C]) matrix.dispose();
    },
  };
}

function ourFactorization(
  dense: Matrix,
  settings: Settings,
  factor: (graph: TaskGraph, A: TiledMatrix) => Factors,
): Subject {
  let A: TiledMatrix | undefined;
  let factors: Factors;
  return {
    reset: () => {
      A?.dispose();
      A = tiled(dense, settings);
    },
    run: () => {
      factors = onGraph(settings, (graph) => factor(graph, A as TiledMatrix));
    },
    error: () => {
      const b = general(dense.rows, 1, dense.dtype);
      const x = tiled(b, { tileSize: A?.tileHeight });
      onGraph(settings, (graph) => solveFactored(graph, factors, x));
      return scaledResidual(dense, x.toMatrix(), b);
    },
    dispose: () => A?.dispose(),
  };
}

type Numbers = Matrix["data"];

/** A LAPACK routine that overwrites A and sets `info`. To check it, `solve` overwrites b with A⁻¹·b from the factors. */
export function theirFactorization(
  dense: Matrix,
  factor: (A: Numbers, info: Int32Array) => void,
  solve?: (A: Numbers, b: Numbers, info: Int32Array) => void,
): Subject {
  const A = dense.data.slice();
  const info = new Int32Array(1);
  return {
    reset: () => A.set(dense.data),
    run: () => {
      factor(A, info);
      if (info[0] !== 0) throw new Error(`LAPACK reported ${info[0]}`);
    },
    error:
      solve &&
      (() => {
        const [b, x] = [general(dense.rows, 1), general(dense.rows, 1)];
        solve(A, x.data, info);
        return scaledResidual(dense, x, b);
      }),
  };
}

function theirLu(n: number, lapack: Lapack): Subject {
  const pivots = new Int32Array(n);
  return theirFactorization(
    general(n, n),
    (A, info) => lapack("dgetrf", n, n, A, n, pivots, info),
    (A, b, info) => lapack("dgetrs", "N", n, 1, A, n, pivots, b, n, info),
  );
}

export const cases: readonly Case[] = [
  {
    name: "GEMM",
    flops: (n) => 2 * n ** 3,
    ours: ourProduct,
    theirs: (n, lapack) => {
      const [A, B, C] = [1, 2, 3].map((seed) => general(n, n, "float64", seed));
      const [one, zero, x] = [Float64Array.of(1), Float64Array.of(0), general(n, 1)];
      return {
        run: () => lapack("dgemm", "N", "N", n, n, n, one, A.data, n, B.data, n, zero, C.data, n),
        error: () => scaledResidual(C, x, times(A, times(B, x))),
      };
    },
  },
  {
    name: "Cholesky",
    flops: (n) => n ** 3 / 3,
    ours: (n, settings) => ourFactorization(positive(n, settings.dtype), settings, cholesky),
    theirs: (n, lapack) =>
      theirFactorization(
        positive(n),
        (A, info) => lapack("dpotrf", "L", n, A, n, info),
        (A, b, info) => lapack("dpotrs", "L", n, 1, A, n, b, n, info),
      ),
  },
  ...(["partial", "incremental"] as const).map(
    (pivoting): Case => ({
      name: `LU, ${pivoting} pivoting`,
      flops: (n) => (2 * n ** 3) / 3,
      ours: (n, settings) =>
        ourFactorization(general(n, n, settings.dtype), settings, (graph, A) => lu(graph, A, { pivoting })),
      theirs: theirLu,
    }),
  ),
  {
    name: "QR",
    flops: (n) => (4 * n ** 3) / 3,
    ours: (n, settings) => ourFactorization(general(n, n, settings.dtype), settings, qr),
    theirs: (n, lapack) => {
      const [tau, work] = [new Float64Array(n), new Float64Array(256 * n)];
      return theirFactorization(
        general(n, n),
        (A, info) => lapack("dgeqrf", n, n, A, n, tau, work, work.length, info),
        (A, b, info) => {
          lapack("dormqr", "L", "T", n, 1, n, A, n, tau, b, n, work, work.length, info);
          lapack("dtrtrs", "U", "N", "N", n, 1, A, n, b, n, info);
        },
      );
    },
  },
];

export function run(settings: Settings): Promise<void> {
  return compareWithOpenBlas(import.meta.url, cases, settings);
}
