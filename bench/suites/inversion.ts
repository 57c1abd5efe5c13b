// Inversion by each method, with the data already in tiles, against OpenBLAS.
import type { Matrix } from "supertile";
import { invert, invertPositive, type TaskGraph, type TileView } from "supertile/blocks";
import { PROBLEMS } from "../everyday/problems.js";
import type { Subject } from "../measure.js";
import { compareWithOpenBlas } from "../openblas/compare.js";
import { general, mirrored, onGraph, positive, tiled } from "../problems.js";
import type { Case, Settings } from "../suite.js";
import { theirFactorization } from "./factorizations.js";

function ourInverse(
  A: Matrix,
  settings: Settings,
  enqueue: (graph: TaskGraph, X: TileView) => void,
  read: (X: TileView) => Matrix = (X) => X.toMatrix(),
): Subject {
  const X = tiled(A, settings);
  return {
    reset: () => X.setSubmatrix(0, 0, A),
    run: () => onGraph(settings, (graph) => enqueue(graph, X)),
    error: () => PROBLEMS.inv.error({ A }, [read(X)]),
    dispose: () => X.dispose(),
  };
}

const GENERAL = {
  LU: {},
  "LU, incremental pivoting": { pivoting: "incremental" },
  "Gauss-Jordan": { method: "gauss-jordan" },
  relabeling: { method: "relabeling" },
} as const;

export const cases: readonly Case[] = [
  ...Object.entries(GENERAL).map(
    ([name, options]): Case => ({
      name: `Inverse by ${name}`,
      flops: (n) => 2 * n ** 3,
      ours: (n, settings) => ourInverse(general(n, n), settings, (graph, X) => invert(graph, X, options)),
      theirs: (n, lapack) => {
        const [pivots, work] = [new Int32Array(n), new Float64Array(256 * n)];
        return theirFactorization(general(n, n), (A, info) => {
          lapack("dgetrf", n, n, A, n, pivots, info);
          lapack("dgetri", n, A, n, pivots, work, work.length, info);
        });
      },
    }),
  ),
  ...(["three-sweep", "one-sweep"] as const).map(
    (variant): Case => ({
      name: `Positive definite inverse, ${variant}`,
      flops: (n) => n ** 3,
      ours: (n, settings) =>
        ourInverse(positive(n), settings, (graph, X) => invertPositive(graph, X, { variant }), mirrored),
      theirs: (n, lapack) =>
        theirFactorization(positive(n), (A, info) => {
          lapack("dpotrf", "L", n, A, n, info);
          lapack("dpotri", "L", n, A, n, info);
        }),
    }),
  ),
];

export function run(settings: Settings): Promise<void> {
  return compareWithOpenBlas(import.meta.url, cases, settings);
}
