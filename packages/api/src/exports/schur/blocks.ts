export { schurValues } from "@supertile/algorithms/schur/form";
export { type HessenbergSchurOptions, hessenbergSchur } from "@supertile/algorithms/schur/qr-algorithm";
export {
  type TriangularSylvesterOptions,
  type TriangularSylvesterResult,
  triangularSylvester,
} from "@supertile/algorithms/sylvester/triangular";
export { SYLVESTER_VARIANTS, type SylvesterVariant } from "@supertile/algorithms/sylvester/variants";
export { type IterationCounts, type IterationTuning, iterationCounts } from "@supertile/algorithms/windows/multishift";
