import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { refractor } from "refractor/core";
import { packageRoot } from "../base/package.ts";
import { memoize } from "../base/values.ts";

interface Token {
  type: string;
  alias?: string | string[];
  content: Tokens;
}
type Tokens = string | Token | Tokens[];

interface Prism {
  languages: Record<string, unknown>;
  hooks: { all: Record<string, unknown> };
  Token: { stringify(tokens: Tokens): string };
  highlight(code: string, grammar: unknown, name: string): string;
}

const prism: Prism = Object.getPrototypeOf(refractor);
const bareLanguages = { ...prism.languages };

// Tokens go straight to HTML: a tree of them would be built only to be printed.
function stringify(tokens: Tokens): string {
  if (typeof tokens === "string")
    return /[&<>]/.test(tokens) ? tokens.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;") : tokens;
  if (Array.isArray(tokens)) {
    let html = "";
    for (const token of tokens) html += stringify(token);
    return html;
  }
  const alias = tokens.alias ? ` ${typeof tokens.alias === "string" ? tokens.alias : tokens.alias.join(" ")}` : "";
  return `<span class="token ${tokens.type}${alias}">${stringify(tokens.content)}</span>`;
}
prism.Token.stringify = stringify;

type Highlighter = (code: string) => string;

const GRAMMARS = join(packageRoot, "dist/lib/refractor");
const requireFile = createRequire(import.meta.url);

const EMBEDDED = new Map([["markup", ["css", "javascript"]]]);

/**
 * A function that highlights one language, or undefined if there is no such grammar.
 * Grammars alter each other as they load, so each language gets a registry of its own. Otherwise a post's HTML would
 * depend on which posts the same thread had met before.
 */
export const highlighterFor: (name: string) => Highlighter | undefined = memoize((name) => {
  const files = [name, ...(EMBEDDED.get(name) ?? [])].map((each) => join(GRAMMARS, `${each}.cjs`));
  if (!files.every(existsSync)) return undefined;

  const languages = { ...bareLanguages };
  const hooks = {};
  const activate = (): void => {
    prism.languages = languages;
    prism.hooks.all = hooks;
  };
  activate();
  for (const file of files) refractor.register(requireFile(file).default);
  if (!languages[name]) return undefined;
  return (code: string) => {
    activate();
    return prism.highlight.call(refractor, code, languages[name], name);
  };
});
