// Builds dist/: WebAssembly, then the bundles, then their type declarations.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { DTYPES } from "@supertile/matrix";
import { build } from "esbuild";
import { buildKernels, type KernelBuild } from "../packages/kernels/build/compile.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIST = join(ROOT, "dist");

async function bundle(): Promise<void> {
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

/** The workspace's packages are not published, so declarations must refer to one another by path. */
function declare(): void {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json"], { cwd: ROOT, stdio: "inherit" });
  const types = join(DIST, "types");
  for (const name of readdirSync(types, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".d.ts")) continue;
    const file = join(types, name);
    const up = relative(dirname(file), types).replaceAll(sep, posix.sep);
    writeFileSync(file, readFileSync(file, "utf8").replace(/"@supertile\/(\w+)"/g, `"${up}/$1/src/index.js"`));
  }
}

/** `--quick` optimises the kernels of only those scalar types that are named after it. */
export async function buildAll(args: readonly string[], loadCompiler: KernelBuild["loadCompiler"]): Promise<void> {
  await buildKernels({ loadCompiler, optimized: args.includes("--quick") ? args : DTYPES });
  rmSync(DIST, { recursive: true, force: true });
  await bundle();
  declare();
}
