import type { TraceEdge } from "@supertile/runtime";
import type { Subgraph } from "../drawing/layout.js";
import { firstWhere, type Model } from "./model.js";

/** On each side of the task: few enough to lay out at once, and to read without zooming. */
const DEPTH = 2;
const WIDTH = 6;

/** The nearest ancestors and descendants of a task. Where there are too many, those on the critical path come first. */
export function neighborhoodOf(
  { trace, predecessors, successors, critical, analysis }: Model,
  center: number,
): Subgraph {
  const chosen = new Set([center]);
  const remoteness = (id: number): number =>
    critical.has(id) ? -1 : Math.abs(analysis.waves[id] - analysis.waves[center]);
  for (const neighbors of [predecessors, successors]) {
    let layer = [center];
    for (let depth = 0; depth < DEPTH; depth++) {
      const next = new Set(layer.flatMap((id) => [...neighbors.of(id)]).filter((id) => !chosen.has(id)));
      layer = [...next].sort((a, b) => remoteness(a) - remoteness(b) || a - b).slice(0, WIDTH);
      for (const id of layer) chosen.add(id);
    }
  }
  const ids = [...chosen].sort((a, b) => a - b);
  const edgesInto = (id: number): TraceEdge[] => {
    const first = firstWhere(trace.edges.length, (at) => trace.edges[at].to >= id);
    return trace.edges.slice(first, first + predecessors.of(id).length).filter(({ from }) => chosen.has(from));
  };
  return { ids, edges: ids.flatMap(edgesInto) };
}
