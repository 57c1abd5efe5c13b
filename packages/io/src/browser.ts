// `supertile/io` in browsers.
import { invalidArgument } from "@supertile/matrix";

export * from "./common.js";

export async function writeMatrix(): Promise<void> {
  throw invalidArgument("a browser cannot write to a path; offer new Blob([formatMatrix(A, format)]) as a download");
}
