// Ranks of one thread each, against one process with as many threads, and against ScaLAPACK.
import { spawnSync } from "node:child_process";
import { formatRate, speedRatio, table } from "../measure.js";
import { launch, launchInTurn, MPIEXEC, type Reply, type Request, timesOf } from "../storage/launch.js";
import { flopsOf } from "../storage/problem.js";
import { chosen, DEFAULT_SIZE, peerEnvironment, type Settings } from "../suite.js";

const OPERATIONS = ["Cholesky", "LU, partial pivoting", "LU, incremental pivoting", "QR"] as const;

export async function run(settings: Settings): Promise<void> {
  const { size: n = DEFAULT_SIZE, threads, tileSize, rounds, core } = settings;
  if (spawnSync(MPIEXEC, ["--version"]).error) {
    console.log(`Not run: ${MPIEXEC} was not found. On Debian, install mpich.`);
    return;
  }
  const scalapack = (request: Request): Reply =>
    launch(request, "scalapack.ts", peerEnvironment({ ...settings, threads: 1 }));
  let hasPeer = true;
  try {
    scalapack({ operation: "QR", n: 256, threads: 1, ranks: threads });
  } catch {
    hasPeer = false;
    console.log("ScaLAPACK did not run. On Debian, install libscalapack-mpich2.2.");
  }
  console.log(`n = ${n}, ${threads} ranks or threads; ScaLAPACK on OpenBLAS's ${core} kernels; GFLOP/s\n`);
  const row = table(
    "Operation",
    "Ranks",
    "Threads",
    "Ratio",
    ...(hasPeer ? ["ScaLAPACK", "Ranks over ScaLAPACK"] : []),
  );
  const named = OPERATIONS.map((name) => ({ name }));
  for (const { name: operation } of chosen(named, settings)) {
    const job = { operation, n, tileSize, threads: 1, ranks: threads };
    const contestants = [() => launch(job), () => launch({ operation, n, tileSize, threads })];
    if (hasPeer) contestants.push(() => scalapack(job));
    const [ours, ...rivals] = launchInTurn(contestants, rounds).map(timesOf);
    const rate = (times: number[]): string => formatRate(flopsOf(operation, n), times);
    row(operation, rate(ours), ...rivals.flatMap((times) => [rate(times), speedRatio(ours, times).toFixed(2)]));
  }
}
