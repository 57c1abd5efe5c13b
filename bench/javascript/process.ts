// Runs one JavaScript library, given the name of its adapter and its name on npm.
import { PROBLEMS, type Problem, type ProblemName } from "../everyday/problems.js";
import type { Subject } from "../measure.js";
import { serve } from "../peers/serve.js";
import { load } from "./install.js";
import type { Adapter, Foreign, Library } from "./library.js";

const [key, name] = process.argv.slice(2);

function subjectOf({ wrap, unwrap, free, methods }: Library, problem: ProblemName, n: number): Subject | undefined {
  const method = methods[problem];
  if (!method) return undefined;
  const { inputs, error }: Problem = PROBLEMS[problem];
  const given = inputs(n);
  const wrapped = Object.fromEntries(Object.entries(given).map(([input, A]) => [input, wrap(A)]));
  let result: Foreign;
  const dispose = (): void => {
    if (result !== undefined) free?.(result);
    result = undefined;
  };
  return {
    run: () => {
      // Freeing is timed, as the garbage collector is for the others.
      dispose();
      result = method.run(wrapped);
    },
    error: () => error(given, method.read?.(result) ?? [result].flat().map(unwrap)),
    dispose,
  };
}

await serve<{ problem: ProblemName; n: number }>(async () => {
  const { library: module, version } = await load(key, name);
  const { adapt }: Adapter = await import(`./libraries/${key}.js`);
  const library = await adapt(module);
  return { description: `${name} ${version}`, subjectOf: ({ problem, n }) => subjectOf(library, problem, n) };
});
