// Dongarra, Sorensen and Hammarling, "Block Reduction of Matrices to Condensed Forms for Eigenvalue Computations".
import { latrd, latrd_hemv, latrd_step } from "@supertile/kernels/tile/reduction";
import { lower, type TaskGraph, type TileView } from "@supertile/runtime";
import { checkSimilarity, requireReducible, type SimilarityOptions } from "./options.js";
import { type OrthogonalFactor, productOf } from "./orthogonal.js";
import {
  copyDiagonals,
  type Diagonals,
  defaultPanel,
  diagonalsBeside,
  isLazy,
  panelsOf,
  reflectorScalars,
  updateTrailing,
} from "./panels.js";
import { Reflectors } from "./reflectors.js";
import { reducePanel } from "./similarity.js";

export const TRIDIAGONAL_VARIANTS = ["basic", "rearranged", "lazy"] as const;
export type TridiagonalVariant = (typeof TRIDIAGONAL_VARIANTS)[number];

/** A = Q·T·Qᴴ, where the real symmetric T has the diagonal d and the subdiagonal e. */
export interface TridiagonalFactors extends Diagonals {
  readonly Q: OrthogonalFactor;
}

const KERNELS = { whole: latrd, step: latrd_step, piece: latrd_hemv };

function fastestVariant(n: number): TridiagonalVariant {
  return n <= 128 ? "rearranged" : "lazy";
}

/** Reduces the Hermitian matrix in A's lower triangle, which Q's reflectors overwrite; 4n³/3 flops. */
export function tridiagonalize(
  graph: TaskGraph,
  A: TileView,
  options: SimilarityOptions<TridiagonalVariant> = {},
): TridiagonalFactors {
  requireReducible("tridiagonalize", graph, A, ["dense", "lower"]);
  checkSimilarity("tridiagonalize", A, options, TRIDIAGONAL_VARIANTS);
  const n = A.rows;
  const { variant = fastestVariant(n), innerBlock = defaultPanel(variant, A) } = options;
  const diagonals = diagonalsBeside(A, n);
  const tau = reflectorScalars(A, n - 1);
  for (const panel of panelsOf(lower(A), tau, variant, innerBlock)) {
    const steps = panel.end - panel.start;
    reducePanel(graph, KERNELS, panel);
    copyDiagonals(graph, diagonals, A, panel);
    if (isLazy(variant)) updateTrailing(graph, panel.operands, steps, steps); // A22 := A22 − U·Zᴴ − Z·Uᴴ
  }
  copyDiagonals(graph, diagonals, A, { start: tau.rows, end: n });
  return { ...diagonals, Q: productOf(n, A, new Reflectors(A, tau, 1, innerBlock).transforms()) };
}
