// One operation at one order, run by several contestants in turn so that all meet the same noise.
import { setTimeout } from "node:timers/promises";
import { ERROR_LIMIT, formatTime, median, type Subject, sample, speedRatio, spread } from "./measure.js";
import type { Result } from "./report/results.js";
import type { Settings } from "./suite.js";

/** A contestant with its inputs ready. */
export interface Runner {
  /** The mean milliseconds of the runs that fill `least` milliseconds. */
  sample(least: number): number | Promise<number>;
  /** Frees the inputs, and gives the last result's error if it is checked. */
  finish(): number | undefined | Promise<number | undefined>;
}

export interface Contestant {
  readonly name: string;
  /** A peer's faults are reported; ours also fail the run. */
  readonly peer?: "native" | "javascript";
  /** Milliseconds until its threads stop spinning after a run. */
  readonly pause?: number;
  /** Gives nothing for an operation that it does not offer. */
  enter(operation: string, n: number): Runner | undefined | Promise<Runner | undefined>;
}

export interface Operation {
  readonly name: string;
  readonly sizes: readonly number[];
  flops?(n: number): number;
}

export class OverLimit extends Error {}

/** A peer's result with ten right digits in place of sixteen is still timed, and marked. */
const PEER_ERROR_LIMIT = 1e6;
/** Short runs are repeated this many times longer to warm up, since compilers need it. */
const WARM_UP = 4;
const LEAST_PAUSE = 5;
/** A shorter time says little of a longer one, least of all where blocked methods gain speed with size. */
const TELLING_MILLISECONDS = { javascript: 20, blocked: 200 };

export function runnerOf(subject: Subject): Runner {
  return {
    sample: (least) => sample(subject, least),
    finish: () => {
      const error = subject.error?.();
      subject.dispose?.();
      return error;
    },
  };
}

/** One contestant's part in a contest. */
class Lane {
  readonly times: number[] = [];
  verdict: Pick<Result, "status" | "reason" | "error"> | undefined;
  private runner: Runner | undefined;
  private spent = 0;

  constructor(
    readonly contestant: Contestant,
    private readonly settings: Settings,
  ) {}

  /** `last` is its result at the order before. Every operation here takes time in proportion to n³. */
  async enter(operation: string, n: number, last: Result | undefined): Promise<void> {
    const best = last?.milliseconds ? Math.min(...last.milliseconds) : 0;
    const telling = TELLING_MILLISECONDS[this.contestant.peer === "javascript" ? "javascript" : "blocked"];
    const expected = last && best > telling ? best * (n / last.n) ** 3 : 0;
    if (last?.status === "over the limit") this.verdict = { status: last.status };
    else if (expected > 1000 * this.settings.limit) {
      this.verdict = { status: "over the limit", reason: `about ${formatTime(expected)} expected` };
    }
    await this.attempt(async () => {
      this.runner = await this.contestant.enter(operation, n);
      if (!this.runner) this.verdict = { status: "not offered" };
    });
  }

  /** Round 0 warms up, and counts only if it leaves no time for another. */
  async run(round: number): Promise<void> {
    const { runner, times, settings } = this;
    const budget = 1000 * settings.budget;
    const late = this.spent + (times.at(-1) ?? 0) > budget || performance.now() > settings.deadline;
    if (!runner || (times.length > 0 && late)) return;
    await this.attempt(async () => {
      const time = await runner.sample(settings.sample * (round === 0 ? WARM_UP : 1));
      this.spent += time;
      if (round > 0 || time > budget) times.push(time);
      await setTimeout(this.contestant.pause ?? LEAST_PAUSE);
    });
  }

  async finish(): Promise<void> {
    await this.attempt(async () => {
      const error = await this.runner?.finish();
      if (error === undefined || error < ERROR_LIMIT) this.verdict = { status: "ok", error };
      else {
        const status = this.contestant.peer && error < PEER_ERROR_LIMIT ? "inaccurate" : "wrong";
        this.verdict = { status, error, reason: `scaled error ${error.toExponential(0)}` };
      }
    });
  }

  get counts(): boolean {
    return this.verdict?.status === "ok" || this.verdict?.status === "inaccurate";
  }

  private async attempt(step: () => Promise<void>): Promise<void> {
    if (this.verdict) return;
    try {
      await step();
    } catch (error) {
      this.verdict = {
        status: error instanceof OverLimit ? "over the limit" : "failed",
        reason: (error as Error).message,
      };
    }
  }
}

/** A result for each contestant. `earlier` holds theirs at the order before. */
export async function contest(
  { name, flops }: Operation,
  n: number,
  contestants: readonly Contestant[],
  earlier: readonly Result[],
  settings: Settings,
): Promise<Result[]> {
  const lanes = contestants.map((contestant) => new Lane(contestant, settings));
  const [first] = lanes;
  for (const [index, lane] of lanes.entries()) {
    // There is nothing to compare with once we are out.
    if (first.verdict?.status === "over the limit") return [];
    await lane.enter(name, n, earlier[index]);
  }
  for (let round = 0; round <= settings.rounds; round++) for (const lane of lanes) await lane.run(round);
  for (const lane of lanes) await lane.finish();
  return lanes.map(({ contestant, verdict, times, counts }): Result => {
    const result: Result = { operation: name, n, contestant: contestant.name, status: "failed", ...verdict };
    if (times.length === 0) return result;
    const timed = { ...result, milliseconds: times, median: median(times), spread: spread(times) };
    if (!counts) return timed;
    const ratio = first.counts ? speedRatio(first.times, times) : undefined;
    return { ...timed, gflops: flops && flops(n) / timed.median / 1e6, ratio };
  });
}
