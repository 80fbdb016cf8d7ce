// One buffer for bytes that are used at once. A buffer for each post and page costs more than filling it does.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { endianness } from "node:os";

const IS_BIG_ENDIAN = endianness() === "BE";
const scratch = Buffer.allocUnsafeSlow(1 << 20);

/** The text as UTF-8, good until the next call into this file. */
export const encodeBriefly = (text: string): Buffer =>
  text.length * 3 > scratch.length ? Buffer.from(text) : scratch.subarray(0, scratch.write(text));

const scratchUnits = new Uint16Array(scratch.buffer);

/** An array that starts with the text's UTF-16 units, which a loop reads twice as fast as it reads a string. */
export function unitsBriefly(text: string): Uint16Array {
  const units = text.length > scratchUnits.length ? new Uint16Array(text.length) : scratchUnits;
  const bytes = units === scratchUnits ? scratch : Buffer.from(units.buffer);
  const length = bytes.write(text, "utf16le");
  if (IS_BIG_ENDIAN) bytes.subarray(0, length).swap16();
  return units;
}

/** The file's bytes, good until the next call into this file. Undefined if it has more than `most`. */
export function readBriefly(path: string, most: number): Buffer | undefined {
  const file = openSync(path, "r");
  try {
    for (let size = 0; size < scratch.length; ) {
      const more = readSync(file, scratch, size, scratch.length - size, size);
      if (more === 0) return size > most ? undefined : scratch.subarray(0, size);
      size += more;
    }
    return fstatSync(file).size > most ? undefined : readFileSync(file);
  } finally {
    closeSync(file);
  }
}
