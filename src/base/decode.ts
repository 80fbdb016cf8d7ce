import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { type Diagnostic, fail, warning } from "./diagnostics.ts";

const SAVE_AS_UTF8 = "Save the file as UTF-8.";

export const readText = (path: string, diagnostics: Diagnostic[], file?: string): string =>
  decodeText(readFileSync(path), diagnostics, file);

/** Turns a text file, however it was saved, into a string with no byte-order mark and with `\n` line ends. */
export function decodeText(bytes: Buffer, diagnostics: Diagnostic[], file?: string): string {
  const text = decodeBytes(bytes, diagnostics, file).replace(/^\uFEFF+/, "");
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

function decodeBytes(bytes: Buffer, diagnostics: Diagnostic[], file?: string): string {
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
  diagnostics.push(
    warning("encoding", "This file is not UTF-8, so it was read as Windows-1252.", {
      file,
      line: line + 1,
      hint: SAVE_AS_UTF8,
    }),
  );
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return decodeNotUtf8(bytes.subarray(hasMark ? 3 : 0));
}

const UTF8_RUN = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+/g;

/** Reads Windows-1252. A file that is UTF-8 but for a pasted byte here and there keeps its other letters. */
export function decodeNotUtf8(bytes: Buffer): string {
  // Without `stream`, some Node releases take a Latin-1 short cut that loses the curly quotes and the euro sign.
  const legacy = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  const raw = bytes.toString("latin1");
  const strays = raw.replace(UTF8_RUN, "").replace(/[^\x80-\xff]/g, "").length;
  const runs = [...raw.matchAll(UTF8_RUN)];
  if (strays > runs.reduce((sum, [run]) => sum + run.length, 0)) return legacy;
  let text = "";
  let end = 0;
  for (const { 0: run, index } of runs) {
    text += legacy.slice(end, index) + bytes.toString("utf8", index, index + run.length);
    end = index + run.length;
  }
  return text + legacy.slice(end);
}
