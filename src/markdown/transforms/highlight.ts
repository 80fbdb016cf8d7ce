import type { ElementContent } from "hast";
import { escapeHtml } from "../../base/html.ts";
import { once } from "../../base/values.ts";
import { classesOf } from "../tree.ts";

const OTHER_NAMES: Record<string, string> = {
  bash: "sh shell zsh ksh fish",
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
  markdown: "md mdx",
  markup: "html xml svg xhtml vue svelte rss atom",
  nasm: "asm assembly x86asm",
  objectivec: "objc",
  powershell: "ps1 pwsh",
  protobuf: "proto",
  python: "py python3",
  ruby: "rb",
  rust: "rs",
  "shell-session": "console sh-session shellsession",
  twig: "jinja jinja2 njk nunjucks",
  tsx: "astro",
  typescript: "ts",
  yaml: "yml",
};
const GRAMMAR_OF = new Map(
  Object.entries(OTHER_NAMES).flatMap(([grammar, names]) => names.split(" ").map((name) => [name, grammar])),
);

// A grammar's patterns can take quadratic time on one line, and only minified code has lines this long.
const LONGEST_LINE = 5000;

const loadGrammars = once(() => import("./grammars.ts"));

/** The tokens of some code; undefined in an unknown language. With `mustBeTree`, no element is left half written. */
export async function highlight(
  code: string,
  language: string | undefined,
  mustBeTree: boolean,
): Promise<ElementContent[] | undefined> {
  const name = GRAMMAR_OF.get(language ?? "") ?? language ?? "";
  if (!/^[a-z\d-]+$/.test(name) || code.split("\n").some((line) => line.length > LONGEST_LINE)) return undefined;
  const tokens = (await (await loadGrammars()).highlighterFor(name))?.(code).children as ElementContent[] | undefined;
  return mustBeTree ? tokens : tokens?.flatMap(asPublished);
}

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
