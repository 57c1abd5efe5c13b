import { setTimeout } from "node:timers/promises";

/** One thing to time. */
export interface Subject {
  /** Restores the input; not timed. */
  reset?(): void;
  run(): void;
  /** The last run's error, in the units of the tests: it must be of order one. */
  error?(): number;
  dispose?(): void;
}

/** Gives the milliseconds of one more run. */
export type Timer = () => number | Promise<number>;

/** Long enough for the last contestant's threads to stop spinning. */
const PAUSE_MILLISECONDS = 150;
const ERROR_LIMIT = 30;

export function timerOf(subject: Subject): () => number {
  return () => {
    subject.reset?.();
    const start = performance.now();
    subject.run();
    return performance.now() - start;
  };
}

/** Checks the last result, and frees the subject. */
export function finish(name: string, subject: Subject): void {
  const error = subject.error?.() ?? 0;
  subject.dispose?.();
  if (!(error < ERROR_LIMIT)) throw new Error(`${name} gave a wrong result: its scaled error is ${error}`);
}

/** Runs the timers in turn, once to warm up and then `rounds` times, so that all meet the same noise. */
export async function inTurn(timers: readonly Timer[], rounds: number): Promise<number[][]> {
  const times: number[][] = timers.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, timer] of timers.entries()) {
      await setTimeout(PAUSE_MILLISECONDS);
      const time = await timer();
      if (round > 0) times[index].push(time);
    }
  }
  return times;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of GFLOP/s, with half of their range. */
export function formatRate(flops: number, times: readonly number[]): string {
  const rates = times.map((time) => flops / time / 1e6);
  return `${median(rates).toFixed(1)} ± ${((Math.max(...rates) - Math.min(...rates)) / 2).toFixed(1)}`;
}

/** How many times as fast the first was as the second: the median over the rounds. */
export function speedRatio(times: readonly number[], rivalTimes: readonly number[]): number {
  return median(times.map((time, round) => rivalTimes[round] / time));
}

/** Prints a Markdown table a row at a time. */
export function table(...headings: string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);
  row(...headings);
  console.log(`|${"---|".repeat(headings.length)}`);
  return row;
}
