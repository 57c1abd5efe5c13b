import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { cholesky, heapUsage, lu, qr, solveFactored, TaskGraph, TiledMatrix, upper } from "supertile/blocks";
import { openTiles, saveTiles, TileCache } from "supertile/disk";
import { expect, onTestFinished, test } from "vitest";
import { expectSameBits, failure, run, tiled } from "../support/graphs.js";
import { positive, random } from "../support/inputs.js";
import { folder, ROOT, script, spawn } from "../support/processes.js";
import { expectSolves } from "../support/ratios.js";

const FACTORISATIONS = {
  cholesky: (graph, A) => cholesky(graph, upper(A)),
  partial: lu,
  incremental: (graph, A) => lu(graph, A, { pivoting: "incremental" }),
  qr,
};

function open(path, options?) {
  const opened = openTiles(path, options);
  onTestFinished(opened.dispose);
  return opened.contents;
}

test.each(Object.keys(FACTORISATIONS))("%s factors solve after reopening, in the heap or on disk", (name) => {
  const path = join(folder(), "factors.tiles");
  const storage = new TileCache({ memory: 12 * 256 });
  onTestFinished(() => storage.dispose());
  const [A, b] = [positive(22, "complex128"), random(22, 3, "complex128")];
  saveTiles(path, FACTORISATIONS[name](new TaskGraph({ threads: 2 }), tiled(A, 4, { storage })));
  for (const options of [{}, { storage }]) {
    const x = tiled(b, 4, options);
    run(2, (graph) => solveFactored(graph, open(path, options), x));
    expectSolves(A, x.toMatrix(), b);
  }
});

test("every layout, and plain data, come back as they were; changes do not reach the file", () => {
  const path = join(folder(), "all.tiles");
  const A = random(9, 9, "float32");
  const layouts = [{ layout: "column-major" }, { triangle: "lower" }, { tileSize: [4, 2] }, { tileWidth: 3 }];
  const matrices = [...layouts.map((options) => tiled(A, 2, options)), TiledMatrix.zeros(0, 3)];
  const plain = {
    numbers: [-0, Number.NaN, 1 / 3],
    shifts: Int32Array.of(-1),
    reals: Float64Array.of(-1 / 0),
    no: null,
  };
  saveTiles(path, { matrices, view: matrices[2].tiles(1, 3, 2, 5).transpose(), plain });
  const contents = open(path);
  for (const [index, M] of matrices.entries()) expectSameBits(contents.matrices[index].toMatrix(), M.toMatrix());
  expectSameBits(contents.view.toMatrix(), matrices[2].submatrix(2, 4, 4, 5).transpose());
  expect(contents.plain).toEqual(plain);

  saveTiles(path, matrices[2]);
  const before = readFileSync(path);
  const onDisk = open(path, { storage: new TileCache({ memory: 128 }) });
  onDisk.addSubmatrix(0, 0, A);
  expect(onDisk.submatrix(0, 0, 1, 1).data[0]).toBe(2 * A.data[0]);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test("a file of version 1 opens, and is laid out as documented", () => {
  const path = join(ROOT, "test", "storage", "version-1.tiles");
  const x = tiled([6, 15, 25], 2);
  run(1, (graph) => solveFactored(graph, open(path), x));
  for (const entry of x.toMatrix().data) expect(entry).toBeCloseTo(1, 13);
  const bytes = readFileSync(path);
  const index = bytes.subarray(Number(bytes.readBigUInt64LE(24)));
  expect([bytes.toString("latin1", 0, 16), bytes.readUInt32LE(16)]).toEqual(["SUPERTILE TILES\n", 1]);
  expect([bytes.readUInt32LE(20), bytes.readBigUInt64LE(32)]).toEqual([crc32(index), BigInt(index.length)]);
  expect(JSON.parse(String(index)).matrices[0].checksums[0]).toBe(crc32(bytes.subarray(40, 72)));
});

test("a file with any byte changed, or cut anywhere, is refused by name", () => {
  const path = join(folder(), "damaged.tiles");
  saveTiles(path, lu(new TaskGraph(), tiled(random(3, 3), 2)));
  const good = readFileSync(path);
  const { used } = heapUsage();
  for (let at = 0; at < good.length; at++) {
    for (const bytes of [good.map((byte, index) => (index === at ? byte ^ 4 : byte)), good.subarray(0, at)]) {
      writeFileSync(path, bytes);
      expect(() => openTiles(path)).toThrow(failure("FORMAT", /damaged\.tiles/, { file: path }));
    }
  }
  expect(heapUsage().used).toBe(used);
  expect(() => openTiles(`${path}x`)).toThrow(failure("INVALID_ARGUMENT", /cannot read .*tilesx/));
  expect(() => saveTiles(path, new Map())).toThrow(failure("INVALID_ARGUMENT", /plain data/));
});

const saving = (path, before = "") => `
  import fs from "node:fs";
  import { TiledMatrix } from "supertile/blocks";
  import { saveTiles } from "supertile/disk";
  ${before}
  try { saveTiles(${JSON.stringify(path)}, TiledMatrix.zeros(400, 400)); } catch ({ code }) { console.log(code); }`;

test("a full disk keeps the earlier file, and leaves no other", () => {
  const directory = folder({ "A.tiles": "earlier" });
  const source = saving(join(directory, "A.tiles"));
  const { stdout } = spawn("sh", [
    "-c",
    'ulimit -f 200; exec "$0" --input-type=module -e "$1"',
    process.execPath,
    source,
  ]);
  expect([stdout, readdirSync(directory)]).toEqual(["TOO_LARGE\n", ["A.tiles"]]);
  expect(readFileSync(join(directory, "A.tiles"), "utf8")).toBe("earlier");
});

test("a process that is killed while it saves leaves nothing that passes for complete", () => {
  const directory = folder();
  const dying = `
    const { writeSync } = fs;
    let writes = 0;
    fs.writeSync = (...args) => (++writes === 5 ? process.kill(process.pid, "SIGKILL") : writeSync(...args));`;
  expect(script(saving(join(directory, "A.tiles"), dying)).status).toBe(null);
  const [left, ...others] = readdirSync(directory);
  expect([left.endsWith(".partial"), others]).toEqual([true, []]);
  expect(() => openTiles(join(directory, left))).toThrow(failure("FORMAT", /never finished/));
});
