// What every command shares: files, help, progress, Ctrl-C and pipes.
import { spawn as start } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Matrix } from "supertile";
import { formatMatrix, readMatrix } from "supertile/io";
import { expect, onTestFinished, test } from "vitest";
import { cli, folder, ROOT } from "../support/processes.js";

const CLI = join(ROOT, "dist", "cli.js");
const SCRIPT = "/usr/bin/script";
const identity = (n) =>
  `%%MatrixMarket matrix coordinate pattern general\n${n} ${n} ${n}\n${Array.from({ length: n }, (_, i) => `${i + 1} ${i + 1}\n`).join("")}`;

function running(command, args, cwd) {
  const child = start(command, args, { cwd, env: { ...process.env, TERM: "xterm" } });
  const seen = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].on("data", (text) => {
      seen[stream] += text;
    });
  onTestFinished(() => void child.kill("SIGKILL"));
  const ended = once(child, "close");
  const until = async (condition) => {
    while (!condition() && child.exitCode === null) await setTimeout(5);
  };
  return { child, seen, ended, until };
}

test("convert reads what people save, says what it skipped, and names arrays after their files", async () => {
  const cwd = folder({ "A.csv": "x;y\r\n1,5;2\r\n", "b.json": "[3]" });
  expect(cli(["convert", "A.csv", "b.json", "-o", "both.npz"], { cwd })).toEqual({
    status: 0,
    stdout: "",
    stderr: 'note: A.csv, line 1: skipped the header "x;y"\nconverted 1×2 float64, 1×1 float64\n',
  });
  expect(cli(["convert", "both.npz:A", "both.npz:b", "-o", "out.mtx.gz"], { cwd }).status).toBe(0);
  expect((await readMatrix(join(cwd, "out.A.mtx.gz"))).toArray()).toEqual([[1.5, 2]]);
});

test("standard input may be binary, and flags settle what is ambiguous", () => {
  const input = formatMatrix([[1, 2]], "npy", { gzip: true });
  expect(cli(["convert", "-", "--format", "tsv"], { input }).stdout).toBe("1\t2\n");
  expect(cli(["convert", "-", "--decimal", ","], { input: "1,05\n" }).stdout).toBe("1.05\n");
});

test.each([
  ["sovle", /Did you mean solve/],
  ["convert A.csv --outptu x.csv", /Did you mean --output/],
  ["convert A.csv A.npy", /convert A.csv -o A.npy/],
  ["convert absent.csv -o nowhere/A.npy", /cannot write nowhere/],
])("%s gets advice", (command, advice) => {
  expect(cli(command.split(" "), { cwd: folder({ "A.csv": "1" }) })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(advice),
  });
});

test("help shows an example", () => {
  for (const args of [[], ["convert"], ["solve"]])
    expect(cli([...args, "--help"]).stdout).toMatch(/Example:\n {2}supertile /);
});

test("a closed pipe ends a command quietly", async () => {
  const { child, seen, ended } = running(
    process.execPath,
    [CLI, "convert", "I.mtx"],
    folder({ "I.mtx": identity(1000) }),
  );
  child.stdout.once("data", () => child.stdout.destroy());
  expect([await ended, seen.stderr]).toEqual([[0, null], ""]);
});

test("Ctrl-C during a write leaves the earlier file, and no other", async () => {
  const cwd = folder({ "I.mtx": identity(4000), "out.csv": "earlier" });
  const { child, ended, until } = running(process.execPath, [CLI, "convert", "I.mtx", "-o", "out.csv"], cwd);
  await until(() => readdirSync(cwd).length > 2);
  child.kill("SIGINT");
  expect(await ended).toEqual([null, "SIGINT"]);
  expect([readdirSync(cwd), readFileSync(join(cwd, "out.csv"), "utf8")]).toEqual([["I.mtx", "out.csv"], "earlier"]);
});

test.runIf(existsSync(SCRIPT) && process.platform === "linux")(
  "a terminal shows the time left, and Ctrl-C stops the computation",
  async () => {
    const cwd = folder({ "A.npy": formatMatrix(Matrix.random(1000, 1000, { seed: 1 }), "npy") });
    // Tiny tiles make the work last.
    const command = `exec "${process.execPath}" "${CLI}" solve A.npy A.npy --tile-size 6 --threads 1 -o x.npy`;
    const { child, seen, ended, until } = running(SCRIPT, ["-qec", command, "/dev/null"], cwd);
    const bar = /solve \[[=-]+\] \d+%, \d+ (s|min) left/;
    await until(() => bar.test(seen.stdout));
    child.stdin.write("\x03");
    expect([await ended, readdirSync(cwd), seen.stdout]).toEqual([[130, null], ["A.npy"], expect.stringMatching(bar)]);
  },
);
