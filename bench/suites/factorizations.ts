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

/** A LAPACK routine that overwrites A and sets `info`. */
export function theirFactorization(dense: Matrix, factor: (A: Matrix["data"], info: Int32Array) => void): Subject {
  const A = dense.data.slice();
  const info = new Int32Array(1);
  return {
    reset: () => A.set(dense.data),
    run: () => {
      factor(A, info);
      if (info[0] !== 0) throw new Error(`LAPACK reported ${info[0]}`);
    },
  };
}

function theirLu(n: number, lapack: Lapack): Subject {
  return theirFactorization(general(n, n), (A, info) => lapack("dgetrf", n, n, A, n, new Int32Array(n), info));
}

export const cases: readonly Case[] = [
  {
    name: "GEMM",
    flops: (n) => 2 * n ** 3,
    ours: ourProduct,
    theirs: (n, lapack) => {
      const [A, B, C] = [1, 2, 3].map((seed) => general(n, n, "float64", seed).data);
      return {
        run: () => lapack("dgemm", "N", "N", n, n, n, Float64Array.of(1), A, n, B, n, Float64Array.of(0), C, n),
      };
    },
  },
  {
    name: "Cholesky",
    flops: (n) => n ** 3 / 3,
    ours: (n, settings) => ourFactorization(positive(n, settings.dtype), settings, cholesky),
    theirs: (n, lapack) => theirFactorization(positive(n), (A, info) => lapack("dpotrf", "L", n, A, n, info)),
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
      return theirFactorization(general(n, n), (A, info) => lapack("dgeqrf", n, n, A, n, tau, work, work.length, info));
    },
  },
];

export function run(settings: Settings): Promise<void> {
  return compareWithOpenBlas(import.meta.url, cases, settings);
}
