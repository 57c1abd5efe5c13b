// Van Zee, van de Geijn and Quintana-Ortí, "Restructuring the QR Algorithm for High-Performance Application of Givens
// Rotations".
import { lasr } from "@supertile/kernels/tile/spectral/qr-iteration";
import { checkOptions, invalidArgument, oneOf } from "@supertile/matrix";
import { requireViews, type TaskGraph, type TileView } from "@supertile/runtime";
import { requireApart, requireDense, requireFit, requireOperands } from "../operands.js";
import { rowBlocks, tableBeside, whole } from "./storage.js";

export const ROTATION_VARIANTS = ["wavefront", "sweeps"] as const;

export interface RotationOptions {
  /** `"wavefront"`, the default, passes over Z once for many sweeps; `"sweeps"` once for each. They round alike. */
  readonly variant?: (typeof ROTATION_VARIANTS)[number];
}

/** Rows do not mix, so each row of tiles is a task. */
export function enqueueRotations(
  graph: TaskGraph,
  Z: TileView,
  places: TileView,
  G: TileView,
  wavefront: boolean,
): void {
  for (const rows of rowBlocks(Z)) lasr(graph, { places: whole(places), sweeps: whole(G), Z: rows, wavefront });
}

/**
 * Applies k sweeps of plane rotations to the n columns of a column-major Z; 6mk(n − 1) flops. G is (n − 1) × 2k,
 * column-major and float64. Row i of its columns 2j and 2j + 1 holds the c and s with which sweep j takes Z's columns i
 * and i + 1, (x, y), to (c·x + s·y, c·y − s·x).
 */
export function applyRotations(graph: TaskGraph, Z: TileView, G: TileView, options: RotationOptions = {}): void {
  checkOptions("applyRotations", options, { variant: oneOf(ROTATION_VARIANTS) });
  requireOperands("applyRotations", graph, { Z });
  requireViews("applyRotations", { G });
  requireDense("applyRotations", { Z, G });
  requireFit("applyRotations", G.rows === Math.max(0, Z.cols - 1) && G.cols % 2 === 0, { Z, G });
  requireApart("applyRotations", Z, G);
  if (G.dtype !== "float64") throw invalidArgument(`G of applyRotations must be float64, not ${G.dtype}`);
  if ([Z, G].some((A) => !A.store.layout.spec.columnMajor || A.transposed)) {
    throw invalidArgument('applyRotations needs matrices with layout "column-major" that are not transposed');
  }
  if (Z.isEmpty || G.isEmpty) return;
  const places = tableBeside(Z, Z.cols, 1, "places");
  const indices = Float64Array.from({ length: Z.cols }, (_, i) => i);
  if (graph.executes) places.setSubmatrix(0, 0, indices);
  enqueueRotations(graph, Z, places, G, options.variant !== "sweeps");
}
