// With a cache of one eighth of a matrix, against the same operation in memory.
import { formatRate, speedRatio, table } from "../measure.js";
import { launch, launchInTurn, timesOf } from "../storage/launch.js";
import { flopsOf } from "../storage/problem.js";
import { chosen, type Settings } from "../suite.js";

const OPERATIONS = ["GEMM", "Cholesky", "LU, incremental pivoting", "QR"] as const;

export async function run(settings: Settings): Promise<void> {
  const { size: n = 8192, threads, tileSize, rounds } = settings;
  const cache = n * n;
  console.log(`n = ${n}, a cache of ${(cache / 1e6).toFixed(0)} MB, ${threads} threads\n`);
  const row = table("Operation", "Out of core, GFLOP/s", "In memory, GFLOP/s", "Ratio", "Peak beyond the cache, MB");
  const named = OPERATIONS.map((name) => ({ name }));
  for (const { name: operation } of chosen(named, settings)) {
    const problem = { operation, n, threads, tileSize };
    const [onDisk, inMemory] = launchInTurn([() => launch({ ...problem, cache }), () => launch(problem)], rounds);
    const rates = [onDisk, inMemory].map((replies) => formatRate(flopsOf(operation, n), timesOf(replies)));
    const surplus = Math.max(...onDisk.map(({ peakBytes }) => peakBytes)) - cache;
    row(operation, ...rates, speedRatio(timesOf(onDisk), timesOf(inMemory)).toFixed(2), (surplus / 1e6).toFixed(0));
  }
}
