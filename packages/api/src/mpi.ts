// `supertile/mpi`: all of `supertile/blocks`, and matrices that are spread over MPI ranks. For Node only.
export {
  fillOwnTiles,
  gather,
  readOwnTiles,
  redistribute,
  scatter,
  type TileExtent,
} from "@supertile/runtime/mpi/distribution";
export { type GridOptions, type MpiJob, ProcessGrid, startMpi } from "@supertile/runtime/mpi/grid";
export type { MpiOptions } from "@supertile/runtime/mpi/world";
export * from "./blocks.js";
export { loadTiles } from "./streamed/load.js";
