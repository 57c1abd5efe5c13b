// mpiexec -n 4 node examples/mpi-solve.mjs: solves a system that no rank ever holds whole.
import { cholesky, fillOwnTiles, gather, ProcessGrid, solveFactored, TaskGraph, TiledMatrix } from "supertile/mpi";

const n = 600;
const options = { storage: new ProcessGrid(), tileSize: 96 };

// aᵢⱼ = min(i, j), counted from 1. Its first column is all ones.
const A = TiledMatrix.zeros(n, n, { ...options, triangle: "lower" });
fillOwnTiles(A, ({ row, col, rows, cols }) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: cols }, (_, j) => 1 + Math.min(row + i, col + j))),
);
const b = TiledMatrix.from(new Array(n).fill(1), options);

const graph = new TaskGraph();
solveFactored(graph, cholesky(graph, A), b);
graph.wait();

const x = gather(b);
if (x) console.log(`x starts ${x.data.subarray(0, 3).join(", ")}`);
