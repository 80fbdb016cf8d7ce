import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { type Diagnostic, fail, warning } from "./diagnostics.ts";
import { readLegacy } from "./legacy-encodings.ts";

const SAVE_AS_UTF8 = "Save the file as UTF-8.";

export const readText = (path: string, diagnostics: Diagnostic[], file?: string, language?: string): string =>
  decodeText(readFileSync(path), diagnostics, file, language);

/**
 * Turns a text file, however it was saved, into a string with no byte-order mark and with `\n` line ends.
 * `language` is the blog's, and tells the legacy encodings apart. Without it they are all read as Windows-1252.
 */
export function decodeText(bytes: Buffer, diagnostics: Diagnostic[], file?: string, language?: string): string {
  const text = decodeBytes(bytes, diagnostics, file, language).replace(/^\uFEFF+/, "");
  return text.includes("\r") ? text.replace(/\r\r\n|\r\n?/g, "\n") : text;
}

/** The Unicode encoding that the first bytes give away, by a byte-order mark or by the zero bytes of ASCII text. */
export function wideEncoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | "utf-32" | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (a !== undefined && c === 0 && d === 0)) return "utf-32";
  if ((a === 0xff && b === 0xfe) || (b === 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && c === 0)) return "utf-16be";
  return undefined;
}

function decodeBytes(bytes: Buffer, diagnostics: Diagnostic[], file?: string, language?: string): string {
  const wide = wideEncoding(bytes);
  if (wide === "utf-32") fail("encoding", "This file is UTF-32 or is not text.", { file, hint: SAVE_AS_UTF8 });
  if (wide) {
    try {
      return new TextDecoder(wide, { fatal: true }).decode(bytes);
    } catch {
      fail("encoding", "This file starts as UTF-16 but is damaged.", { file, hint: SAVE_AS_UTF8 });
    }
  }
  if (isUtf8(bytes)) return bytes.toString();
  const line = bytes
    .toString("latin1")
    .split("\n")
    .findIndex((text) => !isUtf8(Buffer.from(text, "latin1")));
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const reading = readLegacy(bytes.subarray(hasMark ? 3 : 0), language);
  const details = { file, line: line + 1, hint: SAVE_AS_UTF8 };
  if (!reading) {
    const hint = `${SAVE_AS_UTF8} Or set \`language\` to that of its text, which tells the older encodings apart.`;
    fail("encoding", "This file is not UTF-8, and no encoding of its language fits it.", { ...details, hint });
  }
  diagnostics.push(warning("encoding", `This file is not UTF-8, so it was read as ${reading.encoding}.`, details));
  return reading.text;
}
