// Whether one conductor can feed 64 workers on a factorisation of order 16,384.
import type { Trace } from "supertile";
import { defaultTileSize } from "supertile/blocks";
import { analyze } from "supertile/graph";
import { backToBack, finish, median, rounded, table, timerOf } from "../measure.js";
import { type Case, chosen, type Settings } from "../suite.js";
import { cases } from "./factorizations.js";

const WORKERS = 64;
const ORDER = 16_384;
/** Kernels are timed on this many tiles along a side. */
const TIMED_TILES = 8;

/** The conductor's own processor time, which workers that outnumber the cores do not add to. Before Node 22, the clock. */
function conductorMilliseconds(): number {
  const usage = (process as { threadCpuUsage?(): NodeJS.CpuUsage }).threadCpuUsage?.();
  return usage ? (usage.user + usage.system) / 1000 : performance.now();
}

/** The quickest of several runs, which asks most of the conductor. */
function traceOf({ name, ours }: Case, n: number, settings: Settings): Trace {
  const traces: Trace[] = [];
  const subject = ours(n, { ...settings, onTrace: (trace) => traces.push(trace) });
  backToBack([timerOf(subject)], 3);
  // Before the check of the result, which runs a graph of its own.
  const [quickest] = traces.toSorted((a, b) => analyze(a).work - analyze(b).work);
  finish(name, subject);
  return quickest;
}

export async function run(settings: Settings): Promise<void> {
  const { tileSize = defaultTileSize(ORDER) } = settings;
  const tiles = Math.ceil(ORDER / tileSize);
  const row = table(
    "Operation",
    "Tasks",
    `${WORKERS} workers take, per s`,
    "Threads",
    "Conductor enqueues, per s",
    "Ratio",
  );
  for (const operation of chosen(cases, settings)) {
    const times = traceOf(operation, TIMED_TILES * tileSize, { ...settings, tileSize });
    const { tasks } = traceOf(operation, tiles, { ...settings, tileSize: 1 });
    // At the rate per flop of the smaller run.
    const pace = analyze(times).work / operation.flops(TIMED_TILES * tileSize);
    const appetite = (1000 * WORKERS * tasks.length) / (pace * operation.flops(ORDER));
    // With tiles of one entry the graph is the same, and its time is all the scheduler's. The conductor also runs
    // its share of the tasks, so its rate is understated.
    for (const threads of [settings.threads, WORKERS]) {
      const subject = operation.ours(tiles, { ...settings, tileSize: 1, threads, policy: "critical-path" });
      const timer = (): number => {
        subject.reset?.();
        const start = conductorMilliseconds();
        subject.run();
        return conductorMilliseconds() - start;
      };
      const [spent] = backToBack([timer], settings.rounds);
      finish(operation.name, subject);
      const rate = (1000 * tasks.length) / median(spent);
      row(operation.name, tasks.length, rounded(appetite), threads, rounded(rate), (rate / appetite).toFixed(1));
    }
  }
}
