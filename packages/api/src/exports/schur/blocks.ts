export {
  type TriangularSylvesterOptions,
  type TriangularSylvesterResult,
  triangularSylvester,
} from "@supertile/algorithms/sylvester/triangular";
export { SYLVESTER_VARIANTS, type SylvesterVariant } from "@supertile/algorithms/sylvester/variants";
