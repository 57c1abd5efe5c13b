/**
 * The engine's contract, in real numbers: C := C + alpha·A·B.
 *
 * A is `panels` packed panels, `panelStep` bytes apart, each of `depth` (at least 1) columns of 64 bytes. B and C are
 * column-major with `cols` columns, `bStep` and `cStep` bytes apart. `alpha` is the address of a real. Each entry is
 * summed in order of depth, whatever the engine's register shape.
 */
export declare function multiplyPanels(
  panels: i32,
  cols: i32,
  depth: i32,
  a: usize,
  panelStep: usize,
  b: usize,
  bStep: usize,
  c: usize,
  cStep: usize,
  alpha: usize,
): void;
