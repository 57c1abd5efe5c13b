import { type Call, planOf, runHere } from "./call.js";

/** The caller is the conductor. */
export function executeSync<Result>(describe: () => Call<Result>): Result {
  const described = describe();
  return runHere(described, planOf(described), executeSync);
}
