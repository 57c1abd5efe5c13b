// npm runs this before it packs the project or installs it from git. In a fresh clone the build tools are missing.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

/** @param {string} script */
function run(script) {
  // Standard output belongs to `npm pack`, which prints the archive's name there.
  execSync(`npm run -s ${script}`, { stdio: ["ignore", process.stderr, "inherit"] });
}

if (!existsSync(new URL("../node_modules/tsx", import.meta.url))) run("setup");
run("build");
