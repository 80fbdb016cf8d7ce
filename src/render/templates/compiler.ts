import { compile } from "nunjucks/src/compiler.js";
import { syntaxError, type TemplateFile } from "./errors.ts";

export const TEMPLATE_OPTIONS = { autoescape: true, trimBlocks: true, lstripBlocks: true, dev: true };

export interface RunContext {
  getSuper(env: object, name: string, block: Part, ...rest: unknown[]): void;
}

/** A template's root or one of its blocks, as Nunjucks calls it. */
export type Part = (
  env: object,
  context: RunContext,
  frame: object,
  runtime: object,
  done: (thrown: Error | null, html?: string) => void,
) => void;

/** Nunjucks' precompiled form: `root`, and `b_NAME` for each block. */
type Compiled = Record<string, Part>;

// Outlives a build, so that serve compiles only the template that was edited.
const compiledByName = new Map<string, { source: string; code: Compiled }>();

export function compileTemplate(name: string, template: TemplateFile): Compiled {
  const known = compiledByName.get(name);
  if (known?.source === template.source) return known.code;
  try {
    const code: Compiled = new Function(compile(template.source, [], [], name, TEMPLATE_OPTIONS))();
    compiledByName.set(name, { source: template.source, code });
    return code;
  } catch (thrown) {
    throw syntaxError(template, thrown);
  }
}
