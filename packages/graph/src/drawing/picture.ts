// A laid-out graph as SVG elements, for a file and for the viewer. Lines and captions take `currentColor`.
import { escapeMarkup, taskSentence } from "../words.js";
import { type Layout, NODE_HEIGHT, type PlacedTask, type Point, ROW_GAP } from "./layout.js";
import { EDGE_STYLES, type Scene } from "./scene.js";

export const MONOSPACE = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";
/** Room on the left of a layout for the numbers of the waves. */
export const GUTTER = 76;

const ARROW =
  '<marker id="arrow" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="8" markerHeight="8" ' +
  'markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0.5L8 4L0 7.5z" fill="currentColor"/></marker>';

const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** From the bottom of one task to the top of the other, rounding off each bend. */
function route(from: PlacedTask, to: PlacedTask, points: readonly Point[]): string {
  const bends = points.slice(1, -1);
  const port = ({ x, y, width }: PlacedTask, toward: Point, side: number): Point => ({
    x: x + 0.4 * width * Math.tanh((toward.x - x) / width),
    y: y + (side * NODE_HEIGHT) / 2,
  });
  const end = port(to, bends.length > 1 ? bends[bends.length - 1] : from, -1);
  if (bends.length <= 1) return `M${at(port(from, to, 1))}L${at(end)}`;
  const curves = bends.map((bend, index) => {
    const next = bends[index + 1];
    return `Q${at(bend)} ${at(next ? { x: (bend.x + next.x) / 2, y: (bend.y + next.y) / 2 } : end)}`;
  });
  return `M${at(port(from, bends[0], 1))}${curves.join("")}`;
}

export function lineStyle(dashes: string, critical: boolean): string {
  const weight = critical ? 'stroke-width="2.6"' : 'stroke-width="1.1" opacity="0.5"';
  return `fill="none" stroke="currentColor" ${weight} stroke-dasharray="${dashes}"`;
}

function drawTask(scene: Scene, { id, x, y, width, lines }: PlacedTask): string {
  const { fill, ink } = scene.paintOf(id);
  const critical = scene.critical.has(id);
  const outline = critical ? ' stroke="currentColor" stroke-width="3"' : "";
  const [name, tiles] = lines.map(escapeMarkup);
  return (
    `<g class="task${critical ? " critical" : ""}" data-task="${id}" transform="translate(${at({ x, y })})">` +
    `<title>${escapeMarkup(taskSentence(scene.trace, scene.trace.tasks[id]))}</title>` +
    `<rect x="${-width / 2}" y="${-NODE_HEIGHT / 2}" width="${width}" height="${NODE_HEIGHT}" rx="7" fill="${fill}"${outline}/>` +
    `<text y="-3" fill="${ink}" font-weight="bold">${name}</text><text y="12" fill="${ink}">${tiles}</text></g>`
  );
}

/** Each row's wave, and a rule above a row that follows a barrier. */
function drawRows({ trace, analysis }: Scene, { tasks, width }: Layout): string[] {
  const heights = new Map(tasks.map(({ id, y }) => [analysis.waves[id], y]));
  const caption = (text: string, y: number): string =>
    `<text x="${-GUTTER}" y="${y + 4}" fill="currentColor" opacity="0.7" text-anchor="start">${text}</text>`;
  const rules = trace.barriers.flatMap((next) => {
    const y = (heights.get(analysis.waves[next]) ?? 0) - (NODE_HEIGHT + ROW_GAP) / 2;
    const rule = `<path class="barrier" d="M-16 ${y}H${width}" stroke="currentColor" stroke-width="5" opacity="0.3"/>`;
    return y > 0 ? [rule, caption("barrier", y)] : [];
  });
  return [...[...heights].map(([wave, y]) => caption(`wave ${wave}`, y)), ...rules];
}

export function drawLayout(scene: Scene, layout: Layout): string {
  const placed = new Map(layout.tasks.map((task) => [task.id, task]));
  const edges = layout.edges.map(({ from, to, kind, points }) => {
    const path = route(placed.get(from) as PlacedTask, placed.get(to) as PlacedTask, points);
    const style = lineStyle(EDGE_STYLES[kind].dashes, scene.isCriticalEdge(from, to));
    const ends = `data-from="${from}" data-to="${to}"`;
    return `<path class="edge" ${ends} d="${path}" ${style} marker-end="url(#arrow)"><title>${kind}</title></path>`;
  });
  return [
    `<g font-family="${MONOSPACE}" font-size="12" text-anchor="middle">${ARROW}`,
    ...drawRows(scene, layout),
    ...edges,
    ...layout.tasks.map((task) => drawTask(scene, task)),
    "</g>",
  ].join("\n");
}

/** What each kind of line means, as its attributes and a caption. */
export function lineKey({ trace }: Scene): [style: string, caption: string][] {
  const kinds = [...new Set(trace.edges.map(({ kind }) => kind))].sort();
  const key = kinds.map((kind): [string, string] => [lineStyle(EDGE_STYLES[kind].dashes, false), kind]);
  return [[lineStyle("none", true), "critical path"], ...key];
}

/** A whole file, on white, so that it reads alike wherever it is put. */
export function svgFile(title: string, width: number, height: number, parts: readonly string[]): string {
  const [w, h] = [Math.ceil(width), Math.ceil(height)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${w}" height="${h}" viewBox="0 0 ${w} ${h}" color="#1b1f24" font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13">`,
    `<title>${escapeMarkup(title)}</title>`,
    '<rect width="100%" height="100%" fill="#ffffff"/>',
    `<text x="20" y="32" font-size="17" font-weight="bold" fill="currentColor">${escapeMarkup(title)}</text>`,
    ...parts,
    "</svg>\n",
  ].join("\n");
}

export function svgText(x: number, y: number, text: string, anchor = "start"): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}" fill="currentColor">${escapeMarkup(text)}</text>`;
}
