// Chooses a file's parser by its content. Its name decides only where the content does not.
import { gunzipping } from "./compression.js";
import { jsonObjectParser } from "./json/object.js";
import { jsonRowsParser } from "./json/rows.js";
import { BANNER, MarketReader } from "./market/read.js";
import { NPY_MAGIC, npyParser } from "./numpy/npy.js";
import { npzParser } from "./numpy/npz.js";
import { deferred, type Parser, type Reading } from "./parser.js";
import { TableReader } from "./table/read.js";
import { encodingOf } from "./text/encoding.js";
import { lineParser } from "./text/lines.js";

const HEAD_BYTES = 512;

/** Files that people mistake for ours, by how they start. */
const FOREIGN: readonly (readonly [starts: readonly string[], advice: string])[] = [
  [["\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05"], "a Python pickle, which is never loaded; save it with numpy.save"],
  [["MATLAB 5.0 MAT", "MATLAB 7.3 MAT", "\x89HDF"], "a MATLAB or HDF5 file; save the matrix as CSV or .npy"],
  [["\xd0\xcf\x11\xe0"], "a spreadsheet's own format; save the sheet as CSV"],
  [["BZh9", "\xfd7zXZ", "\x28\xb5\x2f\xfd"], "compressed, but not with gzip; unpack it first"],
  [["version https://git-lfs"], "a Git LFS pointer; fetch the file with git lfs pull"],
];

function textParser(head: Uint8Array, reading: Reading): Parser {
  const encoding = encodingOf(head);
  const start = encoding.decode(head.subarray(0, HEAD_BYTES), true).trimStart();
  if (start.includes("\0")) throw reading.error("this is not text, nor a binary format that is known");
  const looksLikeJson = /^(\[\s*([-\d[\]{"]|NaN|Infinity|null|$)|\{\s*["}])/.test(start);
  const { format = BANNER.test(start) ? "mtx" : looksLikeJson ? "json" : reading.named } = reading.options;
  if (format === "json")
    return encoding.before(start.startsWith("{") ? jsonObjectParser(reading) : jsonRowsParser(reading));
  return encoding.before(lineParser(format === "mtx" ? new MarketReader(reading) : new TableReader(reading), reading));
}

export function parserFor(reading: Reading, unpacked = false): Parser {
  return deferred((head, ended) => {
    if (head.length < HEAD_BYTES && !ended) return undefined;
    if (head.length === 0) throw reading.error("the file is empty");
    const start = String.fromCharCode(...head.subarray(0, 32));
    const { format } = reading.options;
    if (start.startsWith("\x1f\x8b")) {
      if (unpacked) throw reading.error("the file is compressed twice; unpack it once");
      return gunzipping(parserFor(reading, true), reading);
    }
    const foreign = FOREIGN.find(([starts]) => starts.some((magic) => start.startsWith(magic)));
    if (foreign) throw reading.error(`this is ${foreign[1]}`);
    if (String.fromCharCode(...head.subarray(257, 262)) === "ustar")
      throw reading.error("this is a tar archive; take the matrix out of it first");
    if (format ? format === "npy" : start.startsWith(NPY_MAGIC)) return npyParser(reading);
    if (format ? format === "npz" : start.startsWith("PK") && head[2] < 6) return npzParser(reading);
    if (!format && reading.named === "npy") return npyParser(reading);
    return textParser(head, reading);
  });
}
