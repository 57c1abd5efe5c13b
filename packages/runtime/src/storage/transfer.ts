// Moves entries between tiles and ordinary arrays. Rows and columns here are as stored, whatever a view's orientation.
import type { Structure } from "@supertile/kernels";
import { type Dense, invalidArgument, partsOf, type Scalar, toComplex } from "@supertile/matrix";
import type { TileStore } from "./store.js";

/** A rectangle of a store, with a matrix of its size. */
export interface Region {
  readonly store: TileStore;
  readonly row: number;
  readonly col: number;
  readonly dense: Dense;
  readonly structure: Structure;
  /** The row of `dense` in which the structure's diagonal crosses its column 0. */
  readonly diagonal: number;
}

/** Shorter runs are copied by a loop, which is cheaper than making a subarray. */
const SHORT_RUN = 24;
const ABSENT = -1;

/** Calls `visit` for each stored run of a column within a tile, with its place in the heap and in the matrix. */
function forEachRun(region: Region, visit: (inHeap: number, inDense: number, length: number) => void): void {
  const { store, row, col, dense, structure, diagonal } = region;
  const { layout } = store;
  const { tileHeight, tileWidth } = layout.spec;
  const parts = partsOf(dense.dtype);
  const unit = structure.startsWith("unit") ? 1 : 0;
  const [isLower, isUpper] = [structure.endsWith("lower"), structure.endsWith("upper")];
  for (let j = 0; j < dense.cols; j++) {
    const tileCol = Math.floor((col + j) / tileWidth);
    const end = isUpper ? Math.min(dense.rows, j + diagonal + 1 - unit) : dense.rows;
    for (let i = isLower ? Math.max(0, j + diagonal + unit) : 0; i < end; ) {
      const tileRow = Math.floor((row + i) / tileHeight);
      const within = row + i - tileRow * tileHeight;
      const length = Math.min(end - i, tileHeight - within);
      let inHeap = ABSENT;
      if (layout.has(tileRow, tileCol)) {
        const tile = (store.address + layout.offset(tileRow, tileCol)) / layout.entryBytes;
        inHeap = (tile + within + (col + j - tileCol * tileWidth) * layout.stride(tileRow)) * parts;
      }
      visit(inHeap, (i + j * dense.rows) * parts, length * parts);
      i += length;
    }
  }
}

type Numbers = Float64Array | Float32Array | Int32Array;

function copyRun(target: Numbers, to: number, source: Numbers, from: number, length: number): void {
  if (length >= SHORT_RUN) target.set(source.subarray(from, from + length), to);
  else for (let at = 0; at < length; at++) target[to + at] = source[from + at];
}

/** A smaller matrix is soon copied, and may well be in memory that has been used before. */
const WORTH_MAPPING_BYTES = 2 ** 20;
const PAGE_BYTES = 4096;

/** Touches the pages that `readRegion` will fill. Mapping them costs more than the copy, and need not wait for tasks. */
export function mapPages(region: Region): void {
  const { data } = region.dense;
  if (data.byteLength < WORTH_MAPPING_BYTES) return;
  const step = PAGE_BYTES / data.BYTES_PER_ELEMENT;
  forEachRun(region, (inHeap, inDense, length) => {
    if (inHeap !== ABSENT) for (let at = inDense; at < inDense + length; at += step) data[at] = 0;
  });
}

/** Fills the region's matrix, which must start as zeros. */
export function readRegion(region: Region): void {
  const heap = region.store.numbers();
  const { dense, structure, diagonal } = region;
  forEachRun(region, (inHeap, inDense, length) => {
    if (inHeap !== ABSENT) copyRun(dense.data, inDense, heap, inHeap, length);
  });
  if (!structure.startsWith("unit")) return;
  for (let j = Math.max(0, -diagonal); j < Math.min(dense.cols, dense.rows - diagonal); j++) {
    dense.data[(j + diagonal + j * dense.rows) * partsOf(dense.dtype)] = 1;
  }
}

function requireRoom(region: Region): void {
  const { layout, name } = region.store;
  if (layout.has(layout.tileRows - 1, 0) && layout.has(0, layout.tileCols - 1)) return;
  forEachRun(region, (inHeap, inDense, length) => {
    if (
      inHeap === ABSENT &&
      region.dense.data.subarray(inDense, inDense + length).some((entry: number) => entry !== 0)
    ) {
      throw invalidArgument(`an entry that is not zero lies outside the tiles that ${name} stores`);
    }
  });
}

/** Overwrites the region with its matrix, or given `alpha`, adds that multiple of it. */
export function writeRegion(region: Region, alpha?: Scalar): void {
  const heap = region.store.numbers();
  const { data, dtype } = region.dense;
  const { re, im } = toComplex(alpha ?? 1);
  requireRoom(region);
  forEachRun(region, (inHeap, inDense, length) => {
    if (inHeap === ABSENT) return;
    if (alpha === undefined) copyRun(heap, inHeap, data, inDense, length);
    else if (partsOf(dtype) === 1) for (let at = 0; at < length; at++) heap[inHeap + at] += re * data[inDense + at];
    else {
      for (let at = 0; at < length; at += 2) {
        heap[inHeap + at] += re * data[inDense + at] - im * data[inDense + at + 1];
        heap[inHeap + at + 1] += re * data[inDense + at + 1] + im * data[inDense + at];
      }
    }
  });
}
