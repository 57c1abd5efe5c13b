export { type SchurCondition, schurCondition } from "@supertile/algorithms/schur/condition";
export { type SchurVectorsOptions, schurVectors } from "@supertile/algorithms/schur/eigenvectors";
export { type SchurOptions, schur } from "@supertile/algorithms/schur/factor";
export { schurValues } from "@supertile/algorithms/schur/form";
export { type HessenbergSchurOptions, hessenbergSchur } from "@supertile/algorithms/schur/qr-algorithm";
export { type ReorderSchurOptions, reorderSchur } from "@supertile/algorithms/schur/reorder";
export {
  type TriangularSylvesterOptions,
  type TriangularSylvesterResult,
  triangularSylvester,
} from "@supertile/algorithms/sylvester/triangular";
export { SYLVESTER_VARIANTS, type SylvesterVariant } from "@supertile/algorithms/sylvester/variants";
export { type IterationCounts, type IterationTuning, iterationCounts } from "@supertile/algorithms/windows/multishift";
