// `supertile/disk`: matrices that are larger than memory, and files of tiles. For Node only.
export { TileCache, type TileCacheOptions } from "@supertile/runtime/disk/cache";
export { type OpenedTiles, openTiles } from "@supertile/runtime/disk/open";
export { saveTiles } from "@supertile/runtime/disk/save";
export { loadTiles } from "./streamed/load.js";
