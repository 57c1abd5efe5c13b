// One `supertile solve` of a .npy file that is larger than the heap. It needs 15 GB of disk, and minutes.

import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readMatrix, writeMatrix } from "supertile/io";
import { finish, table } from "../measure.js";
import { PEAK_MEMORY } from "../peak-memory.mjs";
import { general } from "../problems.js";
import { entriesOf, errorOf, extentsOf, flopsOf, type Problem } from "../storage/problem.js";
import type { Settings } from "../suite.js";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const REPORT_PEAK = `data:text/javascript,import { peakBytes } from "${PEAK_MEMORY}"; process.on("exit", () => console.log(peakBytes()))`;
const HEADER_BYTES = 128;
/** Of the blocks in which the matrix is made. */
const SIDE = 4000;

function writeNpy(path: string, problem: Pick<Problem, "operation" | "n">): void {
  const { n } = problem;
  const file = openSync(path, "w");
  const description = `{'descr': '<f8', 'fortran_order': True, 'shape': (${n}, ${n}), }`.padEnd(HEADER_BYTES - 11);
  writeSync(
    file,
    Buffer.from(`\x93NUMPY\x01\x00${String.fromCharCode(HEADER_BYTES - 10)}\x00${description}\n`, "latin1"),
  );
  for (const extent of extentsOf(n, SIDE)) {
    const { data, rows, cols } = entriesOf(problem, extent);
    for (let j = 0; j < cols; j++)
      writeSync(file, data, 8 * rows * j, 8 * rows, HEADER_BYTES + 8 * (extent.row + (extent.col + j) * n));
  }
  closeSync(file);
}

export async function run({ size, maxSize, threads }: Settings): Promise<void> {
  const n = Math.min(size ?? 24_000, maxSize);
  const problem = { operation: "LU, incremental pivoting", n } as const;
  const cwd = mkdtempSync(join(tmpdir(), "supertile-"));
  try {
    const b = general(n, 1);
    writeNpy(join(cwd, "A.npy"), problem);
    await writeMatrix(join(cwd, "b.npy"), b);
    const args = ["solve", "A.npy", "b.npy", "-o", "x.npy", "--memory", "512M", "--threads", String(threads)];
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", REPORT_PEAK, CLI, ...args], {
      cwd,
      encoding: "utf8",
    });
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) throw new Error(stderr);
    const error = errorOf(problem, SIDE, await readMatrix(join(cwd, "x.npy")), b);
    finish("supertile solve", { run: () => {}, error: () => error });
    console.log(stderr);
    const row = table("n", "Whole command, s", "GFLOP/s", "Peak memory, MB", "Scaled residual");
    const rate = flopsOf(problem.operation, n) / seconds / 1e9;
    row(n, seconds.toFixed(0), rate.toFixed(1), (Number(stdout) / 1e6).toFixed(0), error.toPrecision(2));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
