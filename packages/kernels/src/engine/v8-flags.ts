const WIDEN = "experimental-wasm-revectorize";

/** V8's defaults, and what an eager optimising compile needs: a loop that is already running is never upgraded. */
const EAGER = [
  { flag: "liftoff", usual: true, wanted: false },
  { flag: "wasm-lazy-compilation", usual: true, wanted: false },
];
/** Node 26's inliner aborts the process if it lacks the call counts that Liftoff gathers. The engines need no inlining. */
const UNINLINED = [{ flag: "wasm-inlining", usual: true, wanted: false }];
const WIDE = [{ flag: WIDEN, usual: false, wanted: true }];

/** The major version of Node, or 0 elsewhere. */
function nodeVersion(): number {
  const versions = globalThis.process?.versions;
  return versions?.node && !versions.bun && !versions.deno ? Number.parseInt(versions.node, 10) : 0;
}

/** What the user's command line says of a flag, if anything. */
function userSetting(flag: string): boolean | undefined {
  const words = [...(process.env.NODE_OPTIONS ?? "").split(/\s+/), ...process.execArgv];
  const last = words
    .map((word) => word.replaceAll("_", "-"))
    .findLast((word) => /^--(no-?)?/.test(word) && word.replace(/^--(no-?)?/, "") === flag);
  return last === undefined ? undefined : last === `--${flag}`;
}

/** Why V8 cannot be asked to widen 128-bit code here, if it cannot. */
export function obstacleToWidening(): string | undefined {
  // The flag is experimental, and a V8 that does not know it complains on standard error.
  if (nodeVersion() < 24 || nodeVersion() > 26 || process.arch !== "x64") return "needs Node 24 to 26 on x86-64";
  return userSetting(WIDEN) === false ? `turned off by --no-${WIDEN}` : undefined;
}

/** Compiles with the optimising tier at once. Flags the user set are left alone, and the rest are restored. */
export function compileEagerly(bytes: BufferSource, widen: boolean): WebAssembly.Module {
  if (nodeVersion() === 0) return new WebAssembly.Module(bytes);
  const v8 = process.getBuiltinModule("node:v8");
  const settings = [...EAGER, ...(nodeVersion() > 24 ? UNINLINED : []), ...(widen ? WIDE : [])];
  const changes = settings.filter(({ flag }) => userSetting(flag) === undefined);
  const set = (flag: string, on: boolean): void => v8.setFlagsFromString(`--${on ? "" : "no-"}${flag}`);
  for (const { flag, wanted } of changes) set(flag, wanted);
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    for (const { flag, usual } of changes) set(flag, usual);
  }
}
