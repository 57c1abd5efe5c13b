import { larfb_sweeps, larft_sweeps, positionsOf } from "@supertile/kernels/tile/two-stage";
import { type TaskGraph, TiledMatrix, type TileView } from "@supertile/runtime";
import { piecesOf, type Range } from "../../windows/range.js";
import type { Transform } from "../orthogonal.js";

/** Groups whose reflectors are kept at once when Q is not wanted: enough for the chase to run ahead. */
const RING = 4;

/** Sweeps whose reflectors are applied together. Sweep s reduces column s. */
export interface SweepGroup extends Range {
  /** The arguments by which kernels know the group. */
  readonly sweeps: { readonly S: TileView; readonly r: number; readonly order: number; readonly stride: number };
}

export interface SweepPlan {
  /** Subdiagonals. */
  readonly r: number;
  /** Sweeps in a group. */
  readonly size: number;
  /** Sweeps whose reflectors are one tile. */
  readonly tileWidth: number;
  readonly vectors: boolean;
}

/** The groups of sweeps that reduce the square A, each with room for its reflectors. */
export function sweepGroups(A: TileView, { r, size, tileWidth, vectors }: SweepPlan): SweepGroup[] {
  const stride = r + size;
  const stores: TileView[] = [];
  return piecesOf({ start: 0, end: A.rows - 1 }, size).map(({ start, end }, index) => {
    const order = A.rows - start;
    const rows = stride * positionsOf(order, r);
    const slot = vectors ? index : index % RING;
    stores[slot] ??= TiledMatrix.beside(A, rows, size, {
      tileSize: rows,
      tileWidth,
      layout: "column-major",
      name: `S${slot}`,
    });
    return { start, end, sweeps: { S: stores[slot].window(0, 0, rows, end - start), r, order, stride } };
  });
}

/** Readies a group that has been chased for being applied, as the product of its reflectors. */
export function completeGroup(graph: TaskGraph, { start, sweeps }: SweepGroup): Transform {
  larft_sweeps(graph, sweeps);
  return { start: start + 1, apply: (target, C, adjoint) => larfb_sweeps(target, { ...sweeps, C, adjoint }) };
}
