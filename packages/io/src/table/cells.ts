// The cells of a table's line, and the numbers in them.
import type { Scalar } from "@supertile/matrix";
import { parse } from "csv-parse/sync";
import type { DecimalMark, Delimiter } from "../options.js";
import { parseScalar, withPlainMinus } from "../text/numbers.js";

/** What spreadsheets and statistics programs write for a value that is not there. */
export const MISSING: RegExp = /^(n\/?a|null|none|missing|\?|#(n\/a|div\/0!|value!|ref!|name\?|num!|null!))$/i;

/** Digits in groups of three, under each decimal mark. */
const GROUPED: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^[+-]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};
/** One mark before three digits can be a decimal mark or a thousands separator. */
export const EITHER_WAY: RegExp = /^[+\u2212-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** A line's cells, trimmed and unquoted; `undefined` if a quote is left open. */
export function splitCells(text: string, delimiter: Delimiter): string[] | undefined {
  if (!text.includes('"')) {
    const bare = text.replace(/\s#(\s.*)?$/, "");
    return delimiter === " " ? bare.trim().split(/\s+/) : bare.split(delimiter).map((cell) => cell.trim());
  }
  const line = delimiter === " " ? text.trim().replace(/\s+/g, " ") : text;
  try {
    const [cells = []]: string[][] = parse(line, { delimiter, relax_quotes: true, ltrim: !/\s/.test(delimiter) });
    return cells.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
  } catch {
    return undefined;
  }
}

export function parseCell(cell: string, decimal: DecimalMark): Scalar | undefined {
  const text = withPlainMinus(cell);
  // Numbers with only spaces between them are more likely cells that were not separated.
  if (GROUPED[decimal].test(text) && !/^[^.,]* [^.,]*$/.test(text))
    return Number(text.replace(decimal === "." ? /[^\d.+-]/g : /[^\d,+-]/g, "").replace(",", "."));
  if (decimal === ".") return parseScalar(text);
  return text.includes(".") ? undefined : parseScalar(text.replaceAll(",", "."));
}

export function isNumeric(cell: string): boolean {
  return parseCell(cell, ".") !== undefined || parseCell(cell, ",") !== undefined;
}

/** The decimal mark that a cell proves, if it is a number under only one. */
export function markProvedBy(cell: string): DecimalMark | undefined {
  const [point, comma] = [parseCell(cell, ".") !== undefined, parseCell(cell, ",") !== undefined];
  return point === comma ? undefined : point ? "." : ",";
}
