import { Blocks } from "./blocks.js";
import type { Reading } from "./parser.js";
import type { MatrixShape } from "./sink.js";

const FIRST_PAGE = 2 ** 8;
const LARGEST_PAGE = 2 ** 18;

interface Page {
  readonly re: Float64Array;
  im?: Float64Array;
  count: number;
}

/** Keeps the entries of a file that has no header, row by row, until its end tells the shape and the type. */
export class Values {
  /** New entries go from `page.count` on, and count once they are committed. */
  page: Page = { re: new Float64Array(FIRST_PAGE), count: 0 };
  count = 0;
  private readonly pages: Page[] = [this.page];
  private complex = false;

  constructor(private readonly reading: Reading) {}

  /** Makes room for so many entries on the present page. */
  reserve(entries: number, line: number): void {
    const { re, count } = this.page;
    if (count + entries <= re.length) return;
    const bytes = (this.count + entries) * (this.complex ? 16 : 8);
    if (bytes > this.reading.maxBytes)
      throw this.reading.tooLarge(`the matrix has outgrown the limit of ${this.reading.maxBytes} bytes`, bytes, line);
    const length = Math.min(LARGEST_PAGE, 2 * re.length);
    this.page = { re: new Float64Array(Math.ceil(length / entries) * entries), count: 0 };
    this.pages.push(this.page);
  }

  /** The imaginary parts of the present page. Asking makes the matrix complex. */
  imaginary(): Float64Array {
    this.complex = true;
    this.page.im ??= new Float64Array(this.page.re.length);
    return this.page.im;
  }

  commit(entries: number): void {
    this.page.count += entries;
    this.count += entries;
  }

  deliver(rows: number, cols: number): void {
    const { reading, complex } = this;
    const shape: MatrixShape = { rows, cols, dtype: complex ? "complex128" : "float64" };
    reading.checkSize(shape);
    const blocks = new Blocks(shape, reading.open(shape), "row");
    for (let page = this.pages.shift(); page; page = this.pages.shift()) {
      const { re, im, count } = page;
      for (let at = 0; at < count; at++) {
        blocks.add(re[at]);
        if (complex) blocks.add(im ? im[at] : 0);
      }
    }
  }
}
