import { type Dense, isComplex } from "@supertile/matrix";
import { textChunks } from "../text/chunks.js";
import { formatComplex, formatReal } from "../text/numbers.js";

export function tableChunks({ rows, cols, dtype, data }: Dense, delimiter: string): Iterable<string> {
  const complex = isComplex(dtype);
  return textChunks(rows * cols, (index) => {
    const j = index % cols;
    const at = (index - j) / cols + j * rows;
    return (
      (complex ? formatComplex(data[2 * at], data[2 * at + 1]) : formatReal(data[at])) +
      (j + 1 < cols ? delimiter : "\n")
    );
  });
}
