// A JSON array of rows, or a flat one, read as it arrives: `JSON.parse` needs the whole text, and tells no lines.
import { counted, describe } from "@supertile/matrix";
import type { Parser, Reading } from "../parser.js";
import { decodeText, segmented } from "../text/lines.js";
import { parseReal, parseScalar } from "../text/numbers.js";
import { COMMA, CR, LF, POINT, SPACE, scanReal, TAB } from "../text/scanner.js";
import { Values } from "../values.js";

const [OPEN, CLOSE, OPEN_OBJECT, CLOSE_OBJECT] = [..."[]{}"].map((letter) => letter.charCodeAt(0));
const endsEntry = (byte: number): boolean => byte === COMMA || byte === CLOSE || byte <= SPACE;
const PART = /"(re|im)"\s*:\s*"?([^\s",}]*)/g;

class JsonRows {
  private readonly values: Values;
  private line = 1;
  /** The line of the last bracket or comma. */
  private lastMark = 1;
  private depth = 0;
  /** The depth at which the entries are: 1 for a vector, 2 for rows. */
  private entryDepth = 0;
  private previous: "nothing" | "opening" | "comma" | "value" = "nothing";
  private rows = 0;
  private cols = 0;

  constructor(private readonly reading: Reading) {
    this.values = new Values(reading);
  }

  take(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const byte = bytes[at];
      if (byte === SPACE || byte === TAB || byte === CR) at++;
      else if (byte === LF) {
        this.line++;
        at++;
      } else if (byte === COMMA || byte === OPEN || byte === CLOSE) {
        this.punctuate(byte);
        at++;
      } else at = this.readEntry(bytes, at);
    }
  }

  end(): void {
    if (this.depth > 0 || this.previous === "nothing")
      throw this.reading.error("the file ends before its closing bracket", this.lastMark);
    if (this.entryDepth === 2) this.values.deliver(this.rows, this.cols);
    else this.values.deliver(this.values.count, this.values.count > 0 ? 1 : 0);
  }

  private error(cause: string): Error {
    return this.reading.error(cause, this.line);
  }

  private expectValue(depth: number): void {
    if (this.previous === "value")
      throw this.error(this.depth > 0 ? "a comma is missing" : "there is more after the closing bracket");
    if (depth > 2) throw this.error("the arrays are nested three deep, and a matrix is an array of rows");
    this.entryDepth ||= depth;
    if (depth !== this.entryDepth) throw this.error("an array holds both rows and numbers");
  }

  private punctuate(byte: number): void {
    this.lastMark = this.line;
    if (byte === OPEN) {
      if (this.previous !== "nothing") this.expectValue(this.depth + 1);
      this.depth++;
      this.previous = "opening";
      return;
    }
    if (this.depth === 0) throw this.error("there is more after the closing bracket");
    if (this.previous === "comma" || (byte === COMMA && this.previous !== "value"))
      throw this.error("a value is missing beside a comma");
    this.previous = byte === COMMA ? "comma" : "value";
    if (byte === COMMA || --this.depth !== 1) return;
    const length = this.values.count - this.rows * this.cols;
    if (this.rows++ === 0) this.cols = length;
    if (length !== this.cols)
      throw this.error(`row ${this.rows} has ${counted(length, "value")}, but the first has ${this.cols}`);
  }

  private readEntry(bytes: Uint8Array, start: number): number {
    const { values } = this;
    if (this.previous === "nothing") throw this.error("a matrix in JSON starts with [ or {");
    this.expectValue(this.depth);
    values.reserve(1, this.line);
    let end = scanReal(bytes, start, POINT, values.page.re, values.page.count);
    if (end < 0 || !endsEntry(bytes[end])) end = this.readUnusual(bytes, start);
    values.commit(1);
    this.previous = "value";
    return end;
  }

  /** `{ re, im }`, a number in a string, or the NaN and Infinity that Python writes. */
  private readUnusual(bytes: Uint8Array, start: number): number {
    const isObject = bytes[start] === OPEN_OBJECT;
    const rest = bytes.subarray(start);
    const length = isObject ? rest.indexOf(CLOSE_OBJECT) + 1 : rest.findIndex(endsEntry);
    const text = decodeText(rest.subarray(0, length > 0 ? length : 40));
    const { re, im } = Object.fromEntries(
      [...text.matchAll(PART)].map(([, part, digits]) => [part, parseReal(digits)]),
    );
    const complex = length > 0 && re !== undefined && im !== undefined ? { re, im } : undefined;
    const value = isObject ? complex : parseScalar(text.replace(/^"(.*)"$/, "$1"));
    if (value === undefined)
      throw this.error(`${describe(text.trim())} is not a number${isObject ? " or { re, im }" : ""}`);
    const { page } = this.values;
    page.re[page.count] = typeof value === "number" ? value : value.re;
    if (typeof value !== "number") this.values.imaginary()[page.count] = value.im;
    this.line += text.split("\n").length - 1;
    return start + length;
  }
}

/** After a bracket, or after a comma that follows one or stands between plain numbers: never inside `{ re, im }`. */
function cutBetweenEntries(bytes: Uint8Array, from: "first" | "last"): number {
  const cuts = (byte: number, at: number): boolean => {
    if (byte !== COMMA) return byte === CLOSE || byte === CLOSE_OBJECT;
    let next = at + 1;
    while (bytes[next] <= SPACE) next++;
    return bytes[next] >= 45 && bytes[next] <= 57;
  };
  return 1 + (from === "first" ? bytes.findIndex(cuts) : bytes.findLastIndex(cuts));
}

export function jsonRowsParser(reading: Reading): Parser {
  const rows = new JsonRows(reading);
  return segmented(
    reading,
    cutBetweenEntries,
    (bytes) => rows.take(bytes),
    () => rows.end(),
  );
}
