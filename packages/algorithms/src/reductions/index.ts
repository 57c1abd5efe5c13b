export { BIDIAGONAL_VARIANTS, type BidiagonalFactors, type BidiagonalVariant, bidiagonalize } from "./bidiagonal.js";
export {
  clearReflectors,
  HESSENBERG_VARIANTS,
  type HessenbergFactors,
  type HessenbergVariant,
  hessenberg,
} from "./hessenberg.js";
export type { ReductionOptions, SimilarityOptions } from "./options.js";
export { applyOrthogonal, formOrthogonal, type OrthogonalFactor } from "./orthogonal.js";
export {
  TRIDIAGONAL_VARIANTS,
  type TridiagonalFactors,
  type TridiagonalVariant,
  tridiagonalize,
} from "./tridiagonal.js";
