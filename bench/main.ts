// npm run bench -- [suite…] [flags]. Each file in suites/ is a suite.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { Argument, Command, Option } from "commander";
import { info } from "supertile";
import type { Settings, Suite } from "./suite.js";

const SUITES = readdirSync(new URL("./suites", import.meta.url)).map((file) => file.replace(/\.ts$/, ""));
const { engine, threads } = info();

const program = new Command("npm run bench --")
  .addArgument(new Argument("[suite...]", "by default, all").choices(SUITES))
  .option("--size <n>", "the order of the matrices", Number)
  .option("--threads <count>", "for us and for the peer", Number, threads)
  .option("--rounds <count>", "timed runs of each case", Number, 5)
  .option("--tile-size <side>", "by default, the library's choice", Number)
  .addOption(
    new Option("--dtype <type>", "where there is no peer")
      .choices(["float64", "float32", "complex128", "complex64"])
      .default("float64"),
  )
  .option("--only <text>", "only the cases whose names contain this")
  // The peer gets the same vector width as the engine.
  .option("--core <type>", "OpenBLAS's kernels, as OPENBLAS_CORETYPE", engine === "wide" ? "Haswell" : "Nehalem")
  .parse();

console.log(`Node ${process.versions.node}, engine ${engine}, ${cpus()[0]?.model}`);
for (const name of program.args.length > 0 ? program.args : SUITES) {
  console.log(`\n## ${name}\n`);
  const suite: Suite = await import(`./suites/${name}.js`);
  await suite.run(program.opts<Settings>());
}
