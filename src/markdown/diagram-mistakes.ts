// What the reader's browser would refuse is found by the same Mermaid, whose parsers need no page.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { packageRoot } from "../base/package.ts";
import { once } from "../base/values.ts";

export interface Mistake {
  reason: string;
  /** Words of the line that it is on, if Mermaid says. */
  near?: string;
}

/** Mermaid's own limit. Beyond it, it draws a message in the diagram's place. */
const MOST_CHARACTERS = 50_000;

const loadMermaid = once((): { parse(text: string): Promise<unknown> } => {
  // Its sanitiser wants to see a document, and passes text through where that can do nothing.
  const document = { nodeType: 9, createElement: () => ({}) };
  const window: Record<string, unknown> = {
    document,
    Element: class {},
    addEventListener() {},
    structuredClone,
    TextEncoder,
    TextDecoder,
    URL,
    setTimeout,
    clearTimeout,
  };
  window.window = window;
  runInNewContext(readFileSync(join(packageRoot, "dist/static/mermaid.js"), "utf8"), window);
  return window.mermaid as never;
});

export async function mistakeIn(source: string): Promise<Mistake | undefined> {
  if (source.length > MOST_CHARACTERS) return { reason: `it has more than ${MOST_CHARACTERS} characters` };
  if (/\$\$.+\$\$/.test(source)) return { reason: "a formula cannot stand in a label", near: "$$" };
  try {
    // Its time grows with the square of a run of spaces.
    await loadMermaid().parse(source.replace(/([ \t]{200})[ \t]+/g, "$1"));
    return undefined;
  } catch (thrown) {
    const { name, message = "", hash } = thrown as Error & { hash?: { line?: number } };
    // These come of the missing page, and not of the diagram.
    if (name === "TypeError" || name === "ReferenceError") return undefined;
    const body = source
      .replace(/^---\n[\s\S]*?\n---\n/, "")
      .replace(/^\s*%%.*\n/gm, "")
      .trimStart();
    if (message.startsWith("No diagram type"))
      return { reason: `"${/\S*/.exec(body)?.[0]}" is not a kind that can be` };
    if (message.startsWith("Edge limit")) return { reason: "it has more than 500 arrows" };
    const line = hash?.line ?? Number(/line (\d+)/.exec(message)?.[1]) - 1;
    const isSyntax = /^(Pars|Lexical)/.test(message);
    return {
      reason: isSyntax ? "Mermaid cannot read this line" : (message.split("\n")[0] ?? "").replace(/\.$/, ""),
      near: isSyntax ? body.split("\n")[line]?.trim() : undefined,
    };
  }
}
