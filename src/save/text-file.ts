// A writer's file, changed so that every other byte stays: its encoding, its byte-order mark and each of its line ends.
import { isUtf8 } from "node:buffer";
import { resolve } from "node:path";
import { decodeText, wideEncoding } from "../base/decode.ts";
import { fail } from "../base/diagnostics.ts";
import { readIfExists } from "../base/files.ts";
import { readLegacy } from "../base/legacy-encodings.ts";
import { lineCounter } from "../base/lines.ts";
import { memoize } from "../base/values.ts";
import { save } from "./save.ts";

export interface TextFile {
  /** From the blog's folder. */
  file: string;
  language: string;
  /** As it was on disk. Undefined for a new file. */
  before?: Buffer;
  bytes: Buffer;
  /** As the build reads it. */
  text: string;
}

export function openTextFile(root: string, file: string, language = "en"): TextFile {
  const before = readIfExists(resolve(root, file));
  const bytes = before ?? Buffer.alloc(0);
  return { file, language, before, bytes, text: decodeText(bytes, [], file, language) };
}

type Encode = (text: string) => Buffer;

/** Node reads these encodings and writes none, so each sequence of one or two bytes is read once. */
const legacyEncoder = memoize((encoding: string): Encode => {
  const table = new Map<string, number[]>();
  const learn = (...bytes: number[]): boolean => {
    const text = new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true });
    if (text.length === 1 && !table.has(text)) table.set(text, bytes);
    return text !== "";
  };
  for (let first = 0; first < 256; first++) {
    if (!learn(first)) for (let second = 0x40; second < 256; second++) learn(first, second);
  }
  return (text) => Buffer.from([...text].flatMap((character) => table.get(character) ?? []));
});

const LINE_END = /\r\r\n|\r\n?|\n/g;
const MARKS = /^(?:\xef\xbb\xbf)*/;

export type Splice = [start: number, end: number, added: string];

/** The least that makes one text of the other. */
function difference(text: string, changed: string): Splice {
  let [start, kept] = [0, 0];
  while (start < text.length && text[start] === changed[start]) start++;
  while (start + kept < Math.min(text.length, changed.length) && text.at(-1 - kept) === changed.at(-1 - kept)) kept++;
  // Never within a pair of surrogates.
  if (/[\ud800-\udbff]/.test(text.charAt(start - 1))) start--;
  if (/[\udc00-\udfff]/.test(text.charAt(text.length - kept))) kept--;
  return [start, text.length - kept, changed.slice(start, changed.length - kept)];
}

/** Takes bytes that have ASCII's line ends. */
function spliced(bytes: Buffer, { text, language }: TextFile, splices: Splice[]): Buffer {
  const encode: Encode = isUtf8(bytes) ? Buffer.from : legacyEncoder(readLegacy(bytes, language)?.encoding ?? "");
  const raw = bytes.toString("latin1");
  const [lineEnds, lineOf] = [[...raw.matchAll(LINE_END)], lineCounter(text)];
  let known = { line: 1, place: 0, byte: MARKS.exec(raw)?.[0].length ?? 0 };
  // Goes on from the last place of the same line. A file can be UTF-8 in some lines alone.
  function byteAt(place: number): number {
    const line = lineOf(place);
    const end = line > known.line ? lineEnds[line - 2] : undefined;
    if (end) known = { line, place: text.lastIndexOf("\n", place - 1) + 1, byte: end.index + end[0].length };
    const passed = text.slice(known.place, place);
    const asUtf8 = Buffer.from(passed);
    const isInUtf8 = bytes.subarray(known.byte, known.byte + asUtf8.length).equals(asUtf8);
    known = { line, place, byte: known.byte + (isInUtf8 ? asUtf8 : encode(passed)).length };
    return known.byte;
  }
  let at = 0;
  const pieces = splices.flatMap(([start, end, added]) => {
    const kept = bytes.subarray(at, byteAt(start));
    at = byteAt(end);
    return [kept, encode(added.replaceAll("\n", lineEnds[0]?.[0] ?? "\n"))];
  });
  return Buffer.concat([...pieces, bytes.subarray(at)]);
}

/** Takes the text with one stretch changed, or else also the stretches that are, in their order. */
export function withText(opened: TextFile, changed: string, splices = [difference(opened.text, changed)]): TextFile {
  const { file, language, bytes, text } = opened;
  if (changed === text) return opened;
  const splice = (narrow: Buffer): Buffer => spliced(narrow, opened, splices);

  const wide = wideEncoding(bytes);
  const ordered = (pairs: Buffer): Buffer => (wide === "utf-16be" ? Buffer.from(pairs).swap16() : pairs);
  const result = wide
    ? ordered(Buffer.from(splice(Buffer.from(ordered(bytes).toString("utf16le"))).toString(), "utf16le"))
    : splice(bytes);
  if (decodeText(result, [], file, language) !== changed)
    fail("encoding", "The change cannot be written in this file's encoding, so no file was changed.", {
      file,
      hint: "Save the file as UTF-8.",
    });
  return { ...opened, bytes: result, text: changed };
}

/** Stores a file under data/. One that would hold nothing is not started. */
export function saveJson(root: string, file: string, value: object, isEmpty: boolean): void {
  const opened = openTextFile(root, file);
  if (opened.before || !isEmpty) save(root, [withText(opened, `${JSON.stringify(value, null, 2)}\n`)]);
}
