import { type Dense, describe, entryOf, readDense, type Scalar } from "@supertile/matrix";
import { CsvError, parse } from "csv-parse/sync";
import { formatScalar, parseScalar } from "./numbers.js";
import { formatError } from "./text.js";

function parseCell(cell: string, column: number, file: string, line: number): Scalar {
  const value = parseScalar(cell.trim());
  if (value !== undefined) return value;
  if (cell.trim() === "") throw formatError(file, line, `column ${column + 1} is empty`);
  const hint = /\d[;\t ]+[-+.\d]/.test(cell)
    ? "values must be separated by commas"
    : "the file must hold numbers alone, with no header";
  throw formatError(file, line, `${describe(cell)} in column ${column + 1} is not a number; ${hint}`);
}

/** One row of the matrix to a line. Blank lines and those that start with # are passed over. */
export function parseCsv(text: string, file: string): Dense {
  const rows: Scalar[][] = [];
  const addRow = (cells: string[], { lines }: { lines: number }): null => {
    if (rows.length > 0 && cells.length !== rows[0].length) {
      throw formatError(file, lines, `this row has ${cells.length} values, but the first has ${rows[0].length}`);
    }
    rows.push(cells.map((cell, column) => parseCell(cell, column, file, lines)));
    return null;
  };
  try {
    parse(text, {
      comment: "#",
      comment_no_infix: true,
      skip_empty_lines: true,
      trim: true,
      relax_column_count: true,
      on_record: addRow,
    });
  } catch (error) {
    throw error instanceof CsvError ? formatError(file, Number(error.lines), error.message) : error;
  }
  if (rows.length === 0) throw formatError(file, undefined, "the file holds no numbers");
  return readDense(rows, file);
}

export function formatCsv(A: Dense): string {
  const row = (i: number): string =>
    Array.from({ length: A.cols }, (_, j) => formatScalar(entryOf(A, i + j * A.rows))).join(",");
  return Array.from({ length: A.rows }, (_, i) => `${row(i)}\n`).join("");
}
