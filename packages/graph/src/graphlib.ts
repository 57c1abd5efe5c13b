import { Graph } from "@dagrejs/graphlib";
import type { EdgeKind, Trace, TraceTask } from "@supertile/runtime";
import { type Analysis, analysisOf } from "./analysis.js";
import { barrierJoins } from "./dependencies.js";
import { requireTrace } from "./validate.js";

export type GraphlibNode =
  | (TraceTask & { readonly wave: number; readonly critical: boolean; readonly barrier?: undefined })
  | { readonly barrier: true };

export type GraphlibGraph = Graph<Analysis, GraphlibNode, { readonly kind: EdgeKind | "barrier" }>;

/** The graph with a node for each task, named by its id, and one for each barrier. Its own label is its analysis. */
export function toGraphlib(trace: Trace): GraphlibGraph {
  const analysis = analysisOf(requireTrace("toGraphlib", trace));
  const critical = new Set(analysis.criticalPath);
  const graph: GraphlibGraph = new Graph();
  graph.setGraph(analysis);
  for (const task of trace.tasks) {
    graph.setNode(String(task.id), { ...task, wave: analysis.waves[task.id], critical: critical.has(task.id) });
  }
  for (const { from, to, kind } of trace.edges) graph.setEdge(String(from), String(to), { kind });
  for (const { name, before, after } of barrierJoins(trace)) {
    graph.setNode(name, { barrier: true });
    for (const id of before) graph.setEdge(String(id), name, { kind: "barrier" });
    for (const id of after) graph.setEdge(name, String(id), { kind: "barrier" });
  }
  return graph;
}
