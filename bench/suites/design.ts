// What contiguous tiles and running out of order each gain, as in Quintana-Ortí et al., "Programming Matrix
// Algorithms-by-Blocks for Thread-Level Parallelism".
import { compare } from "../compare.js";
import { type Contestant, runnerOf } from "../contest.js";
import { isComplex } from "../problems.js";
import { named, type Settings } from "../suite.js";
import { cases } from "./factorizations.js";

const SIZES = [512, 1000, 2048, 4096];

export function run(settings: Settings): Promise<void> {
  const variant = (name: string, changes: Partial<Settings>, leftOut?: string): Contestant => ({
    name,
    enter: (operation, n) =>
      operation === leftOut ? undefined : runnerOf(named(cases, operation).ours(n, { ...settings, ...changes })),
  });
  const contestants = [
    variant("tiles in a task graph", {}),
    variant("column-major views", { layout: "column-major" }),
    // A product has no steps.
    variant("a barrier after each step", { barriers: true }, "GEMM"),
  ];
  const weight = isComplex(settings.dtype) ? 4 : 1;
  const operations = cases.map(({ name, flops }) => ({ name, sizes: SIZES, flops: (n: number) => weight * flops(n) }));
  return compare(operations, contestants, "GFLOP/s", settings);
}
