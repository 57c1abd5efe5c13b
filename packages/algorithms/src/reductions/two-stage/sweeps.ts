import { larfb_sweeps, positionsOf } from "@supertile/kernels/tile/two-stage";
import { TiledMatrix, type TileView } from "@supertile/runtime";
import { piecesOf, type Range } from "../../windows/range.js";
import type { Transform } from "../orthogonal.js";
import { columnsOf } from "../ranges.js";

/** Sets the size of a group. A larger one makes deeper products, with more zeros in them. */
const SUBDIAGONALS_PER_SWEEP = 3;
/** Groups whose reflectors share a workspace, and are applied to Q by one task. */
const BUNDLE = 4;

/** Sweeps whose reflectors are applied as blocks. Sweep s reduces column s. */
export interface SweepGroup extends Range {
  /** The arguments by which kernels know the group. */
  readonly sweeps: { readonly S: TileView; readonly r: number; readonly order: number; readonly stride: number };
}

export interface SweepPlan {
  /** Subdiagonals. */
  readonly r: number;
  /** Sweeps whose reflectors are one tile; by default a group. */
  readonly tileWidth?: number;
  /** Whether Q is wanted. If not, all bundles share one workspace. */
  readonly vectors: boolean;
}

/** The groups of sweeps that reduce the square A, and the factors of Q that they will leave once they have their T. */
export function planSweeps(A: TileView, plan: SweepPlan): { groups: SweepGroup[]; transforms: Transform[] } {
  const size = Math.ceil(plan.r / SUBDIAGONALS_PER_SWEEP);
  const { r, tileWidth = size, vectors } = plan;
  const stride = r + size;
  const groups: SweepGroup[] = [];
  const transforms: Transform[] = [];
  let store: TileView | undefined;
  for (const { start, end } of piecesOf({ start: 0, end: A.rows - 1 }, BUNDLE * size)) {
    const order = A.rows - start;
    const rows = stride * positionsOf(order, r);
    if (vectors || !store) {
      store = TiledMatrix.beside(A, rows, end - start, {
        tileSize: rows,
        tileWidth,
        layout: "column-major",
        name: `S${start}`,
      });
    }
    const S = store.window(0, 0, rows, end - start);
    transforms.push({
      start: start + 1,
      apply: (graph, C, adjoint) => larfb_sweeps(graph, { S, r, order, stride, C, adjoint }),
    });
    for (const own of piecesOf({ start: 0, end: S.cols }, size)) {
      const sweeps = { S: columnsOf(S, own), r, order: order - own.start, stride };
      groups.push({ start: start + own.start, end: start + own.end, sweeps });
    }
  }
  return { groups, transforms };
}
