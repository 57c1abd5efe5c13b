import type { Trace } from "@supertile/runtime";
import { barrierJoins } from "../dependencies.js";
import { EDGE_STYLES, Scene } from "../drawing/scene.js";
import { operandLabels, printable, summaryLines, taskSentence } from "../words.js";
import { titleOf } from "./limits.js";

/** Graphviz reads backslash escapes and HTML entities in a quoted label. */
function quoted(...lines: string[]): string {
  const escaped = lines.map((line) => printable(line).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;"));
  return `"${escaped.join("\\n")}"`;
}

export function toDot(trace: Trace): string {
  const scene = new Scene(trace);
  const bold = (critical: boolean): string => (critical ? ", penwidth=3, color=black" : "");
  const key = "edges: solid read-after-write, dashed write-after-read, dotted write-after-write; bold: critical path";
  const statements = [
    `graph [label=${quoted(titleOf(trace), ...summaryLines(trace, scene.analysis), key)}, labelloc=t, fontname=Helvetica]`,
    'node [shape=box, style="filled,rounded", penwidth=0, fontname=Helvetica]',
    "edge [color=gray45]",
    ...trace.tasks.map((task) => {
      const { id, kernel } = task;
      const { fill, ink } = scene.paintOf(id);
      const text = `label=${quoted(`${id} ${kernel}`, operandLabels(trace, task).writes)}, tooltip=${quoted(taskSentence(trace, task))}`;
      return `${id} [${text}, fillcolor="${fill}", fontcolor="${ink}"${bold(scene.critical.has(id))}]`;
    }),
    ...trace.edges.map(({ from, to, kind }) => {
      return `${from} -> ${to} [style=${EDGE_STYLES[kind].dot}, tooltip="${kind}"${bold(scene.isCriticalEdge(from, to))}]`;
    }),
    ...barrierJoins(trace).flatMap(({ name, before, after }) => [
      `"${name}" [label=barrier, fillcolor=gray85, width=3, height=0.2]`,
      `{${before.join(" ")}} -> "${name}" -> {${after.join(" ")}} [color=gray80]`,
    ]),
  ];
  return `digraph tasks {\n${statements.map((statement) => `  ${statement};\n`).join("")}}\n`;
}
