export { type BandCholeskyFactors, bandCholesky } from "@supertile/algorithms/band/cholesky";
export { type BandLuFactors, type Bandwidths, bandLu } from "@supertile/algorithms/band/lu";
export {
  type LeastSquaresOptions,
  type LeastSquaresSolution,
  leastSquares,
} from "@supertile/algorithms/least-squares/solve";
export { norm } from "@supertile/algorithms/norms";
export { gramSchmidt } from "@supertile/algorithms/qr/gram-schmidt";
export {
  type AppendedRows,
  appendRows,
  applyAppended,
  type UpdatingOptions,
} from "@supertile/algorithms/updating/append-rows";
export { type BorderedLuFactors, extendLu } from "@supertile/algorithms/updating/bordered-lu";
