// The part of a tile file's index that describes what was saved: nested plain data, with views of the file's matrices.
import type { Structure } from "@supertile/kernels";
import { describe, invalidArgument } from "@supertile/matrix";
import type { TileStore } from "../storage/store.js";
import { TiledMatrix } from "../storage/tiled-matrix.js";
import { TileView, withStructure } from "../storage/view.js";

interface ViewEntry {
  readonly matrix: number;
  /** Its first tile, and then its size in entries, after any transposition. */
  readonly top: number;
  readonly left: number;
  readonly rows: number;
  readonly cols: number;
  readonly structure: Structure;
  readonly transposed: boolean;
  readonly conjugated: boolean;
}

export type Entry =
  | string
  | boolean
  | null
  | Entry[]
  | { readonly number: string }
  | { readonly int32: readonly number[] }
  | { readonly float64: readonly string[] }
  | { readonly matrix: number }
  | { readonly view: ViewEntry }
  | { readonly object: Readonly<Record<string, Entry>> };

/** JSON has no NaN, infinities or negative zero. */
function spell(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

function mapValues<From, To>(object: Readonly<Record<string, From>>, map: (value: From) => To): Record<string, To> {
  const present = Object.entries(object).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([key, value]) => [key, map(value)]));
}

/** Describes `value`, and adds the stores under its views to `stores`. */
export function entryOf(value: unknown, stores: TileStore[]): Entry {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "number") return { number: spell(value) };
  if (value instanceof Int32Array) return { int32: [...value] };
  if (value instanceof Float64Array) return { float64: Array.from(value, spell) };
  if (Array.isArray(value)) return value.map((item) => entryOf(item, stores));
  if (value instanceof TileView && !value.corner) {
    const { store, top, left, rows, cols, structure, transposed, conjugated } = value;
    const matrix = stores.includes(store) ? stores.indexOf(store) : stores.push(store) - 1;
    if (value instanceof TiledMatrix) return { matrix };
    return { view: { matrix, top, left, rows, cols, structure, transposed, conjugated } };
  }
  if (typeof value === "object" && Object.getPrototypeOf(value) === Object.prototype) {
    return { object: mapValues(value as Record<string, unknown>, (item) => entryOf(item, stores)) };
  }
  throw invalidArgument(
    `a tile file holds tiled matrices, their views, factors and plain data, not ${describe(value)}`,
  );
}

/** Through the checked methods, so that no index can make a view that reaches outside its matrix. */
function viewOf(entry: ViewEntry, matrices: readonly TiledMatrix[]): TileView {
  const whole = matrices[entry.matrix];
  const A = entry.transposed ? whole.transpose() : whole;
  const part = A.tiles(entry.top, A.tileRows, entry.left, A.tileCols).leading(entry.rows, entry.cols);
  return withStructure(entry.conjugated ? part.conjugate() : part, entry.structure);
}

export function contentsOf(entry: Entry, matrices: readonly TiledMatrix[]): unknown {
  if (typeof entry !== "object" || entry === null) return entry;
  if (Array.isArray(entry)) return entry.map((item) => contentsOf(item, matrices));
  if ("number" in entry) return Number(entry.number);
  if ("int32" in entry) return Int32Array.from(entry.int32);
  if ("float64" in entry) return Float64Array.from(entry.float64, Number);
  if ("matrix" in entry) return matrices[entry.matrix];
  if ("view" in entry) return viewOf(entry.view, matrices);
  return mapValues(entry.object, (item) => contentsOf(item, matrices));
}
