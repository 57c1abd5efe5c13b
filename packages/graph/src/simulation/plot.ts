// Speed-up and utilisation against the number of workers, as an SVG file.
import { svgFile, svgText, tickStep } from "../drawing/picture.js";
import { PALETTE } from "../drawing/scene.js";
import { rounded } from "../words.js";

export interface Series {
  readonly name: string;
  readonly points: readonly { readonly workers: number; readonly speedup: number; readonly utilization: number }[];
}

const [WIDTH, HEIGHT, TOP] = [360, 260, 100];
/** The palette without its yellow, which is faint as a line; dashes tell the series apart too. */
const COLORS = [5, 6, 2, 4, 1, 0].map((index) => PALETTE[index].fill);
const DASHES = ["none", "8 4", "2 3", "10 3 2 3", "5 5"];

function stroke(index: number): string {
  return `fill="none" stroke="${COLORS[index % COLORS.length]}" stroke-width="2.2" stroke-dasharray="${DASHES[index % DASHES.length]}"`;
}

interface Panel {
  readonly left: number;
  readonly name: string;
  readonly top: number;
  value(point: Series["points"][number]): number;
  ideal(workers: number): number;
}

/** Workers are on a logarithmic axis. */
function drawPanel({ left, name, top, value, ideal }: Panel, series: readonly Series[], counts: number[]): string[] {
  const [least, most] = [counts[0], counts[counts.length - 1]];
  const x = (workers: number): number =>
    left + WIDTH * (most > least ? Math.log(workers / least) / Math.log(most / least) : 0.5);
  const y = (height: number): number => TOP + HEIGHT * (1 - height / top);
  const path = (points: number[][]): string =>
    `M${points.map(([workers, height]) => `${x(workers).toFixed(1)} ${y(height).toFixed(1)}`).join("L")}`;
  const parts = [svgText(left, TOP - 16, name), svgText(left + WIDTH / 2, TOP + HEIGHT + 40, "workers", "middle")];
  for (let tick = 0, step = tickStep(top, 6); tick <= top; tick += step) {
    parts.push(
      `<path d="M${left} ${y(tick)}h${WIDTH}" stroke="#dfe3e8"/>`,
      svgText(left - 8, y(tick) + 4, rounded(tick), "end"),
    );
  }
  let labelled = Number.NEGATIVE_INFINITY;
  for (const workers of counts) {
    if (x(workers) < labelled + 30) continue;
    labelled = x(workers);
    parts.push(svgText(labelled, TOP + HEIGHT + 20, `${workers}`, "middle"));
  }
  const curve = Array.from({ length: 41 }, (_, at) => least * (most / least) ** (at / 40));
  const reachable = curve.map((workers) => [workers, ideal(workers)]).filter(([, height]) => height <= top * 1.001);
  if (reachable.length > 0) parts.push(`<path d="${path(reachable)}" fill="none" stroke="#8a929c"/>`);
  for (const [index, { points }] of series.entries()) {
    const places = points.map((point) => [point.workers, value(point)]).sort(([a], [b]) => a - b);
    parts.push(`<path class="series" d="${path(places)}" ${stroke(index)}/>`);
    parts.push(
      ...places.map(
        ([workers, height]) =>
          `<circle cx="${x(workers)}" cy="${y(height)}" r="3.5" fill="${COLORS[index % COLORS.length]}"/>`,
      ),
    );
  }
  return parts;
}

export function plotScaling(title: string, subtitle: string, series: readonly Series[]): string {
  const points = series.flatMap((each) => each.points);
  const counts = [...new Set(points.map(({ workers }) => workers))].sort((a, b) => a - b);
  const best = Math.max(...points.map(({ speedup }) => speedup));
  const panels: Panel[] = [
    {
      left: 64,
      name: "Speed-up",
      top: Math.min(1.5 * best, counts[counts.length - 1]),
      value: ({ speedup }) => speedup,
      ideal: (workers) => workers,
    },
    {
      left: 136 + WIDTH,
      name: "Utilisation, %",
      top: 100,
      value: ({ utilization }) => 100 * utilization,
      ideal: () => 100,
    },
  ];
  const lines = [...series.map(({ name }, index) => [stroke(index), name]), ['stroke="#8a929c"', "ideal"]];
  const y = TOP + HEIGHT + 70;
  const key = lines.map(
    ([style, name], at) => `<path d="M${64 + 136 * at} ${y - 4}h28" ${style}/>${svgText(98 + 136 * at, y, name)}`,
  );
  const parts = [svgText(20, 54, subtitle), ...panels.flatMap((panel) => drawPanel(panel, series, counts)), ...key];
  return svgFile(title, 2 * WIDTH + 176, y + 20, parts);
}
