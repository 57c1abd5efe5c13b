import { checkOptions, oneOf } from "@supertile/matrix";
import type { TaskGraph, TileView } from "@supertile/runtime";
import { anInnerBlock, defaultInnerBlock } from "../inner-block.js";
import { requireDense, requireOperands } from "../operands.js";
import { factorIncremental, type IncrementalLuFactors } from "./incremental.js";
import { factorPartial, type PartialLuFactors } from "./partial.js";
import { factorUnpivoted, type UnpivotedLuFactors } from "./unpivoted.js";

export type { IncrementalLuFactors, PartialLuFactors, UnpivotedLuFactors };
export type LuFactors = PartialLuFactors | IncrementalLuFactors | UnpivotedLuFactors;

export const PIVOTINGS = ["partial", "incremental", "none"] as const;
export type Pivoting = (typeof PIVOTINGS)[number];

export interface TiledLuOptions<Kind extends Pivoting = Pivoting> {
  /** `"partial"` by default. */
  readonly pivoting?: Kind;
  /** The width of the panels inside a tile, for incremental pivoting. */
  readonly innerBlock?: number;
}

/**
 * Overwrites A, of any shape, with its LU factors. With pivoting, a singular A leaves a zero on U's diagonal and is no
 * error. The pivots are disposed of with A.
 */
export function lu<Kind extends Pivoting = "partial">(
  graph: TaskGraph,
  A: TileView,
  options?: TiledLuOptions<Kind>,
): Extract<LuFactors, { pivoting: Kind }>;
export function lu(graph: TaskGraph, A: TileView, options: TiledLuOptions = {}): LuFactors {
  checkOptions("lu", options, { pivoting: oneOf(PIVOTINGS), innerBlock: anInnerBlock });
  requireOperands("lu", graph, { A });
  requireDense("lu", { A });
  if (options.pivoting === "incremental")
    return factorIncremental(graph, A, options.innerBlock ?? defaultInnerBlock(A));
  return options.pivoting === "none" ? factorUnpivoted(graph, A) : factorPartial(graph, A);
}
