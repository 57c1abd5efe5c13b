import { invalidArgument } from "@supertile/matrix";

export type Koffi = typeof import("koffi");

/** Loads the optional peer that calls system libraries. `purpose` says in the error what needed it. */
export function loadKoffi(purpose: string): Koffi {
  try {
    return process.getBuiltinModule("node:module").createRequire(import.meta.url)("koffi");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === "MODULE_NOT_FOUND" ? "" : ` (${message.split("\n")[0]})`;
    throw invalidArgument(`${purpose} needs the package koffi${cause}; install it with: npm install koffi`);
  }
}
