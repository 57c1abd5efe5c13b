import { cpSync, existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folder, node, ROOT, spawn } from "../support/processes.js";

const SLOW_MILLISECONDS = 900_000;

const PROJECT = {
  "package.json": '{ "type": "module" }',
  "tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, module: "nodenext", target: "es2022", types: [] },
  }),
  "use.ts": `
    import { LinAlgError, Matrix, solve } from "supertile";
    import { cholesky, TaskGraph, TiledMatrix } from "supertile/blocks";
    import { parseMatrix } from "supertile/io";
    import { det } from "supertile/sync";
    const x = await solve(Matrix.identity(500).scale(2), new Float64Array(500).fill(1), { threads: 2 });
    const first: number = x[0];
    const { L } = cholesky(new TaskGraph(), TiledMatrix.from(parseMatrix("9")));
    // @ts-expect-error
    const refused = await solve([[1]], [1], { pivoting: "rook" }).catch((error) => error instanceof LinAlgError);
    console.log([first, det([[4]]), L.toMatrix().get(0, 0), refused].join());`,
  "use.cjs": 'console.log(String(require("supertile/sync").det([[4]])));',
};

function succeed(cwd, command, ...args) {
  const { status, stdout, stderr } = spawn(command, args, { cwd, timeout: SLOW_MILLISECONDS });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function expectWorks(source) {
  const cwd = folder(PROJECT);
  succeed(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
  succeed(cwd, process.execPath, join(ROOT, "node_modules", "typescript", "bin", "tsc"));
  expect(node(["use.js"], { cwd }).stdout).toBe("0.5,4,3,true\n");
  expect(node(["use.cjs"], { cwd }).stdout).toBe("4\n");
  const example = ["heated-plate.mtx", "heated-plate-load.csv"].map((name) => join(ROOT, "examples", name));
  expect(succeed(cwd, join(cwd, "node_modules", ".bin", "supertile"), "solve", ...example)).toMatch(/^(\S+\n){9}$/);
}

/** The project's sources, with nothing built or installed. */
function freshCopy() {
  const copy = join(folder(), "supertile");
  mkdirSync(copy);
  const files = succeed(ROOT, "git", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n");
  for (const file of files) if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  return copy;
}

test("the archive from npm pack runs outside the checkout, with types", { timeout: SLOW_MILLISECONDS }, () => {
  // Packing builds, so it must not happen where other tests are using the build.
  const copy = freshCopy();
  cpSync(join(ROOT, "packages/kernels/generated/cache"), join(copy, "packages/kernels/generated/cache"), {
    recursive: true,
  });
  expectWorks(join(copy, succeed(copy, "npm", "pack", "--silent").trim()));
});

test("so does an install from a git URL", { timeout: SLOW_MILLISECONDS }, () => {
  const copy = freshCopy();
  succeed(copy, "git", "init", "--quiet");
  succeed(copy, "git", "add", ".");
  succeed(
    copy,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--quiet",
    "-m",
    "Copy",
  );
  expectWorks(`git+${pathToFileURL(copy)}`);
});
