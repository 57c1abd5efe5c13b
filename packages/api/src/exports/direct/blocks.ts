export type {
  HermitianOptions,
  MultiplyOptions,
  RankUpdateOptions,
  RankUpdateVariant,
  StepOption,
  TriangularMultiplyOptions,
  TriangularSolveVariant,
  TwoSidedMultiplyVariant,
  TwoSidedSolveVariant,
  VariantOptions,
} from "@supertile/algorithms";
export {
  multiplyHermitian,
  multiplyLeft,
  multiplyRight,
  rank2Update,
  twoSidedMultiply,
  twoSidedSolve,
} from "@supertile/algorithms";
