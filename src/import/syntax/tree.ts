import { loadParser, type Parse } from "../../markdown/syntax/parser.ts";

export const parsePlaced: Parse = await loadParser({ parser: "native" });

export type Splice = [start: number, end: number, text: string];

/** Of two that overlap, the first holds. */
export function spliced(text: string, splices: Splice[]): string {
  let result = "";
  let at = 0;
  for (const [start, end, insert] of splices.toSorted((a, b) => a[0] - b[0] || a[1] - b[1])) {
    if (start < at) continue;
    result += text.slice(at, start) + insert;
    at = end;
  }
  return result + text.slice(at);
}
