import { lower, type TaskGraph, type TileView, upper } from "@supertile/runtime";
import { multiplyHermitian } from "../blas/hermitian-multiply.js";
import { multiply, STATIONARY } from "../blas/multiply.js";
import { RANK_UPDATE_VARIANTS, rank2Update, rankUpdate } from "../blas/rank-update.js";
import { multiplyLeft } from "../blas/triangular-multiply.js";
import { SOLVE_VARIANTS, solveLeft } from "../blas/triangular-solve.js";
import { CHOLESKY_VARIANTS, cholesky } from "../cholesky/factor.js";
import { GENERAL_INVERSE_METHODS, invert } from "../inverse/general.js";
import { invertPositive, POSITIVE_INVERSE_VARIANTS } from "../inverse/positive.js";
import { invertTriangular, TRIANGULAR_INVERSE_VARIANTS } from "../inverse/triangular.js";
import { multiplyByAdjoint, TRIANGULAR_PRODUCT_VARIANTS } from "../inverse/triangular-product.js";
import { LU_VARIANTS, lu, PIVOTINGS } from "../lu/factor.js";
import { TWO_SIDED_MULTIPLY_VARIANTS, twoSidedMultiply } from "../two-sided/multiply.js";
import { TWO_SIDED_SOLVE_VARIANTS, twoSidedSolve } from "../two-sided/solve.js";
import type { CatalogEntry, Sample } from "./entry.js";

/** An entry whose flags are the options of its algorithm, and are passed on as they are. */
function entry<Choices extends Record<string, readonly string[]>>(
  name: string,
  summary: string,
  choices: Choices,
  enqueue: (
    graph: TaskGraph,
    matrix: Sample["matrix"],
    options: { readonly [Flag in keyof Choices]?: Choices[Flag][number] },
  ) => void,
): CatalogEntry {
  return { name, summary, choices, enqueue: (graph, { matrix }, chosen) => enqueue(graph, matrix, chosen as object) };
}

function sampleL(matrix: Sample["matrix"]): TileView {
  return lower(matrix("L", "dominant"));
}

function sampleFor(matrix: Sample["matrix"], pivoting: string | undefined): TileView {
  return matrix("A", pivoting === "none" ? "dominant" : "general");
}

export const DIRECT: readonly CatalogEntry[] = [
  entry("gemm", "C := C + A·B", { stationary: STATIONARY }, (graph, matrix, options) =>
    multiply(graph, matrix("C"), matrix("A"), matrix("B"), options),
  ),
  entry("symm", "C := C + A·B, for a Hermitian A", {}, (graph, matrix) =>
    multiplyHermitian(graph, matrix("C"), lower(matrix("A", "hermitian")), matrix("B")),
  ),
  entry("syrk", "C := C + A·Aᴴ", { variant: RANK_UPDATE_VARIANTS }, (graph, matrix, options) =>
    rankUpdate(graph, lower(matrix("C", "hermitian")), matrix("A"), options),
  ),
  entry("syr2k", "C := C + A·Bᴴ + B·Aᴴ", { variant: RANK_UPDATE_VARIANTS }, (graph, matrix, options) =>
    rank2Update(graph, lower(matrix("C", "hermitian")), matrix("A"), matrix("B"), options),
  ),
  entry("trmm", "B := L·B", {}, (graph, matrix) => multiplyLeft(graph, sampleL(matrix), matrix("B"))),
  entry("trsm", "B := L⁻¹·B", { variant: SOLVE_VARIANTS }, (graph, matrix, options) =>
    solveLeft(graph, sampleL(matrix), matrix("B"), options),
  ),
  entry("cholesky", "A = L·Lᴴ", { variant: CHOLESKY_VARIANTS }, (graph, matrix, options) =>
    cholesky(graph, matrix("A", "positive"), options),
  ),
  entry("lu", "P·A = L·U", { pivoting: PIVOTINGS, variant: LU_VARIANTS }, (graph, matrix, options) =>
    lu(graph, sampleFor(matrix, options.pivoting), options),
  ),
  entry(
    "inv",
    "A := A⁻¹",
    { variant: GENERAL_INVERSE_METHODS, pivoting: PIVOTINGS },
    (graph, matrix, { variant, pivoting }) => invert(graph, sampleFor(matrix, pivoting), { method: variant, pivoting }),
  ),
  entry(
    "inv-positive",
    "A := A⁻¹, for a positive definite A",
    { variant: POSITIVE_INVERSE_VARIANTS },
    (graph, matrix, options) => invertPositive(graph, matrix("A", "positive"), options),
  ),
  entry("trtri", "L := L⁻¹", { variant: TRIANGULAR_INVERSE_VARIANTS }, (graph, matrix, options) =>
    invertTriangular(graph, sampleL(matrix), options),
  ),
  entry("lauum", "U := U·Uᴴ", { variant: TRIANGULAR_PRODUCT_VARIANTS }, (graph, matrix, options) =>
    multiplyByAdjoint(graph, upper(matrix("U")), options),
  ),
  entry("two-sided-solve", "A := L⁻¹·A·L⁻ᴴ", { variant: TWO_SIDED_SOLVE_VARIANTS }, (graph, matrix, options) =>
    twoSidedSolve(graph, matrix("A", "hermitian"), sampleL(matrix), options),
  ),
  entry("two-sided-multiply", "A := Lᴴ·A·L", { variant: TWO_SIDED_MULTIPLY_VARIANTS }, (graph, matrix, options) =>
    twoSidedMultiply(graph, matrix("A", "hermitian"), sampleL(matrix), options),
  ),
];
