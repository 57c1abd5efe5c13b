import type { Trace } from "@supertile/runtime";
import { CHARACTER_WIDTH, layOut, layoutSize, wholeOf } from "../drawing/layout.js";
import { drawLayout, GUTTER, lineKey, svgFile, svgText } from "../drawing/picture.js";
import { Scene } from "../drawing/scene.js";
import { summaryLines } from "../words.js";
import { MAX_LAYOUT_SIZE, titleOf, tooLargeFor } from "./limits.js";

const MARGIN = 20;
const LINE = 20;
const LEAST_WIDTH = 520;

export function toSvg(trace: Trace): string {
  const scene = new Scene(trace);
  const whole = wholeOf(scene);
  if (layoutSize(scene, whole) > MAX_LAYOUT_SIZE) throw tooLargeFor("svg", "too many long edges");
  const layout = layOut(scene, whole);
  const title = titleOf(trace);
  const width = Math.max(LEAST_WIDTH, layout.width + GUTTER, 10 * title.length) + 2 * MARGIN;
  const parts = summaryLines(trace, scene.analysis).map((line, row) => svgText(MARGIN, 54 + LINE * row, line));
  let y = 80;
  const swatches = [...scene.paints].map(([kernel, { fill }]) => [
    `<rect y="-11" width="22" height="13" rx="3" fill="${fill}"/>`,
    kernel,
  ]);
  const lines = lineKey(scene).map(([style, caption]) => [`<path d="M0 -4H22" ${style}/>`, caption]);
  for (const key of [swatches, lines]) {
    let x = width;
    for (const [sample, caption] of key) {
      const room = 48 + CHARACTER_WIDTH * caption.length;
      if (x + room > width) [x, y] = [MARGIN, y + LINE];
      parts.push(`<g transform="translate(${x.toFixed(1)} ${y})">${sample}${svgText(28, 0, caption)}</g>`);
      x += room;
    }
  }
  const top = y + 1.5 * LINE;
  parts.push(`<g transform="translate(${MARGIN + GUTTER} ${top})">`, drawLayout(scene, layout), "</g>");
  return svgFile(title, width, top + layout.height + MARGIN, parts);
}
