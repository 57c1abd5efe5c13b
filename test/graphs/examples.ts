import { kernels, lu, TaskGraph, TiledMatrix } from "supertile/blocks";
import { record, tiled } from "../support/graphs.js";
import { random } from "../support/inputs.js";

/** Markup, quotes, escapes and a control character, none of which may mean anything in any format. */
export const ODD_NAME = `</script><b id="x">&amp;'\\N\u0007`;

export function luGraph(tiles, pivoting = "none", { name = "A", barriers = false } = {}) {
  const graph = new TaskGraph({ execute: false, barriers });
  lu(graph, TiledMatrix.symbolic(100 * tiles, 100 * tiles, { tileSize: 100, name }), { pivoting });
  return graph.trace();
}

export function luRun(tiles, options = {}) {
  const graph = new TaskGraph({ threads: 2, trace: true, ...options });
  lu(graph, tiled(random(20 * tiles, 20 * tiles), 20));
  return graph.trace();
}

/** A graph with an edge of each kind: 0 → 1 → 2 and 0 → 2. */
export function threeKinds() {
  const A = TiledMatrix.symbolic(8, 8, { tileSize: 4 });
  return record((graph) => {
    kernels.laset(graph, { A: A.tile(0, 0) });
    kernels.lacpy(graph, { A: A.tile(0, 0), B: A.tile(1, 1) });
    kernels.laset(graph, { A: A.tile(0, 0) });
  });
}
