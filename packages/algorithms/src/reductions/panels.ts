// What the one-stage reductions share: their panels, and how a panel's matrix-vector products are spread over tasks.
import { kernels } from "@supertile/kernels";
import { FORMS, type Form, factorColumns, ladiag, workColumns } from "@supertile/kernels/tile/reduction";
import { isComplex, realTypeOf } from "@supertile/matrix";
import { lower, type TaskGraph, TiledMatrix, type TileView } from "@supertile/runtime";
import { partOf, piecesOf, type Range } from "../windows/range.js";
import { columnStrips, rowStrips, rowsOf, trailing } from "./ranges.js";

/** A product with fewer tiles' worth of entries than this ends sooner than a second thread can join it. */
const SPLIT_TILES = 4;
/** Pieces are halved while they have more tiles' worth than this. Each costs a task, and a term in a serial sum. */
const PIECE_TILES = 12;
const MAX_PIECES = 16;
/** Longer columns stream better from memory. */
const UPDATE_TILES = 2;
/** A lazy panel's corrections grow with its width. */
const LAZY_PANEL = 32;
/** The other forms make one more pass at the end of each panel. */
const EAGER_PANEL = 96;

export function isLazy(form: Form): boolean {
  return form !== "basic" && form !== "rearranged";
}

export function defaultPanel(form: Form, A: TileView): number {
  return Math.min(A.tileWidth, isLazy(form) ? LAZY_PANEL : EAGER_PANEL);
}

/** The operands of a panel's tasks. */
export interface PanelOperands {
  readonly A: TileView;
  readonly L: TileView;
  readonly R: TileView;
  readonly tau: TileView;
  readonly work: TileView;
  readonly form: number;
}

export interface PieceOperands extends PanelOperands {
  readonly first: number;
  readonly piece: number;
  readonly pieces: number;
}

export interface Panel extends Range {
  readonly operands: PanelOperands;
  /** None if the panel is one task. */
  readonly pieces: readonly PieceOperands[];
}

/** How many tasks share a product with so many entries of A: a power of two, whatever the number of threads. */
function pieceCount(A: TileView, entries: number): number {
  const tiles = entries / A.tileWidth ** 2;
  if (tiles < SPLIT_TILES) return 1;
  return Math.min(MAX_PIECES, Math.max(2, 2 ** Math.ceil(Math.log2(tiles / PIECE_TILES))));
}

/** Cuts A's columns into pieces whose entries after column `done` are about equal in number. */
function balancedPieces(A: TileView, done: number, count: number): Range[] {
  const border = (piece: number): number => {
    const share = A.structure === "lower" ? 1 - Math.sqrt(1 - piece / count) : piece / count;
    return piece === 0 ? 0 : Math.round(done + share * (A.cols - done));
  };
  const ranges = Array.from({ length: count }, (_, piece) => ({ start: border(piece), end: border(piece + 1) }));
  return ranges.filter(({ start, end }) => start < end);
}

/** Odd passes run backwards, so that each starts with what the last one left in cache. */
export function inTurn(pieces: readonly PieceOperands[], pass: number): readonly PieceOperands[] {
  return pass % 2 === 1 ? [...pieces].reverse() : pieces;
}

/** Columns that end on a cache line, and whose distance keeps them in different cache sets. */
function paddedRows(rows: number): number {
  return 16 * (Math.ceil(rows / 16) | 1);
}

/** A workspace whose tiles are whole columns, `tileWidth` at a time. */
export function tallWorkspace(A: TileView, name: string, rows: number, cols: number, tileWidth = cols): TileView {
  const height = paddedRows(rows);
  const space = TiledMatrix.beside(A, height, cols, { tileSize: height, tileWidth, layout: "column-major", name });
  return trailing(space, height - rows, 0);
}

/** The last rows of a workspace's first columns. */
export function bottomOf(space: TileView, rows: number, cols: number): TileView {
  return space.window(space.rows - rows, 0, rows, cols);
}

/** The panels that make a reflector for each row of `tau`. A is dense, or lower for a Hermitian matrix. */
export function* panelsOf(A: TileView, tau: TileView, form: Form, width: number): Generator<Panel> {
  if (tau.rows === 0) return;
  const shaped = (part: TileView): TileView => (A.structure === "lower" ? lower(part) : part);
  const countFor = ({ rows, cols }: TileView): number =>
    isLazy(form) ? pieceCount(A, (rows * cols) / (A.structure === "lower" ? 2 : 1)) : 1;
  const widest = factorColumns(form, Math.min(width, tau.rows));
  const perPiece = workColumns(isComplex(A.dtype));
  const L = tallWorkspace(A, "L", A.rows, widest);
  const R = tallWorkspace(A, "R", A.cols, widest);
  const work = tallWorkspace(A, "work", Math.max(A.rows, widest), countFor(A) * perPiece, perPiece);
  for (const range of piecesOf({ start: 0, end: tau.rows }, width)) {
    const rest = shaped(trailing(A, range.start));
    const steps = range.end - range.start;
    const ranges = balancedPieces(rest, steps / 2, countFor(rest));
    const columns = factorColumns(form, steps);
    const operands = {
      A: rest,
      L: bottomOf(L, rest.rows, columns),
      R: bottomOf(R, rest.cols, columns),
      tau: rowsOf(tau, range),
      work: work.leading(work.rows, ranges.length * perPiece),
      form: FORMS.indexOf(form),
    };
    const pieces = ranges.map(({ start, end }, piece) => {
      const top = A.structure === "lower" ? start : 0;
      return {
        ...operands,
        A: shaped(rest.window(top, start, rest.rows - top, end - start)),
        work: work.window(0, piece * perPiece, work.rows, perPiece),
        first: start,
        piece,
        pieces: ranges.length,
      };
    });
    yield { ...range, operands, pieces: pieces.length > 1 ? pieces : [] };
  }
}

/** A := A − L·Rᴴ from entry (top, left) on; if A is lower, `top` is `left`. */
export function updateTrailing(
  graph: TaskGraph,
  { A, L, R }: Pick<PanelOperands, "A" | "L" | "R">,
  top: number,
  left: number,
): void {
  const hermitian = A.structure === "lower";
  for (const cols of columnStrips(A, left, A.cols)) {
    const B = rowsOf(R, cols).adjoint();
    for (const rows of rowStrips(A, hermitian ? cols.start : top, A.rows, UPDATE_TILES)) {
      // Under a window that is not on the diagonal of the tiles, the triangle may outlast the first strip of rows.
      const start = hermitian && rows.start > cols.start ? Math.max(rows.start, cols.end) : rows.start;
      const own = { start, end: hermitian ? Math.max(rows.end, cols.end) : rows.end };
      if (own.start === own.end) continue;
      const C = partOf(A, own, cols);
      kernels.gemm(graph, { A: rowsOf(L, own), B, C: hermitian && start === cols.start ? lower(C) : C, alpha: -1 });
    }
  }
}

/** A column for the τ of `count` reflectors, or one for each side. */
export function reflectorScalars(A: TileView, count: number, sides = 1): TileView {
  return TiledMatrix.beside(A, Math.max(0, count), sides, { layout: "column-major", name: "tau" });
}

/** The diagonal and the off-diagonal of a condensed matrix, as real columns that are disposed of with A. */
export interface Diagonals {
  readonly d: TiledMatrix;
  readonly e: TiledMatrix;
}

export function diagonalsBeside(A: TileView, order: number): Diagonals {
  const options = { dtype: realTypeOf(A.dtype), layout: "column-major" } as const;
  return {
    d: TiledMatrix.beside(A, order, 1, { ...options, name: "d" }),
    e: TiledMatrix.beside(A, Math.max(0, order - 1), 1, { ...options, name: "e" }),
  };
}

/** Copies some finished entries of the diagonal of A, and of the one below it. */
export function copyDiagonals(graph: TaskGraph, { d, e }: Diagonals, A: TileView, { start, end }: Range): void {
  for (const [below, target] of [d, e].entries()) {
    const count = Math.min(end, target.rows) - start;
    if (count <= 0) continue;
    ladiag(graph, { A: A.window(start + below, start, count, count), d: target.window(start, 0, count, 1) });
  }
}
