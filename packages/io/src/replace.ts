import { randomUUID } from "node:crypto";
import { accessSync, constants, existsSync, renameSync, rmSync, statSync } from "node:fs";
import { open, realpath, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileError } from "./file-error.js";

export type Contents = Iterable<Uint8Array | string>;

async function naming<Result>(file: string, act: () => Promise<Result>): Promise<Result> {
  try {
    return await act();
  } catch (error) {
    throw (error as NodeJS.ErrnoException | undefined)?.syscall ? fileError("write", file, error) : error;
  }
}

/** Fails now if `file` could not be written later. */
export function checkWritable(file: string): void {
  try {
    const earlier = statSync(file, { throwIfNoEntry: false });
    if (earlier?.isDirectory()) throw new Error("it is a folder");
    accessSync(earlier ? file : dirname(file), constants.W_OK);
  } catch (error) {
    throw fileError("write", file, error);
  }
}

/**
 * Writes each file under a temporary name beside it, and renames them once all are on the disk. A link is followed, and
 * permissions are kept. A device or a pipe, which cannot be replaced, is written to.
 */
export async function replaceFiles(
  files: readonly (readonly [file: string, Contents])[],
  signal?: AbortSignal,
): Promise<void> {
  const staged: { file: string; temporary: string; target: string }[] = [];
  const stage = async (file: string, contents: Contents): Promise<void> => {
    checkWritable(file);
    const earlier = await stat(file).catch(() => undefined);
    if (earlier && !earlier.isFile()) return writeFile(file, contents, { signal });
    const target = earlier ? await realpath(file) : file;
    const temporary = join(dirname(target), `.supertile-${randomUUID()}.tmp`);
    staged.push({ file, temporary, target });
    const handle = await open(temporary, "wx", earlier?.mode);
    try {
      if (earlier) await handle.chmod(earlier.mode);
      await writeFile(handle, contents, { signal });
      await handle.sync();
    } finally {
      await handle.close();
    }
  };
  // Synchronous, so that a process may end as soon as it has aborted.
  const discard = (): void => {
    for (const { temporary } of staged) if (existsSync(temporary)) rmSync(temporary);
  };
  signal?.addEventListener("abort", discard);
  try {
    for (const [file, contents] of files) await naming(file, () => stage(file, contents));
    signal?.throwIfAborted();
    // In one turn of the event loop, so that no abort falls between two files.
    for (const { file, temporary, target } of staged) {
      try {
        renameSync(temporary, target);
      } catch (error) {
        throw fileError("write", file, error);
      }
    }
  } catch (error) {
    discard();
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener("abort", discard);
  }
}
