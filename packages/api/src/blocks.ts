// `supertile/blocks`: tiled matrices, task graphs, in-place algorithms, and the kernels to write one's own.
export type {
  ApplyQOptions,
  CholeskyFactors,
  Factors,
  IncrementalLuFactors,
  LuFactors,
  PartialLuFactors,
  QrFactors,
  TiledLuOptions,
  TiledQrOptions,
  TriangularSolveOptions,
  UnpivotedLuFactors,
  UpdateOptions,
} from "@supertile/algorithms";
export {
  add,
  applyQ,
  cholesky,
  copy,
  formQ,
  lu,
  multiply,
  oneNorm,
  permutationOf,
  qr,
  rankUpdate,
  reciprocalCondition,
  scale,
  setIdentity,
  solveFactored,
  solveLeft,
  solveRight,
} from "@supertile/algorithms";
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

export * from "./exports/direct/blocks.js";
export * from "./exports/graphs/blocks.js";
export * from "./exports/least-squares/blocks.js";
export * from "./exports/qz/blocks.js";
export * from "./exports/reductions/blocks.js";
export * from "./exports/schur/blocks.js";
export * from "./exports/spectral/blocks.js";
