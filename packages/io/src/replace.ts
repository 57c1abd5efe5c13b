import { randomUUID } from "node:crypto";
import { access, constants, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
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
export function checkWritable(file: string): Promise<void> {
  return naming(file, async () => {
    const earlier = await stat(file).catch(() => undefined);
    if (earlier?.isDirectory()) throw fileError("write", file, { code: "EISDIR" });
    await access(earlier ? file : dirname(file), constants.W_OK);
  });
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
    await checkWritable(file);
    const earlier = await stat(file).catch(() => undefined);
    if (earlier && !earlier.isFile()) return writeFile(file, contents, { signal });
    const target = earlier ? await realpath(file) : file;
    const temporary = join(dirname(target), `.supertile-${randomUUID()}.tmp`);
    const handle = await open(temporary, "wx", earlier?.mode);
    staged.push({ file, temporary, target });
    try {
      if (earlier) await handle.chmod(earlier.mode);
      await writeFile(handle, contents, { signal });
      await handle.sync();
    } finally {
      await handle.close();
    }
  };
  try {
    for (const [file, contents] of files) await naming(file, () => stage(file, contents));
    signal?.throwIfAborted();
    for (const { file, temporary, target } of staged) await naming(file, () => rename(temporary, target));
  } catch (error) {
    await Promise.all(staged.map(({ temporary }) => rm(temporary, { force: true })));
    throw signal?.aborted ? signal.reason : error;
  }
}
