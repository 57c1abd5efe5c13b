import type { TaskGraph, TileView } from "@supertile/runtime";
import {
  applyOrthogonal,
  applyTransform,
  type OrthogonalFactor,
  productOf,
  type Transform,
} from "../reductions/orthogonal.js";
import { inTypeOf } from "./storage.js";

/**
 * Multiplies a condensed matrix's vectors Z by a reduction's Q. Q's last reflectors touch only the last rows, and cost
 * half as much while those are still a diagonal block of Z, before divide and conquer merges it with the one above.
 */
export class BackTransformation {
  private readonly remaining: Transform[];

  constructor(
    private readonly graph: TaskGraph,
    private readonly Q: OrthogonalFactor,
  ) {
    this.remaining = [...(Q.transforms ?? [])];
  }

  /** Applies what it can to a real Z that is block diagonal, and whose last block starts at `start`. */
  advance(Z: TileView, start: number): void {
    const { graph, Q, remaining } = this;
    if (Z.dtype !== Q.source.dtype || Z.rows !== Q.order) return;
    const later = remaining.splice(remaining.findLastIndex((transform) => transform.start < start) + 1);
    for (const transform of later.reverse()) applyTransform(graph, transform, Z, false, start);
  }

  /** Applies the rest to a real Z, and returns the product, which is in Z if Q is real too. */
  finish(Z: TileView): TileView {
    const { graph, Q } = this;
    const V = inTypeOf(graph, Q.source, Z);
    applyOrthogonal(graph, productOf(Q.order, Q.source, this.remaining), V);
    return V;
  }
}
