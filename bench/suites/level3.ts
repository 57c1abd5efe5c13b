// Each level-3 operation against our own GEMM, and GEMM and the factorisations in each scalar type against float64.
import type { DType, Matrix } from "supertile";
import {
  lower,
  multiplyHermitian,
  multiplyLeft,
  rank2Update,
  rankUpdate,
  solveLeft,
  type TaskGraph,
  type TileView,
  twoSidedMultiply,
  twoSidedSolve,
} from "supertile/blocks";
import { finish, formatRate, inTurn, type Subject, speedRatio, table, timerOf } from "../measure.js";
import { epsilonOf, frobenius, general, isComplex, mirrored, onGraph, positive, tiled, times } from "../problems.js";
import { chosen, DEFAULT_SIZE, named, type Settings, sizesOf } from "../suite.js";
import { cases as factorizations, ourProduct } from "./factorizations.js";

/** H is Hermitian, and L its lower triangle. */
type Operands<Kind> = Readonly<Record<"H" | "L" | "B", Kind>>;

interface Operation {
  readonly name: string;
  /** In units of n³. */
  readonly flops: number;
  /** The result C starts as H, and is a triangle if this is set. */
  readonly half?: true;
  enqueue(graph: TaskGraph, C: TileView, operands: Operands<TileView>): void;
  /** Factors whose products must be equal, each side a sum. */
  identity(C: Matrix, operands: Operands<Matrix>): [left: Matrix[], ...right: Matrix[][]];
}

const OPERATIONS: readonly Operation[] = [
  {
    name: "SYMM",
    flops: 2,
    enqueue: (graph, C, { H, B }) => multiplyHermitian(graph, C, H, B, { beta: 0 }),
    identity: (C, { H, B }) => [[C], [H, B]],
  },
  {
    name: "SYRK",
    flops: 1,
    half: true,
    enqueue: (graph, C, { B }) => rankUpdate(graph, C, B),
    identity: (C, { H, B }) => [[C], [H], [B, B.adjoint()]],
  },
  {
    name: "SYR2K",
    flops: 2,
    half: true,
    enqueue: (graph, C, { B }) => rank2Update(graph, C, B, B.adjoint()),
    identity: (C, { H, B }) => [[C], [H], [B, B], [B.adjoint(), B.adjoint()]],
  },
  {
    name: "TRMM",
    flops: 1,
    enqueue: (graph, C, { L }) => multiplyLeft(graph, L, C),
    identity: (C, { H, L }) => [[C], [L, H]],
  },
  {
    name: "TRSM",
    flops: 1,
    enqueue: (graph, C, { L }) => solveLeft(graph, L, C),
    identity: (C, { H, L }) => [[L, C], [H]],
  },
  {
    name: "Two-sided solve",
    flops: 1,
    half: true,
    enqueue: (graph, C, { L }) => twoSidedSolve(graph, C, L),
    identity: (C, { H, L }) => [[L, C, L.adjoint()], [H]],
  },
  {
    name: "Two-sided multiply",
    flops: 1,
    half: true,
    enqueue: (graph, C, { L }) => twoSidedMultiply(graph, C, L),
    identity: (C, { H, L }) => [[C], [L.adjoint(), H, L]],
  },
];

function subjectOf({ half, enqueue, identity }: Operation, n: number, settings: Settings): Subject {
  const [H, B] = [positive(n, settings.dtype), general(n, n, settings.dtype, 2)];
  const tiles = [H, B, H].map((matrix) => tiled(matrix, settings));
  const [L, C] = [lower(tiles[0]), tiles[2]];
  return {
    reset: () => C.setSubmatrix(0, 0, H),
    run: () => onGraph(settings, (graph) => enqueue(graph, half ? lower(C) : C, { H: L, L, B: tiles[1] })),
    error: () => {
      const x = general(n, 1, settings.dtype);
      const sides = identity(half ? mirrored(C) : C.toMatrix(), { H, L: L.toMatrix(), B });
      const [left, ...terms] = sides.map((factors) => factors.reduceRight((y, factor) => times(factor, y), x));
      const right = terms.reduce((sum, term) => sum.add(term));
      return frobenius(left.subtract(right)) / (n * frobenius(right) * epsilonOf(H));
    },
    dispose: () => {
      for (const matrix of tiles) matrix.dispose();
    },
  };
}

interface Entrant {
  readonly flops: number;
  readonly subject: Subject;
}

/** The rates of two entrants that take turns, and the ratio of the first's to the second's. */
async function duel(name: string, entrants: [Entrant, Entrant], rounds: number): Promise<string[]> {
  const [own, other] = await inTurn(
    entrants.map(({ subject }) => timerOf(subject)),
    rounds,
  );
  for (const { subject } of entrants) finish(name, subject);
  const [{ flops }, { flops: otherFlops }] = entrants;
  return [
    formatRate(flops, own),
    formatRate(otherFlops, other),
    ((speedRatio(own, other) * flops) / otherFlops).toFixed(2),
  ];
}

function weightOf(dtype: DType): number {
  return isComplex(dtype) ? 4 : 1;
}

export async function run(settings: Settings): Promise<void> {
  const [n] = sizesOf([DEFAULT_SIZE], settings).slice(-1);
  const cube = weightOf(settings.dtype) * n ** 3;
  const row = table("Operation", "n", "GFLOP/s", "Compared with", "GFLOP/s", "Ratio");
  for (const operation of chosen(OPERATIONS, settings)) {
    const own = { flops: operation.flops * cube, subject: subjectOf(operation, n, settings) };
    const [rate, ...rest] = await duel(
      operation.name,
      [own, { flops: 2 * cube, subject: ourProduct(n, settings) }],
      settings.rounds,
    );
    row(operation.name, n, rate, "GEMM", ...rest);
  }
  const typed = (["float32", "complex128", "complex64"] as const).flatMap((dtype) =>
    ["GEMM", "Cholesky", "LU, partial pivoting"].map((operation) => ({
      name: `${operation}, ${dtype}`,
      operation,
      dtype,
    })),
  );
  for (const { name, operation, dtype } of chosen(typed, settings)) {
    const { flops, ours } = named(factorizations, operation);
    const entrant = (type: DType): Entrant => ({
      flops: weightOf(type) * flops(n),
      subject: ours(n, { ...settings, dtype: type }),
    });
    const [rate, ...rest] = await duel(name, [entrant(dtype), entrant("float64")], settings.rounds);
    row(name, n, rate, "float64", ...rest);
  }
}
