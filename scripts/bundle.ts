import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { DIST, ROOT } from "./folders.js";

export async function bundle(): Promise<void> {
  const { dependencies, version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  await build({
    absWorkingDir: ROOT,
    // All land side by side, which is how the library finds its two worker scripts.
    entryPoints: {
      index: "packages/api/src/index.ts",
      sync: "packages/api/src/sync.ts",
      blocks: "packages/api/src/blocks.ts",
      conductor: "packages/api/src/conductor/worker.ts",
      worker: "packages/runtime/src/threads/worker.ts",
      io: "packages/io/src/index.ts",
      cli: "packages/cli/src/main.ts",
    },
    outdir: DIST,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    charset: "utf8",
    external: Object.keys(dependencies),
    define: { SUPERTILE_VERSION: JSON.stringify(version) },
    logLevel: "warning",
  });
  chmodSync(join(DIST, "cli.js"), 0o755);
}
