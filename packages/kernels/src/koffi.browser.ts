import { invalidArgument } from "@supertile/matrix";

export function loadKoffi(purpose: string): never {
  throw invalidArgument(`${purpose} needs a system library, which a browser cannot load`);
}
