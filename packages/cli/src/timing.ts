// Timing, for `supertile bench` and for the suite in bench/.

export interface Timed {
  /** Restores the input; not timed. */
  reset?(): void;
  run(): void;
}

/** The mean milliseconds of a run, over as many as fill `least` milliseconds, and at least one. */
export function sample(timed: Timed, least: number): number {
  let [runs, spent] = [0, 0];
  const end = performance.now() + least;
  // Without a reset to leave out, runs go in growing batches, so that reading the clock costs nothing.
  for (let batch = 1, now = 0; now < end; batch = timed.reset ? 1 : Math.ceil(runs / 4)) {
    timed.reset?.();
    const start = performance.now();
    for (let run = 0; run < batch; run++) timed.run();
    now = performance.now();
    spent += now - start;
    runs += batch;
  }
  return spent / runs;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Half of the range, as a share of the median. */
export function spread(values: readonly number[]): number {
  return (Math.max(...values) - Math.min(...values)) / 2 / median(values);
}

/** To three digits. */
export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

export function formatTime(milliseconds: number): string {
  const time = rounded(milliseconds);
  if (time < 1) return `${rounded(1000 * time)} µs`;
  return time < 1000 ? `${time} ms` : `${rounded(time / 1000)} s`;
}
