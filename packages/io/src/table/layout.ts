// Finds, from a table's first lines, what separates its cells and which of them are not part of the matrix.
import { describe } from "@supertile/matrix";
import { DELIMITERS, type Delimiter } from "../options.js";
import type { Reading } from "../parser.js";
import { isNumeric, MISSING, splitCells } from "./cells.js";

export interface Line {
  readonly text: string;
  readonly line: number;
}

export interface Row extends Line {
  readonly cells: string[];
}

export interface Layout {
  readonly delimiter: Delimiter;
  /** The cells of a row. Those from `first` up to `last` are the matrix's. */
  readonly width: number;
  readonly first: number;
  readonly last: number;
  /** Whether the cell before `first` is a label, and whether that may be a number. */
  readonly labels: "none" | "text" | "any";
  /** The lines that are left, the first of which holds the matrix's first row. */
  readonly rows: readonly Row[];
}

/** So much of a line shows what kind of line it is. */
const GLANCE = 40;

const holdsNumber = (cells: string[]): boolean => cells.slice(0, GLANCE).some(isNumeric);
const filled = (cells: string[]): string[] => cells.filter((cell) => cell !== "");
const countsFrom = (start: number, cells: string[]): boolean => cells.every((cell, at) => cell === String(start + at));

/** Words or a date, rather than a number that is mistyped or missing. */
export function isLabel(cell: string): boolean {
  if (cell === "" || isNumeric(cell) || MISSING.test(cell)) return false;
  return /^\d{1,4}([-/.])\d\d?\1\d{1,4}|^\d\d?:\d\d|^\d{4}-(\d\d|Q\d)$|^\p{L}|^[^\d]+$|\p{L}{2}/u.test(cell);
}

/** How many lines `delimiter` cuts into numbers, with perhaps a label before them. */
function score(lines: readonly Line[], delimiter: Delimiter): number {
  const cutsWell = ({ text }: Line): boolean => {
    const all = splitCells(text, delimiter) ?? [];
    const cells = filled(all.slice(0, GLANCE));
    if (all.length < 2) return delimiter === " " && holdsNumber(cells) && !/^[^"]*,/.test(text);
    return holdsNumber(cells) && cells.every((cell, at) => isNumeric(cell) || (at === 0 && isLabel(cell)));
  };
  return lines.filter(cutsWell).length;
}

function chooseDelimiter(lines: readonly Line[], reading: Reading): Delimiter {
  // The comma is not a delimiter when it is said to be the decimal mark.
  const candidates = DELIMITERS.filter((mark) => mark !== reading.options.decimal);
  const scores = candidates.map((mark) => score(lines, mark));
  const best = Math.max(...scores);
  if (best === 0) return candidates.find((mark) => lines.at(-1)?.text.includes(mark)) ?? " ";
  const chosen = candidates[scores.indexOf(best)];
  // Tabs that line up columns come in uneven runs, and are plain white space.
  const aligned = chosen === "\t" && reading.named === "txt" && scores.at(-1) === best;
  const widths = (mark: Delimiter): number => new Set(lines.map(({ text }) => splitCells(text, mark)?.length)).size;
  return aligned && widths("\t") > 1 && widths(" ") === 1 ? " " : chosen;
}

function commonest(values: number[]): number {
  const times = (value: number): number => values.filter((other) => other === value).length;
  return values.reduce((best, value) => (times(value) > times(best) ? value : best), values.at(-1) ?? 0);
}

/** How many rows at the top are titles, headers or empty. A row that could be damaged data is none of these. */
function preambleLength(rows: readonly Row[]): number {
  const numeric = rows.map(({ cells }) => filled(cells)).filter(holdsNumber);
  const width = commonest(numeric.map((cells) => cells.length));
  const labelled = isLabel(numeric.at(-1)?.[0] ?? "");
  return rows.findIndex((row) => {
    const cells = filled(row.cells);
    const words = cells.slice(0, GLANCE).filter(isLabel).length;
    if (!holdsNumber(cells)) return cells.length > 0 && words === 0;
    const isTitle =
      cells.length !== width && words > (labelled ? 1 : 0) && (isLabel(cells[0]) || 2 * words >= cells.length);
    return !isTitle;
  });
}

/** Whether a first row with numbers in it is a header all the same: its corner is empty, above a column of labels. */
function isNumberedHeader([top, ...rest]: readonly Row[]): boolean {
  if (top.cells[0] !== "" || rest.length === 0 || top.cells.slice(1).includes("")) return false;
  const side = rest.map(({ cells }) => cells[0]);
  return side.every(isLabel) || (countsFrom(0, top.cells.slice(1)) && countsFrom(0, side));
}

/** Two columns of whole numbers look just like one column with decimal commas. */
function checkCommaColumn(rows: readonly Row[], header: Row | undefined, reading: Reading): void {
  if (!rows.every(({ text }) => /^[+\u2212-]?\d+,\d+$/.test(text)) || header?.cells.length === 2) return;
  const fix = 'if its commas are decimal marks, set decimal to ","';
  const suspect = rows.find(({ text }) => /,0\d|^-0,/.test(text));
  if (suspect)
    throw reading.error(`${describe(suspect.text)} can be one number or two; ${fix}, or else delimiter`, suspect.line);
  if (header) reading.note(`read two columns under one heading; ${fix}`, header.line);
}

export function findLayout(lines: readonly Line[], stated: Delimiter | undefined, reading: Reading): Layout {
  const { options } = reading;
  const delimiter = stated ?? chooseDelimiter(lines, reading);
  const all = lines.map((line) => ({ ...line, cells: splitCells(line.text, delimiter) ?? [line.text] }));
  let start = options.header === false ? 0 : preambleLength(all);
  if (start < 0 || all.length === 0) {
    const found = all.length > 0 ? `; it starts with ${describe(all[0].text)}` : "";
    throw reading.error(`the file holds no numbers${found}`, all[0]?.line);
  }
  const headed =
    start > 0 && all[start - 1].cells.length >= all[start].cells.length - 1 && filled(all[start - 1].cells).length > 1;
  if (
    !headed &&
    (options.header
      ? start === 0 || all[start].cells.length > 1
      : options.header === undefined && isNumberedHeader(all.slice(start)))
  )
    start++;
  const [header, rows] = [all[start - 1] as Row | undefined, all.slice(start)];
  if (rows.length === 0) throw reading.error("the file holds no numbers below its header", header?.line);
  for (const row of all.slice(0, start)) {
    const what = row === header && filled(row.cells).length >= rows[0].cells.length - 1 ? "header" : "title";
    reading.note(
      filled(row.cells).length > 0 ? `skipped the ${what} ${describe(row.text)}` : "skipped an empty row",
      row.line,
    );
  }

  const width = rows[0].cells.length;
  const data = rows.filter(({ cells }) => filled(cells).length > 0);
  const column = (at: number): string[] => data.map(({ cells }) => cells[at]);
  const names = header?.cells.length === width ? header.cells : [];
  const isMargin = (at: number): boolean => data.length > 1 && !names[at] && column(at).every((cell) => cell === "");
  let [first, last] = [0, width];
  while (first < last - 1 && isMargin(first)) first++;
  while (last > first + 1 && isMargin(last - 1)) last--;
  if (last - first < width) reading.note("skipped the empty columns beside the table");

  // pandas and R leave the corner above an index empty, or out.
  const corner = names[first] === "" && !names.slice(first + 1, last).includes("");
  const indexed =
    corner || (header?.cells.length === width - 1 && rows[0].text.startsWith('"1"') && countsFrom(1, column(0)));
  let labels: Layout["labels"] = "none";
  if (last - first > 1 && options.labels !== false) {
    if (options.labels || indexed) labels = "any";
    else if (column(first).every((cell = "") => isLabel(cell))) labels = "text";
  }
  if (labels !== "none")
    reading.note(`skipped column ${++first}, which holds labels such as ${describe(column(first - 1)[0])}`);
  else if (
    options.labels === undefined &&
    names.length > 1 &&
    data.length > 2 &&
    [0, 1].some((from) => countsFrom(from, column(first)))
  )
    reading.note(`read column ${first + 1} as data, though it counts the rows; set labels to skip it`);
  if (
    !header &&
    options.header === undefined &&
    width > 2 &&
    countsFrom(0, rows[0].cells) &&
    rows[1]?.text.includes(".")
  )
    reading.note("read the first row as data, though it counts the columns; set header to skip it", rows[0].line);
  if (delimiter === "," && !stated && !options.decimal) checkCommaColumn(rows, header, reading);
  return { delimiter, width, first, last, labels, rows };
}
