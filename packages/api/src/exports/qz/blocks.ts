export { type QzCondition, qzCondition } from "@supertile/algorithms/qz/condition";
export { type QzVectorsOptions, qzVectors } from "@supertile/algorithms/qz/eigenvectors";
export { type QzOptions, qz } from "@supertile/algorithms/qz/factor";
export { type PencilValues, qzValues } from "@supertile/algorithms/qz/form";
export { type HessenbergTriangularOptions, hessenbergTriangular } from "@supertile/algorithms/qz/hessenberg-triangular";
export { type HessenbergQzOptions, hessenbergQz } from "@supertile/algorithms/qz/qz-algorithm";
export { type ReorderQzOptions, reorderQz } from "@supertile/algorithms/qz/reorder";
export {
  type GeneralizedSylvesterEquation,
  type GeneralizedSylvesterOptions,
  generalizedSylvester,
} from "@supertile/algorithms/qz/sylvester";
