// Contests of several operations and orders, as a table, JSON and plots.
import { type Contestant, contest, type Operation } from "./contest.js";
import { formatTime, rounded, table } from "./measure.js";
import { plot } from "./report/plot.js";
import { type Result, results } from "./report/results.js";
import { chosen, type Settings, sizesOf } from "./suite.js";

/** What the table shows. */
export type Unit = "GFLOP/s" | "time";

function formatRatio(ratio: number): string {
  return ratio < 10 ? ratio.toFixed(2) : String(rounded(ratio));
}

function cell(
  { status, reason, milliseconds = [], median = 0, spread = 0, gflops, ratio }: Result,
  unit: Unit,
  rival: boolean,
): string {
  if (status === "not offered") return "–";
  const remark = reason ? `${status}: ${reason.replaceAll("|", "/").slice(0, 60)}` : status;
  if (status !== "ok" && status !== "inaccurate") return remark;
  return [
    unit === "time" || gflops === undefined ? formatTime(median) : rounded(gflops),
    milliseconds.length > 1 ? `± ${(100 * spread).toFixed(0)}%` : "once",
    ...(rival && ratio !== undefined ? [`(${formatRatio(ratio)}×)`] : []),
    ...(status === "ok" ? [] : [remark]),
  ].join(" ");
}

/** Our speed over that of the fastest of these. */
function leastRatio(rivals: readonly Result[]): string {
  const ratios = rivals.flatMap(({ ratio }) => ratio ?? []);
  return ratios.length > 0 ? `${formatRatio(Math.min(...ratios))}×` : "–";
}

/** Runs the chosen operations at their orders. Ratios are the first contestant's speed over each other's. */
export async function compare(
  operations: readonly Operation[],
  contestants: readonly Contestant[],
  unit: Unit,
  settings: Settings,
): Promise<void> {
  const names = contestants.map(({ name }) => name);
  const scripted = contestants.some(({ peer }) => peer === "javascript");
  const legend = `Median ${unit} ± half the range${names.length > 1 ? `; in brackets, the speed of ${names[0]} over that column's` : ""}.`;
  results.say(`\n${legend}\n`);
  const row = table("Operation", "n", ...names, ...(scripted ? ["Over the fastest in JavaScript"] : []));
  const left: string[] = [];
  for (const operation of chosen(operations, settings)) {
    const sizes = sizesOf(operation.sizes, settings);
    const points: Result[] = [];
    let latest: Result[] = [];
    for (const n of sizes) {
      const late = performance.now() > settings.deadline;
      latest = late ? [] : await contest(operation, n, contestants, latest, settings);
      if (latest.length === 0) {
        left.push(`${operation.name} from n = ${n} (${late ? "out of time" : "we would pass the limit"})`);
        break;
      }
      results.add(latest);
      for (const [index, { contestant, status, reason }] of latest.entries()) {
        const faulty = !contestants[index].peer && (status === "wrong" || status === "failed");
        if (faulty) results.fail(`${operation.name}, n = ${n}, ${contestant}: ${status}: ${reason}`);
      }
      const scripts = latest.filter((_, index) => contestants[index].peer === "javascript");
      const cells = latest.map((result, index) => cell(result, unit, index > 0));
      row(operation.name, n, ...cells, ...(scripted ? [leastRatio(scripts)] : []));
      points.push(...latest.filter(({ status }) => status === "ok" || status === "inaccurate"));
      const slug = operation.name.toLowerCase().replace(/\W+/g, "-").replace(/-$/, "");
      if (sizes.length > 1 && points.length > 0) results.write(`-${slug}.svg`, plot(points, names, scripted));
    }
  }
  results.say("");
  if (left.length > 0) results.omit("some orders", left.join("; "));
}
