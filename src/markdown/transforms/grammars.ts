import type { Root } from "hast";
import { refractor, type Syntax } from "refractor/core";
import { memoize } from "../../base/values.ts";

/** All that a grammar can change when it is registered. Its types leave out the hooks, which grammars use freely. */
const registry: object[] = [refractor.languages, (refractor as unknown as { hooks: { all: object } }).hooks.all];

const saveRegistry = (): object[] => registry.map((part) => ({ ...part }));

function restoreRegistry(saved: object[]): void {
  for (const [index, part] of registry.entries()) {
    for (const key of Object.keys(part)) Reflect.deleteProperty(part, key);
    Object.assign(part, saved[index]);
  }
}

const BARE = saveRegistry();
const EMBEDDED = new Map([["markup", ["css", "javascript"]]]);

async function importGrammar(name: string): Promise<Syntax | undefined> {
  // These two are not grammars, but refractor's other entry points.
  if (name === "all" || name === "core") return undefined;
  return (await import(/* @vite-ignore */ `refractor/${name}`).catch(() => undefined))?.default;
}

/**
 * A function that highlights one language, or undefined if there is no such grammar.
 * Grammars alter each other as they load, so each language is registered alone. Otherwise a post's HTML would depend on
 * which posts the same thread had met before.
 */
export const highlighterFor = memoize(async (name: string): Promise<((code: string) => Root) | undefined> => {
  const grammars = await Promise.all([name, ...(EMBEDDED.get(name) ?? [])].map(importGrammar));
  restoreRegistry(BARE);
  for (const grammar of grammars) if (grammar) refractor.register(grammar);
  if (!grammars[0] || !refractor.registered(name)) return undefined;
  const own = saveRegistry();
  return (code) => {
    restoreRegistry(own);
    return refractor.highlight(code, name);
  };
});
