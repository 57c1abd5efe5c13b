export type {
  BidiagonalFactors,
  BidiagonalVariant,
  HessenbergFactors,
  HessenbergVariant,
  OrthogonalFactor,
  ReductionOptions,
  SimilarityOptions,
  TridiagonalFactors,
  TridiagonalVariant,
} from "@supertile/algorithms/reductions/index";
export {
  applyOrthogonal,
  bidiagonalize,
  clearReflectors,
  formOrthogonal,
  hessenberg,
  tridiagonalize,
} from "@supertile/algorithms/reductions/index";
