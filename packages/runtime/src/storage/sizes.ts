import { type Check, expecting } from "@supertile/matrix";

/** Bytes, or a text such as `"512M"` or `"1.5G"`, in powers of 1024. */
export type ByteSize = number | string;

/** NaN if it is not a size. */
export function bytesOf(size: ByteSize): number {
  if (typeof size !== "string") return typeof size === "number" ? Math.floor(size) : Number.NaN;
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?(?:([KMGT])i?)?B?$/i.exec(size) ?? [];
  return Math.floor(Number(amount) * 1024 ** ["", "K", "M", "G", "T"].indexOf(unit.toUpperCase()));
}

export const aByteSize: Check = expecting(
  'a number of bytes or a size such as "512M"',
  (value) => Number.isSafeInteger(bytesOf(value as ByteSize)) && bytesOf(value as ByteSize) > 0,
);
