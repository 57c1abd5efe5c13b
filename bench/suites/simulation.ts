// Predictions against real runs. Kernel times come from other runs than those that are predicted.
import type { Trace } from "supertile";
import { simulate } from "supertile/graph";
import { backToBack, finish, formatExcess, formatTime, median, speedRatio, table, timerOf } from "../measure.js";
import { chosen, type Settings, sizesOf } from "../suite.js";
import { cases } from "./factorizations.js";

const SIZES = [1000, 2000, 4096];
const WORKERS = [1, 2];

export async function run(settings: Settings): Promise<void> {
  const sources = WORKERS.map((threads) => `Error with times from ${threads} thread${threads > 1 ? "s" : ""}`);
  const row = table("Operation", "n", "Workers", "Real", ...sources);
  for (const { name, ours } of chosen(cases, settings)) {
    for (const n of sizesOf(SIZES, settings)) {
      const current = { ...settings };
      const subject = ours(n, current);
      const traces: Trace[][] = WORKERS.map(() => []);
      const timer = (threads: number, onTrace?: (trace: Trace) => void) => (): number => {
        Object.assign(current, { threads, onTrace });
        return timerOf(subject)();
      };
      const untraced = WORKERS.map((threads) => timer(threads));
      const traced = WORKERS.map((threads, index) => timer(threads, (trace) => traces[index].push(trace)));
      const real = backToBack([...untraced, ...traced], settings.rounds);
      for (const [index, workers] of WORKERS.entries()) {
        const errors = traces.map(([_warmUp, ...runs]) => {
          const predicted = runs.map((times) => simulate(times, { workers, times }).milliseconds);
          return formatExcess(speedRatio(real[index], predicted));
        });
        row(name, n, workers, formatTime(median(real[index])), ...errors);
      }
      finish(name, subject);
    }
  }
}
