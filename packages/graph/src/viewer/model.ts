// What the views share. Each changes it, and all follow.
import type { FinishedTask, Trace } from "@supertile/runtime";
import { isTimed, Neighbors, NONE } from "../dependencies.js";
import { Scene } from "../drawing/scene.js";
import { lanesOf, lengthOf, type ReadyCurve, readyCurve } from "../statistics.js";

/** `"focus"` is the selected task or kernel. */
type Change = "focus" | "time" | "theme";

/** The first index in 0..count at which `isPast` holds; it must hold from there on. */
export function firstWhere(count: number, isPast: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export class Model extends Scene {
  readonly predecessors: Neighbors;
  readonly successors: Neighbors;
  /** There are none, and no curve, for a graph with no times. */
  readonly lanes: readonly (readonly FinishedTask[])[];
  readonly ready: ReadyCurve | undefined;
  readonly length: number;
  time = 0;
  selected = NONE;
  kernel: string | undefined;
  ancestors = new Set<number>();
  descendants = new Set<number>();
  /** Whether each task is the selected one, or an ancestor or descendant of it. */
  private readonly related: Uint8Array;
  private readonly listeners: Record<Change, (() => void)[]> = { focus: [], time: [], theme: [] };

  constructor(trace: Trace) {
    super(trace);
    this.predecessors = new Neighbors(trace, "predecessors");
    this.successors = new Neighbors(trace, "successors");
    this.lanes = isTimed(trace) ? lanesOf(trace) : [];
    this.ready = isTimed(trace) ? readyCurve(trace) : undefined;
    this.length = lengthOf(trace);
    this.related = new Uint8Array(trace.tasks.length);
  }

  on(changes: readonly Change[], listener: () => void): void {
    for (const change of changes) this.listeners[change].push(listener);
  }

  announce(change: Change): void {
    for (const listener of this.listeners[change]) listener();
  }

  /** Also moves the time into the task. */
  select(id: number): void {
    const task = this.trace.tasks[id];
    this.selected = task ? id : NONE;
    this.kernel = undefined;
    this.ancestors = task ? this.predecessors.reachedFrom(id) : new Set();
    this.descendants = task ? this.successors.reachedFrom(id) : new Set();
    this.related.fill(0);
    for (const relatives of [this.ancestors, this.descendants, [id]])
      for (const each of relatives) this.related[each] = 1;
    this.announce("focus");
    if (task?.end !== undefined) this.seek((Number(task.start) + task.end) / 2);
  }

  toggleKernel(kernel: string): void {
    this.kernel = this.kernel === kernel ? undefined : kernel;
    this.selected = NONE;
    this.announce("focus");
  }

  seek(time: number): void {
    this.time = Math.max(0, Math.min(this.length, time));
    this.announce("time");
  }

  /** Whether a task lies outside what is selected. */
  isDim(id: number): boolean {
    if (this.kernel !== undefined) return this.trace.tasks[id].kernel !== this.kernel;
    return this.selected !== NONE && !this.related[id];
  }

  /** The place in a worker's lane of the first task that ends after `time`. */
  placeAt(worker: number, time: number): number {
    const lane = this.lanes[worker];
    return firstWhere(lane.length, (place) => lane[place].end > time);
  }

  running(): FinishedTask[] {
    return this.lanes
      .map((lane, worker) => lane[this.placeAt(worker, this.time)])
      .filter((task) => task?.start <= this.time);
  }
}
