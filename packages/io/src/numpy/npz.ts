// An .npz file is a zip archive of .npy files.
import { formatBytes, type Input, LinAlgError } from "@supertile/matrix";
import { type UnzipFileInfo, unzipSync, Zip, ZipPassThrough } from "fflate";
import { unzipMember, viewOf } from "../compression.js";
import { gathered, type Parser, type Reading } from "../parser.js";
import { npyChunks, npyParser } from "./npy.js";

const DIRECTORY_RECORD = 0x02014b50;
/** A field with this value is in the record's ZIP64 part. */
const WIDE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** What an archive without ZIP64 holds, less room for its headers. */
const MAX_ARCHIVE = 2 ** 32 - 2 ** 16;

function membersOf(archive: Uint8Array): UnzipFileInfo[] {
  const members: UnzipFileInfo[] = [];
  // The filter declines every member, so that none is unpacked whole.
  const filter = (member: UnzipFileInfo): boolean => {
    if (46 * members.push(member) > archive.length) throw new RangeError("more members than the archive has room for");
    return false;
  };
  unzipSync(archive, { filter });
  return members;
}

/** What fflate does not tell of a member: its checksum and where its data starts. `later` members follow it. */
function locate(archive: Uint8Array, later: number): { checksum: number; start: number } {
  const view = viewOf(archive);
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  let record = archive.length - 46;
  for (let found = 0; long(record) !== DIRECTORY_RECORD || found++ < later; ) record--;
  let header = long(record + 42);
  if (header === WIDE) {
    let extra = record + 46 + short(record + 28);
    while (short(extra) !== 1) extra += 4 + short(extra + 2);
    const sizes = [20, 24].filter((field) => long(record + field) === WIDE).length;
    header = Number(view.getBigUint64(extra + 4 + 8 * sizes, true));
  }
  return { checksum: long(record + 16), start: header + 30 + short(header + 26) + short(header + 28) };
}

function readArchive(archive: Uint8Array, reading: Reading): void {
  const intact = <Result>(read: () => Result): Result => {
    try {
      return read();
    } catch {
      throw reading.error("the zip archive is cut off or damaged");
    }
  };
  const members = intact(() => membersOf(archive));
  if (members.some(({ name }) => /^(xl\/|content\.xml)/.test(name)))
    throw reading.error("this is a spreadsheet's own format; save the sheet as CSV");
  const names = members.flatMap(({ name }) => (/^(?!__MACOSX\/).*\.npy$/.test(name) ? [name.slice(0, -4)] : []));
  if (reading.options.name === undefined && ["format", "shape", "data"].every((name) => names.includes(name)))
    throw reading.error("this is a sparse matrix of SciPy's; save it with scipy.io.mmwrite");
  const chosen = `${reading.chooseArray(names)}.npy`;
  const index = members.findIndex(({ name }) => name === chosen);
  const { compression, size } = members[index];
  if (compression !== STORED && compression !== DEFLATED)
    throw reading.error(`the archive uses compression method ${compression}, and only deflate is supported`);
  const { checksum, start } = intact(() => locate(archive, members.length - 1 - index));
  unzipMember(archive.subarray(start, start + size), compression === DEFLATED, checksum, npyParser(reading), reading);
}

export function npzParser(reading: Reading): Parser {
  return gathered(reading, MAX_ARCHIVE, (archive) => readArchive(archive, reading));
}

/** Stored without compression, as by `numpy.savez`. */
export function* npzChunks(arrays: readonly (readonly [name: string, Input])[]): Generator<Uint8Array> {
  const bytes = arrays.reduce((sum, [, { matrix }]) => sum + matrix.data.byteLength, 0);
  if (bytes > MAX_ARCHIVE)
    throw new LinAlgError("TOO_LARGE", `${formatBytes(bytes)} is too much for an .npz file; use .npy`, { bytes });
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const [name, input] of arrays) {
    const member = new ZipPassThrough(`${name}.npy`);
    // A fixed date, so that the same arrays give the same bytes.
    member.mtime = new Date(2000, 0);
    zip.add(member);
    for (const chunk of npyChunks(input)) {
      member.push(chunk);
      yield* ready.splice(0);
    }
    member.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* ready;
}
