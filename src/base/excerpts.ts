import { resolve } from "node:path";
import { readText } from "./decode.ts";
import type { Diagnostic } from "./diagnostics.ts";

const MAX_EXCERPT = 240;

/** Adds to each diagnostic the source line that it points at. */
export function withExcerpts(root: string, diagnostics: Diagnostic[]): Diagnostic[] {
  const files = new Map<string, string[]>();
  return diagnostics.map((diagnostic) => {
    const { file, line } = diagnostic;
    if (!file || !line || diagnostic.excerpt !== undefined) return diagnostic;
    if (!files.has(file)) files.set(file, linesOf(resolve(root, file)));
    return { ...diagnostic, excerpt: files.get(file)?.[line - 1]?.slice(0, MAX_EXCERPT) };
  });
}

function linesOf(path: string): string[] {
  try {
    return readText(path, []).split("\n");
  } catch {
    return [];
  }
}
