// What the running suite has found. Its files are rewritten after every line, so a run that is cut short loses nothing.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** How one contestant fared with one operation at one order. */
export interface Result {
  readonly operation: string;
  readonly n: number;
  readonly contestant: string;
  /** Only `"ok"` and `"inaccurate"` results are compared. */
  readonly status: "ok" | "inaccurate" | "wrong" | "over the limit" | "failed" | "not offered";
  readonly reason?: string;
  /** Of each round. */
  readonly milliseconds?: readonly number[];
  readonly median?: number;
  /** Half of the range, as a share of the median. */
  readonly spread?: number;
  readonly gflops?: number;
  /** The first contestant's speed over this one's. */
  readonly ratio?: number;
  /** In the units of the tests. It is missing where a peer's result is not checked. */
  readonly error?: number;
}

type Cells = (string | number)[];

class Results {
  private folder: string | undefined;
  private suite = "";
  private setting: object = {};
  private lines: string[] = [];
  private tables: { headings: string[]; rows: Cells[] }[] = [];
  private results: Result[] = [];
  private peers: Record<string, string> = {};
  private notRun: string[] = [];
  /** Of all suites so far. */
  readonly omissions = new Set<string>();
  readonly failures: string[] = [];

  begin(folder: string, suite: string, setting: object): void {
    mkdirSync(folder, { recursive: true });
    Object.assign(this, { folder, suite, setting, lines: [], tables: [], results: [], peers: {}, notRun: [] });
    this.say(`\n## ${suite}\n`);
  }

  /** Prints a line of Markdown. */
  say(line: string): void {
    console.log(line);
    this.lines.push(line);
    const { suite, setting, peers, notRun, results, tables } = this;
    this.write(".md", `${this.lines.join("\n").trim()}\n`);
    this.write(".json", `${JSON.stringify({ suite, ...setting, peers, notRun, results, tables }, null, 1)}\n`);
  }

  /** Writes a file whose name is the suite's and then `ending`. */
  write(ending: string, text: string): void {
    if (this.folder) writeFileSync(join(this.folder, this.suite + ending), text);
  }

  addTable(headings: string[]): Cells[] {
    const rows: Cells[] = [];
    this.tables.push({ headings, rows });
    return rows;
  }

  add(results: readonly Result[]): void {
    this.results.push(...results);
  }

  addPeer(name: string, description: string): void {
    this.peers[name] = description;
    this.say(`- ${description}`);
  }

  /** Names something that could not be run, now and again at the end. */
  omit(what: string, reason: string): void {
    this.notRun.push(`${what}: ${reason}`);
    this.omissions.add(`${what}: ${reason}`);
    this.say(`- Not run: ${what}: ${reason}`);
  }

  /** Notes a fault of ours, which fails the run once the rest is done. */
  fail(message: string): void {
    this.failures.push(`${this.suite}: ${message}`);
  }
}

export const results = new Results();
