// `supertile/blocks`: tiled matrices, task graphs, in-place algorithms, and the kernels to write one's own.
export type {
  ApplyQOptions,
  CholeskyFactors,
  CholeskyVariant,
  Factors,
  HermitianOptions,
  IncrementalLuFactors,
  InvertOptions,
  LuFactors,
  LuVariant,
  MultiplyOptions,
  PartialLuFactors,
  PositiveInverseVariant,
  QrFactors,
  RankUpdateOptions,
  RankUpdateVariant,
  StepOption,
  TiledLuOptions,
  TiledQrOptions,
  TriangularInverseVariant,
  TriangularMultiplyOptions,
  TriangularProductVariant,
  TriangularSolveOptions,
  TriangularSolveVariant,
  TwoSidedMultiplyVariant,
  TwoSidedSolveVariant,
  UnpivotedLuFactors,
  UpdateOptions,
  VariantOptions,
} from "@supertile/algorithms";
export {
  add,
  applyQ,
  cholesky,
  copy,
  formQ,
  invert,
  invertPositive,
  invertTriangular,
  lu,
  multiply,
  multiplyByAdjoint,
  multiplyHermitian,
  multiplyLeft,
  multiplyRight,
  oneNorm,
  permutationOf,
  qr,
  rank2Update,
  rankUpdate,
  reciprocalCondition,
  scale,
  setIdentity,
  solveFactored,
  solveLeft,
  solveRight,
  twoSidedMultiply,
  twoSidedSolve,
} from "@supertile/algorithms";
export { type BandCholeskyFactors, bandCholesky } from "@supertile/algorithms/band/cholesky";
export { type BandLuFactors, type Bandwidths, bandLu } from "@supertile/algorithms/band/lu";
export {
  type LeastSquaresOptions,
  type LeastSquaresSolution,
  leastSquares,
} from "@supertile/algorithms/least-squares/solve";
export { norm } from "@supertile/algorithms/norms";
export { gramSchmidt } from "@supertile/algorithms/qr/gram-schmidt";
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
export { type SchurCondition, schurCondition } from "@supertile/algorithms/schur/condition";
export { type SchurVectorsOptions, schurVectors } from "@supertile/algorithms/schur/eigenvectors";
export { type SchurOptions, schur } from "@supertile/algorithms/schur/factor";
export { schurValues } from "@supertile/algorithms/schur/form";
export { type HessenbergSchurOptions, hessenbergSchur } from "@supertile/algorithms/schur/qr-algorithm";
export { type ReorderSchurOptions, reorderSchur } from "@supertile/algorithms/schur/reorder";
export { eigh, type TiledEigh, type TiledEighOptions } from "@supertile/algorithms/spectral/eigh";
export { applyRotations, type RotationOptions } from "@supertile/algorithms/spectral/rotations";
export { svd, type TiledSvd, type TiledSvdOptions } from "@supertile/algorithms/spectral/svd";
export {
  type TriangularSylvesterOptions,
  type TriangularSylvesterResult,
  triangularSylvester,
} from "@supertile/algorithms/sylvester/triangular";
export { SYLVESTER_VARIANTS, type SylvesterVariant } from "@supertile/algorithms/sylvester/variants";
export {
  type AppendedRows,
  appendRows,
  applyAppended,
  type UpdatingOptions,
} from "@supertile/algorithms/updating/append-rows";
export { type BorderedLuFactors, extendLu } from "@supertile/algorithms/updating/bordered-lu";
export { type IterationCounts, type IterationTuning, iterationCounts } from "@supertile/algorithms/windows/multishift";
export { kernels, type Structure } from "@supertile/kernels";
export { LinAlgError, Matrix } from "@supertile/matrix";
export type {
  Corner,
  FinishedTask,
  GraphOptions,
  Quadrants,
  Repartition3,
  Repartition3x3,
  TileStorage,
  TileView,
  TilingOptions,
  Trace,
  TraceEdge,
  TraceMatrix,
  TraceOperand,
  TraceTask,
  TraceWait,
} from "@supertile/runtime";
export {
  acrossColumns,
  backColumns,
  defaultTileSize,
  downDiagonal,
  downRows,
  fromCorner,
  full,
  heapUsage,
  lower,
  partition1x2,
  partition2x1,
  partition2x2,
  TaskGraph,
  TiledMatrix,
  together,
  unitLower,
  unitUpper,
  upDiagonal,
  upper,
  upRows,
} from "@supertile/runtime";
