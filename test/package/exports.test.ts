import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/processes.js";

const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const namesIn = async (file) => Object.keys(await import(join(ROOT, file))).sort();

// A name in this snapshot is promised for good: add to it, and never take away.
test("the package exports what it has promised", async () => {
  const lines = [];
  for (const [path, { default: file, browser }] of Object.entries(exports).filter(([, { types }]) => types)) {
    const names = await namesIn(file);
    if (browser) expect(await namesIn(browser)).toEqual(names);
    lines.push(...names.map((name) => `${path.replace(".", "supertile")} ${name}`));
  }
  const { kernels } = await import("supertile/blocks");
  lines.push(
    ...Object.keys(kernels)
      .sort()
      .map((name) => `supertile/blocks kernels.${name}`),
  );
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("exports.txt");
});
