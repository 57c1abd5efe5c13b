// Boisvert, Pozo and Remington, "The Matrix Market Exchange Formats: Initial Design".
import { allocateDense, type Dense, describe, formatBytes, isComplex, LinAlgError, partsOf } from "@supertile/matrix";
import { formatReal, parseReal } from "./numbers.js";
import { formatError } from "./text.js";

/** The numbers that make up one value of each field. */
const FIELDS: Record<string, number> = { real: 1, double: 1, integer: 1, complex: 2, pattern: 0 };
/** The factors that take an entry's real and imaginary parts to its mirror image's. */
const SYMMETRIES: Record<string, readonly [number, number] | undefined> = {
  general: undefined,
  symmetric: [1, 1],
  "skew-symmetric": [-1, -1],
  hermitian: [1, -1],
};
/** No larger matrix fits the heap, and a sparse file can claim any size in a few bytes. */
const MAX_BYTES = 2 ** 32;

export function isMatrixMarket(text: string): boolean {
  return /^\s*%%?MatrixMarket/i.test(text);
}

/** Hands out the lines that hold data, split into words. */
class Lines {
  number = 0;
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  next(comments = false): string[] | undefined {
    while (this.at < this.text.length) {
      const newline = this.text.indexOf("\n", this.at);
      const end = newline < 0 ? this.text.length : newline;
      const line = this.text.slice(this.at, end).trim();
      this.at = end + 1;
      this.number++;
      if (line !== "" && (comments || !line.startsWith("%"))) return line.split(/\s+/);
    }
    return undefined;
  }

  /** The next line, which must hold `count` numbers, and may hold `spare` more. `what` names it, for messages. */
  numbers(count: number, what: () => string, spare = 0): number[] {
    const words = this.next();
    if (!words) throw this.error(`the file ends before ${what()}`);
    if (words.length !== count && words.length !== count + spare)
      throw this.error(`${what()} needs ${count} numbers, but the line has ${words.length}`);
    return words.slice(0, count).map((word) => {
      const value = parseReal(word);
      if (value === undefined) throw this.error(`${describe(word)} is not a number`);
      return value;
    });
  }

  error(cause: string): LinAlgError {
    return formatError(this.file, Math.max(1, this.number), cause);
  }
}

interface Header {
  readonly coordinate: boolean;
  readonly field: string;
  readonly symmetry: string;
}

function readHeader(lines: Lines): Header {
  const [banner = "", object, layout, field, symmetry] = (lines.next(true) ?? []).map((word) => word.toLowerCase());
  if (!isMatrixMarket(banner)) throw lines.error("a Matrix Market file starts with %%MatrixMarket");
  const require = (word: string | undefined, what: string, choices: string[]): void => {
    if (!choices.includes(word ?? ""))
      throw lines.error(`the ${what} must be ${choices.join(" or ")}, not ${describe(word ?? "")}`);
  };
  require(object, "object", ["matrix"]);
  require(layout, "format", ["coordinate", "array"]);
  require(field, "field", Object.keys(FIELDS).filter((name) => layout === "coordinate" || name !== "pattern"));
  require(symmetry, "symmetry", Object.keys(SYMMETRIES));
  return { coordinate: layout === "coordinate", field, symmetry };
}

/** The positions of an array file's values: by columns, and only the lower triangle when the rest mirrors it. */
function* arrayPositions({ rows, cols }: Dense, symmetry: string): Generator<[number, number]> {
  for (let j = 0; j < cols && rows > 0; j++) {
    for (let i = symmetry === "general" ? 0 : symmetry === "skew-symmetric" ? j + 1 : j; i < rows; i++) yield [i, j];
  }
}

/** Puts values in their places, and in their mirror images'. Repeated entries add up, as in SciPy. */
function entryWriter(A: Dense, symmetry: string, lines: Lines): (i: number, j: number, value: number[]) => void {
  const parts = partsOf(A.dtype);
  const mirror = SYMMETRIES[symmetry];
  const add = (at: number, value: number): void => {
    // Not +=, which would lose the sign of −0.
    A.data[at] = A.data[at] === 0 ? value : A.data[at] + value;
  };
  let side = 0;
  return (i, j, value) => {
    for (let part = 0; part < parts; part++) {
      const given = value[part] ?? 1;
      add((i + j * A.rows) * parts + part, given);
      if (mirror && i !== j) add((j + i * A.rows) * parts + part, mirror[part] * given);
      else if (mirror?.[part] === -1 && given !== 0)
        throw lines.error(`a ${symmetry} matrix cannot have this on its diagonal`);
    }
    if (!mirror || i === j) return;
    side ||= Math.sign(i - j);
    if (side !== Math.sign(i - j))
      throw lines.error(`a ${symmetry} file lists one triangle, but this one has entries in both`);
  };
}

export function parseMatrixMarket(text: string, file: string): Dense {
  const lines = new Lines(text, file);
  const { coordinate, field, symmetry } = readHeader(lines);
  const sizes = lines.numbers(coordinate ? 3 : 2, () => "the size");
  if (!sizes.every((size) => Number.isSafeInteger(size) && size >= 0))
    throw lines.error("sizes must be whole numbers, and not negative");
  const [rows, cols, count] = sizes;
  if (symmetry !== "general" && rows !== cols)
    throw lines.error(`a ${symmetry} matrix must be square, not ${rows}×${cols}`);
  const bytes = rows * cols * (field === "complex" ? 16 : 8);
  if (bytes > MAX_BYTES) {
    const message = `${file}: a dense ${rows}×${cols} matrix needs ${formatBytes(bytes)}, and the limit is 4 GiB`;
    throw new LinAlgError("TOO_LARGE", message, { file, line: lines.number, bytes });
  }
  const A = allocateDense(rows, cols, field === "complex" ? "complex128" : "float64");
  const write = entryWriter(A, symmetry, lines);
  if (coordinate) {
    for (let entry = 1; entry <= count; entry++) {
      // Some published pattern files carry weights. The header decides, as in SciPy.
      const [i, j, ...value] = lines.numbers(
        2 + FIELDS[field],
        () => `entry ${entry} of ${count}`,
        Number(field === "pattern"),
      );
      if (!(Number.isInteger(i) && Number.isInteger(j) && i >= 1 && i <= rows && j >= 1 && j <= cols)) {
        throw lines.error(`row ${i}, column ${j} is outside a ${rows}×${cols} matrix, whose indices start at 1`);
      }
      write(i - 1, j - 1, value);
    }
  } else {
    for (const [i, j] of arrayPositions(A, symmetry)) {
      write(
        i,
        j,
        lines.numbers(FIELDS[field], () => `the entry at row ${i + 1}, column ${j + 1}`),
      );
    }
  }
  if (lines.next()) throw lines.error("there are more entries than the size line announces");
  return A;
}

export function formatMatrixMarket({ rows, cols, dtype, data }: Dense): string {
  const complex = isComplex(dtype);
  const values = Array.from(data, (value: number, at) => `${formatReal(value)}${complex && at % 2 === 0 ? " " : "\n"}`);
  return `%%MatrixMarket matrix array ${complex ? "complex" : "real"} general\n${rows} ${cols}\n${values.join("")}`;
}
