import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { CHROMIUM, node, ROOT } from "../support/processes.js";

test("the example of one's own algorithm solves its system", () => {
  const { status, stdout } = node(["examples/own-algorithm.mjs"]);
  const [, tasks, error] = /^(\d+) tasks; largest error (\S+)/.exec(stdout);
  expect([status, tasks]).toEqual([0, "65"]);
  expect(Number(error)).toBeLessThan(1e-12);
});

test.skipIf(!existsSync(CHROMIUM))("the example page factors a matrix and shows its tasks", async () => {
  const server = spawn(process.execPath, ["examples/browser/serve.mjs"], { cwd: ROOT, env: { PORT: "0" } });
  onTestFinished(() => void server.kill());
  const [url] = /http\S+/.exec(String(await once(server.stdout, "data")));
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  expect(await page.evaluate("crossOriginIsolated")).toBe(true);
  await page.fill("input", "700");
  await page.click("button");
  await page.getByText(/^Done: \d+ tasks/).waitFor({ timeout: 120_000 });
  expect(await page.locator("#legend span").allTextContents()).toEqual(expect.arrayContaining(["getrf", "gemm"]));
});
