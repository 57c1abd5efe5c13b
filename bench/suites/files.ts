// Reading and writing files, which stay in the page cache. Rates count the bytes before compression.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Matrix } from "supertile";
import { type FormatOptions, readMatrix, writeMatrix } from "supertile/io";
import { inTurn, median, table } from "../measure.js";
import { chosen, type Settings, sizesOf } from "../suite.js";

const CASES: readonly { name: string; file: string; options?: FormatOptions }[] = [
  { name: "csv", file: "A.csv" },
  { name: "txt", file: "A.txt" },
  { name: "json", file: "A.json" },
  { name: "mtx array", file: "A.mtx" },
  { name: "mtx coordinate", file: "A.mtx", options: { layout: "coordinate" } },
  { name: "mtx gzip", file: "A.mtx", options: { gzip: true } },
  { name: "npy", file: "A.npy" },
  { name: "npz", file: "A.npz" },
];

async function timed(run: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await run();
  return performance.now() - start;
}

export async function run(settings: Settings): Promise<void> {
  const n = sizesOf([1500], settings).at(-1) as number;
  const A = Matrix.random(n, n, { seed: 1 });
  const folder = mkdtempSync(join(tmpdir(), "supertile-"));
  const row = table(`format, ${n}×${n}, full digits`, "MB", "read, MB/s", "write, MB/s");
  try {
    for (const { name, file, options } of chosen(CASES, settings)) {
      const path = join(folder, file);
      await writeMatrix(path, A, { ...options, gzip: false });
      const megabytes = statSync(path).size / 1e6;
      const [writes, reads] = await inTurn(
        [() => timed(() => writeMatrix(path, A, options)), () => timed(() => readMatrix(path))],
        settings.rounds,
      );
      const { data } = await readMatrix(path);
      if (!A.data.every((value: number, at: number) => value === data[at])) throw new Error(`${name} changed a value`);
      const rate = (times: number[]): string => ((1000 * megabytes) / median(times)).toFixed(0);
      row(name, megabytes.toFixed(0), rate(reads), rate(writes));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
