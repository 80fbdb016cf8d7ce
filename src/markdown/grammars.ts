import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { refractor } from "refractor/core";
import { packageRoot } from "../base/package.ts";
import { memoize } from "../base/values.ts";
import { type Grammar, grammarPrinter, printTokens, type Tokenize, type Tokens } from "./tokens.ts";

interface Prism {
  languages: Record<string, Grammar>;
  tokenize: Tokenize;
  hooks: { all: Record<string, unknown> };
  Token: { stringify(tokens: Tokens): string };
  highlight(code: string, grammar: Grammar, name: string): string;
}

const prism: Prism = Object.getPrototypeOf(refractor);
const bareLanguages = { ...prism.languages };
prism.Token.stringify = printTokens;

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
  const grammar = languages[name];
  if (!grammar) return undefined;
  if (!("before-tokenize" in hooks || "after-tokenize" in hooks)) return grammarPrinter(grammar, prism.tokenize);
  return (code: string) => {
    activate();
    return prism.highlight.call(refractor, code, grammar, name);
  };
});
