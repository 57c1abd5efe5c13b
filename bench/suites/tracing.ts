// What keeping a trace costs. A second untraced contestant shows how small a difference can be measured.
import type { Trace } from "supertile";
import { backToBack, finish, formatExcess, formatTime, median, speedRatio, table, timerOf } from "../measure.js";
import { chosen, type Settings, sizesOf } from "../suite.js";
import { cases } from "./factorizations.js";

const SIZES = [1000, 2000, 4096];
/** A difference of a percent takes many runs to see: each round has as many as make this many flops, within limits. */
const ROUND_FLOPS = 2e10;
const [LEAST_RUNS, MOST_RUNS] = [5, 100];

export async function run(settings: Settings): Promise<void> {
  const row = table("Operation", "n", "Tasks", "Runs", "Untraced", "Traced", "Untraced again");
  for (const { name, flops, ours } of chosen(cases, settings)) {
    for (const n of sizesOf(SIZES, settings)) {
      let tasks = 0;
      const count = (trace: Trace): void => {
        tasks = trace.tasks.length;
      };
      const current = { ...settings };
      const subject = ours(n, current);
      const timers = [undefined, count, undefined].map((onTrace) => () => {
        current.onTrace = onTrace;
        return timerOf(subject)();
      });
      const runs = settings.rounds * Math.max(LEAST_RUNS, Math.min(MOST_RUNS, Math.ceil(ROUND_FLOPS / flops(n))));
      const [off, ...others] = backToBack(timers, runs);
      row(name, n, tasks, runs, formatTime(median(off)), ...others.map((own) => formatExcess(speedRatio(off, own))));
      finish(name, subject);
    }
  }
}
