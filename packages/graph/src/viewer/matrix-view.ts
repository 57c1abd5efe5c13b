// The tiles at the present time: how far each has come, and which the running tasks read and write.
import type { FinishedTask, TraceMatrix } from "@supertile/runtime";
import { forEachTile } from "../tiles.js";
import { taskSentence } from "../words.js";
import { byId, element, oncePerFrame, type Surface, surfaceOf } from "./dom.js";
import { firstWhere, type Model } from "./model.js";

const [CAPTION, GAP, LARGEST_CELL, NARROWEST] = [20, 14, 96, 26];
/** How many matrices are shown together. */
const TOGETHER = 4;

interface Grid {
  readonly index: number;
  readonly matrix: TraceMatrix;
  /** For each tile that is used, by row + col·tileRows, the tasks that write it. They end in this order. */
  readonly writers: Map<number, FinishedTask[]>;
  /** Entries touched, all told. */
  traffic: number;
}

interface Placed {
  readonly grid: Grid;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

function gridsOf({ trace, lanes }: Model): Grid[] {
  const grids = trace.matrices.map((matrix, index): Grid => ({ index, matrix, writers: new Map(), traffic: 0 }));
  for (const task of lanes.flat().sort((a, b) => a.end - b.end)) {
    for (const operand of task.operands) {
      const grid = grids[operand.matrix];
      const { tileRows, tileHeight, tileWidth, rows, cols } = grid.matrix;
      forEachTile(operand, (row, col) => {
        const key = row + col * tileRows;
        if (!grid.writers.has(key)) grid.writers.set(key, []);
        if (operand.access !== "read") grid.writers.get(key)?.push(task);
        grid.traffic += Math.min(rows, tileHeight) * Math.min(cols, tileWidth);
      });
    }
  }
  // A small workspace that every task touches has little to show.
  return grids.sort((a, b) => b.traffic * b.writers.size - a.traffic * a.writers.size);
}

/** Sets grids on shelves. The first has cells of side `cell`; slender tiles, such as those of pivots, get less room. */
function shelve(
  grids: readonly Grid[],
  cell: number,
  room: number,
): { placed: Placed[]; right: number; bottom: number } {
  const side = Math.max(grids[0].matrix.tileHeight, grids[0].matrix.tileWidth);
  const scaled = (entries: number): number => cell * Math.max(0.3, Math.min(1, entries / side));
  let [x, y, right, bottom] = [0, CAPTION, 0, 0];
  const placed = grids.map((grid): Placed => {
    const { tileRows, tileCols, tileHeight, tileWidth, rows, cols } = grid.matrix;
    const [width, height] = [scaled(Math.min(cols, tileWidth)), scaled(Math.min(rows, tileHeight))];
    const across = Math.max(NARROWEST, tileCols * width);
    if (x > 0 && x + across > room) [x, y] = [0, bottom + CAPTION + GAP / 2];
    const place = { grid, x, y, width, height };
    [right, bottom] = [Math.max(right, x + across), Math.max(bottom, y + tileRows * height)];
    x += across + GAP;
    return place;
  });
  return { placed, right, bottom };
}

export class MatrixView {
  private readonly canvas = byId<HTMLCanvasElement>("matrix");
  private readonly choice = byId<HTMLSelectElement>("matrix-choice");
  private readonly grids: readonly Grid[];
  private placed: readonly Placed[] = [];

  constructor(private readonly model: Model) {
    this.grids = gridsOf(model);
    const names = [
      this.grids.length > TOGETHER ? "the most used" : "all matrices",
      ...this.grids.map(({ matrix }) => matrix.name),
    ];
    this.choice.append(...names.map((name) => element("option", name)));
    this.choice.hidden = this.grids.length < 2;
    const redraw = oncePerFrame(() => this.draw());
    this.choice.onchange = redraw;
    model.on(["time", "theme"], redraw);
    new ResizeObserver(() => this.draw()).observe(this.canvas);
    this.canvas.onclick = ({ offsetX, offsetY }) => this.pick(offsetX, offsetY);
  }

  /** Selects the task that is writing a tile, or else the next to, or else the last. */
  private pick(pointX: number, pointY: number): void {
    for (const { grid, x, y, width, height } of this.placed) {
      const [row, col] = [Math.floor((pointY - y) / height), Math.floor((pointX - x) / width)];
      const { tileRows } = grid.matrix;
      const writers = (row >= 0 && row < tileRows && grid.writers.get(row + col * tileRows)) || [];
      const task = writers[this.writesDone(writers)] ?? writers.at(-1);
      if (task) this.model.select(task.id);
    }
  }

  private writesDone(writers: readonly FinishedTask[]): number {
    return firstWhere(writers.length, (at) => writers[at].end > this.model.time);
  }

  private arrange({ width, height }: Surface): Placed[] {
    const { selectedIndex } = this.choice;
    const grids = selectedIndex > 0 ? [this.grids[selectedIndex - 1]] : this.grids.slice(0, TOGETHER);
    for (let cell = LARGEST_CELL; ; cell *= 0.97) {
      const { placed, right, bottom } = shelve(grids, cell, width);
      if ((right > width || bottom > height) && cell > 0.01) continue;
      return placed.map((each) => ({ ...each, x: each.x + (width - right) / 2, y: each.y + (height - bottom) / 2 }));
    }
  }

  private draw(): void {
    const surface = surfaceOf(this.canvas);
    const running = this.model.running();
    this.placed = this.arrange(surface);
    for (const placed of this.placed) this.drawGrid(surface, placed, running);
    const sentences = running.slice(0, 8).map((task) => taskSentence(this.model.trace, task));
    this.canvas.setAttribute("aria-label", `Tiles in use. ${sentences.join("; ") || "None"}.`);
  }

  private drawGrid({ pen, colors }: Surface, { grid, x, y, width, height }: Placed, running: FinishedTask[]): void {
    const { name, rows, cols, tileRows, tileCols } = grid.matrix;
    const side = Math.min(width, height);
    const gap = side > 20 ? 2 : side > 4 ? 1 : 0;
    const box = (row: number, col: number, inset = 0): [number, number, number, number] => {
      return [x + col * width + inset, y + row * height + inset, width - gap - 2 * inset, height - gap - 2 * inset];
    };
    const room = Math.max(NARROWEST, tileCols * width);
    Object.assign(pen, { textAlign: "left", fillStyle: colors.ink });
    pen.fillText(room > 120 ? `${name}, ${rows}×${cols}` : name, x, y - CAPTION / 2, room + GAP / 2);
    for (const [key, writers] of grid.writers) {
      const place = box(key % tileRows, Math.floor(key / tileRows));
      pen.fillStyle = colors.faint;
      pen.fillRect(...place);
      pen.globalAlpha = this.writesDone(writers) / Math.max(1, writers.length);
      pen.fillStyle = colors.done;
      pen.fillRect(...place);
      pen.globalAlpha = 1;
    }
    pen.textAlign = "center";
    pen.lineWidth = Math.max(1, Math.min(5, side / 6));
    for (const writing of [true, false]) {
      for (const { id, kernel, operands } of running) {
        const { fill, ink } = this.model.paintOf(id);
        for (const operand of operands) {
          if (operand.matrix !== grid.index || (operand.access !== "read") !== writing) continue;
          forEachTile(operand, (row, col) => {
            Object.assign(pen, { fillStyle: fill, strokeStyle: fill });
            if (writing) pen.fillRect(...box(row, col));
            else pen.strokeRect(...box(row, col, pen.lineWidth / 2));
            if (!writing || height < 16 || width < 6 * kernel.length) return;
            pen.fillStyle = ink;
            pen.fillText(kernel, x + (col + 0.5) * width - gap / 2, y + (row + 0.5) * height, width - 2 * gap);
          });
        }
      }
    }
  }
}
