// The JavaScript peers are no dependencies of ours. Each has a folder that git ignores.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const PEERS = resolve(
  process.env.SUPERTILE_BENCH_PEERS ?? fileURLToPath(new URL("../../.cache/bench-peers", import.meta.url)),
);
/** An older installation may no longer be the latest. */
const FRESH_MILLISECONDS = 24 * 3600e3;
const INSTALL_MILLISECONDS = 120e3;

/** A module that imports the peer as a program in its folder would. It is written last, and so dates the installation. */
function entryOf(name: string): string {
  return join(PEERS, name, "entry.mjs");
}

/** Installs the latest version, unless that was done lately. Gives the reason if there is none to run. */
export function install(name: string, npmName: string): string | undefined {
  const [folder, entry] = [join(PEERS, name), entryOf(name)];
  if (existsSync(entry) && Date.now() - statSync(entry).mtimeMs < FRESH_MILLISECONDS) return undefined;
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
    const command = `npm install --prefix . --ignore-scripts --no-audit --no-fund --loglevel error ${npmName}@latest`;
    execSync(command, { cwd: folder, stdio: "pipe", timeout: INSTALL_MILLISECONDS });
    writeFileSync(entry, `export * as library from "${npmName}";\n`);
    return undefined;
  } catch (error) {
    const { stderr, message } = error as Error & { stderr?: Buffer };
    return existsSync(entry)
      ? undefined
      : `it could not be installed (${(stderr?.toString() || message).split("\n")[0]})`;
  }
}

export async function load(name: string, npmName: string): Promise<{ library: unknown; version: string }> {
  const { library } = await import(pathToFileURL(entryOf(name)).href);
  const { version } = JSON.parse(readFileSync(join(PEERS, name, "node_modules", npmName, "package.json"), "utf8"));
  return { library, version };
}
