import { info } from "@supertile/api";
import type { Command } from "commander";

function run({ json }: { json?: boolean }): void {
  const facts = info();
  const lines = [
    `version  ${facts.version}`,
    `node     ${process.versions.node} (${process.platform} ${process.arch})`,
    `threads  ${facts.threads}`,
    `engine   ${facts.engine}`,
    ...Object.entries(facts.fallbacks).map(([name, reason]) => `         not ${name}: ${reason}`),
  ];
  process.stdout.write(`${json ? JSON.stringify(facts) : lines.join("\n")}\n`);
}

export function addInfo(program: Command): void {
  program
    .command("info")
    .description("show the engine and the threads in use")
    .option("--json", "print JSON")
    .addHelpText("after", "\nExample:\n  SUPERTILE_THREADS=4 supertile info")
    .action(run);
}
