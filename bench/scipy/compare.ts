import type { Matrix, RunOptions } from "supertile";
import { type Runner, runnerOf } from "../contest.js";
import { compareWithRivals, type Rival } from "../peers/rival.js";
import { named, type Settings, wants } from "../suite.js";
import { scipy } from "./rival.js";

export type Inputs = Readonly<Record<string, Matrix>>;

/** An everyday call, conversion and checks included, and SciPy's call on the same float64 matrices. */
export interface WholeCall {
  readonly name: string;
  readonly size: number;
  /** The usual count. Without it, plots show time. */
  flops?(n: number): number;
  inputs(n: number): Inputs;
  /** Makes the call, and returns what finds its error in the units of the tests. */
  ours(inputs: Inputs, options: RunOptions): () => number;
  /** A Python expression over `numpy`, `scipy` and the names of the inputs. */
  readonly scipy: string;
  /** The error of the arrays that the expression gives, each vector as a column. */
  scipyError?(inputs: Inputs, results: Matrix[]): number;
}

/** Makes each call in turn with SciPy and any other rivals, at its own order or at `sizes`. */
export function compareWithScipy(
  calls: readonly WholeCall[],
  settings: Settings,
  { sizes, others = [] }: { sizes?: readonly number[]; others?: readonly Rival[] } = {},
): Promise<void> {
  const options = { threads: settings.threads, tileSize: settings.tileSize };
  // We enter each contest first, and SciPy takes the same matrices.
  let given: Inputs = {};
  const enter = (name: string, n: number): Runner => {
    const { inputs, ours } = named(calls, name);
    given = inputs(n);
    let error: () => number;
    const run = (): void => {
      error = ours(given, options);
    };
    return runnerOf({ run, error: () => error() });
  };
  return compareWithRivals(
    calls.map(({ name, size, flops }) => ({ name, sizes: sizes ?? [size], flops })),
    enter,
    [...(wants("scipy", settings) ? [scipy(calls, () => given, settings)] : []), ...others],
    "time",
    settings,
  );
}
