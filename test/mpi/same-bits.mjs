// mpiexec … same-bits.mjs ROWS CACHE DTYPE THREADS PROGRAM…: every rank checks each program against its own run of all of it.
import { ProcessGrid, startMpi } from "supertile/mpi";
import { ALL_PROGRAMS, resultOf } from "../storage/programs.mjs";

const [rows, cache, dtype, threads, ...names] = process.argv.slice(2);
const { rank, traffic } = startMpi({ cache });
const storage = new ProcessGrid({ rows: Number(rows) });
const problem = { n: 27, tileSize: 4, dtype, threads: Number(threads) };

for (const name of names) {
  const program = ALL_PROGRAMS[name];
  const { tilesReceived } = traffic();
  if (!resultOf(program, { ...problem, storage }).equals(resultOf(program, problem)))
    throw new Error(`${name} differs`);
  if (rank === 0 && traffic().tilesReceived > tilesReceived) console.log(name);
}
