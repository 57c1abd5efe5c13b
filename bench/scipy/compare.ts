import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Matrix, RunOptions } from "supertile";
import { finish, inTurn, median, speedRatio, table, timerOf } from "../measure.js";
import { chosen, peerEnvironment, type Settings } from "../suite.js";

type Inputs = Readonly<Record<string, Matrix>>;

/** An everyday call, conversion and checks included, and SciPy's call on the same float64 matrices. */
export interface WholeCall {
  readonly name: string;
  readonly size: number;
  inputs(n: number): Inputs;
  /** Makes the call, and returns what finds its error in the units of the tests. */
  ours(inputs: Inputs, options: RunOptions): () => number;
  /** A Python expression over `numpy`, `scipy` and the names of the inputs. */
  readonly scipy: string;
}

function save(inputs: Inputs, folder: string): Record<string, [path: string, shape: number[]]> {
  const entries = Object.entries(inputs).map(([name, { rows, cols, data }]) => {
    writeFileSync(join(folder, name), data);
    return [name, [join(folder, name), [rows, cols]]];
  });
  return Object.fromEntries(entries);
}

/** Makes each call in turn with SciPy, and prints a table. */
export async function compareWithScipy(calls: readonly WholeCall[], settings: Settings): Promise<void> {
  const script = fileURLToPath(new URL("./peer.py", import.meta.url));
  const peer = spawn(process.env.PYTHON ?? "/usr/bin/python3", [script], {
    env: peerEnvironment(settings),
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface(peer.stdout)[Symbol.asyncIterator]();
  peer.on("error", () => void lines.return?.());
  const reply = async (): Promise<string> => {
    const { value, done } = await lines.next();
    if (done) throw new Error("SciPy did not run; on Debian, install python3-scipy and libopenblas0-pthread");
    return value;
  };
  const folder = mkdtempSync(join(tmpdir(), "supertile-"));
  try {
    console.log(`Against ${await reply()}, ${settings.core} kernels, ${settings.threads} threads\n`);
    const row = table("Call", "n", "Ours, ms", "SciPy, ms", "Ratio");
    for (const { name, size, inputs, ours, scipy } of chosen(calls, settings)) {
      const n = settings.size ?? size;
      const given = inputs(n);
      const request = `${JSON.stringify({ files: save(given, folder), expression: scipy })}\n`;
      let error: (() => number) | undefined;
      const run = (): void => {
        error = ours(given, { threads: settings.threads, tileSize: settings.tileSize });
      };
      const timePeer = async (): Promise<number> => {
        peer.stdin.write(request);
        return Number(await reply());
      };
      const [times, peerTimes] = await inTurn([timerOf({ run }), timePeer], settings.rounds);
      finish(name, { run, error });
      row(name, n, median(times).toFixed(0), median(peerTimes).toFixed(0), speedRatio(times, peerTimes).toFixed(2));
    }
  } finally {
    peer.kill();
    rmSync(folder, { recursive: true });
  }
}
