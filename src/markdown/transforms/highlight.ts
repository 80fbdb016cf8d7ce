import type { Element, ElementContent } from "hast";
import { escapeHtml } from "../../base/html.ts";
import { once } from "../../base/values.ts";
import { classesOf, eachElement, isElement } from "../tree.ts";
import type { Transform } from "./transform.ts";

const OTHER_NAMES: Record<string, string> = {
  bash: "sh shell zsh ksh",
  batch: "bat cmd",
  clojure: "clj",
  coffeescript: "coffee",
  cpp: "c++ cc cxx hpp",
  csharp: "cs c# dotnet",
  docker: "dockerfile",
  elixir: "ex exs",
  fsharp: "fs f#",
  go: "golang",
  haskell: "hs",
  hcl: "terraform tf",
  javascript: "js mjs cjs",
  json: "jsonc",
  kotlin: "kt kts",
  latex: "tex",
  lisp: "elisp emacs-lisp",
  makefile: "make",
  markdown: "md",
  markup: "html xml svg xhtml vue rss atom",
  objectivec: "objc",
  powershell: "ps1 pwsh",
  protobuf: "proto",
  python: "py python3",
  ruby: "rb",
  rust: "rs",
  "shell-session": "console",
  twig: "jinja jinja2 njk nunjucks",
  typescript: "ts",
  yaml: "yml",
};
const GRAMMAR_OF = new Map(
  Object.entries(OTHER_NAMES).flatMap(([grammar, names]) => names.split(" ").map((name) => [name, grammar])),
);

// A grammar's patterns can take quadratic time on one line, and only minified code has lines this long.
const LONGEST_LINE = 5000;

const loadGrammars = once(() => import("./grammars.ts"));

/** The block's code and the name of its grammar, unless it has no language or a plugin has coloured it. */
function sourceOf(pre: Element): { code: Element; text: string; name: string } | undefined {
  const code = pre.children[0];
  if (!isElement(code, "code") || code.children.length !== 1) return undefined;
  const source = code.children[0];
  // Fences such as `rust,ignore` and `js{1,3}` carry options after the name.
  const written = /(?:^| )language-([\w+#-]+)/.exec(classesOf(code).join(" "))?.[1]?.toLowerCase();
  if (!written || source?.type !== "text") return undefined;
  const text = source.value;
  if (text.length > LONGEST_LINE && text.split("\n").some((line) => line.length > LONGEST_LINE)) return undefined;
  const name = GRAMMAR_OF.get(written) ?? written;
  return /^[a-z\d-]+$/.test(name) ? { code, text, name } : undefined;
}

/** Colours code blocks by CSS class. An unknown language is left alone. */
export const highlightCode: Transform = async (tree) => {
  const blocks: Element[] = [];
  eachElement(tree, /^pre$/, (pre) => blocks.push(pre));
  const sources = blocks.flatMap((pre) => sourceOf(pre) ?? []);
  if (sources.length === 0) return;
  const { highlighterFor } = await loadGrammars();
  for (const { code, text, name } of sources) {
    const highlight = await highlighterFor(name);
    if (highlight) code.children = (highlight(text).children as ElementContent[]).flatMap(asPublished);
  }
};

/**
 * Spells tokens as they have always been published, since feed readers take any change of a post's bytes for an edit:
 * with `&gt;` where rehype-stringify would leave `>`, and with a space after the class of a diff's unchanged lines.
 */
function asPublished(node: ElementContent): ElementContent[] {
  const raw = (value: string): ElementContent => ({ type: "raw", value });
  if (node.type === "text" && node.value.includes(">")) return [raw(node.value.replace(/[&<>]/g, escapeHtml))];
  if (node.type !== "element") return [node];
  const children = node.children.flatMap(asPublished);
  const isUnchanged = classesOf(node).join() === "token,unchanged";
  return isUnchanged ? [raw('<span class="token unchanged ">'), ...children, raw("</span>")] : [{ ...node, children }];
}
