import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import nunjucks from "nunjucks";
import { readText } from "../base/decode.ts";
import { type Diagnostic, explain, SiteError } from "../base/diagnostics.ts";
import { DamagedCache } from "../base/pack.ts";
import { packageRoot } from "../base/package.ts";
import { memoize, once, own } from "../base/values.ts";
import { COMPILED_THEME } from "./compiled-theme.ts";
import type { Facts } from "./facts.ts";
import { listTemplates } from "./sources.ts";
import { TEMPLATE_OPTIONS, templateCode } from "./template-compiler.ts";
import { runError, syntaxError, type TemplateFile } from "./template-errors.ts";
import {
  type Compiled,
  createTemplate,
  type Environment,
  type Render,
  type Template,
  waterfall,
} from "./template-runtime.ts";

export type Filter = (...values: never[]) => unknown;

export interface Templates {
  /** Whether the site, not the theme, brings a template of this name. */
  isCustom(name: string): boolean;
  extend(filters: Record<string, Filter>, globals: Record<string, unknown>): void;
  /** Throws a SiteError that points into the template. */
  render(name: string, variables: object): string;
}

/** `theme/base.njk` is always the theme's file, so that an override can extend what it replaces. */
const THEME_PREFIX = "theme/";

const themeNames = once(() => listTemplates(packageRoot, []));
const themeSource = memoize((name: string) => readFileSync(join(packageRoot, "templates", name), "utf8"));

export const isThemeTemplate = (name: string): boolean => themeNames().has(name);

// Outlives a build, so that serve compiles only the template that was edited.
const compiledByName = new Map<string, { source: string; code: Compiled }>();

function compileTemplate(name: string, template: TemplateFile): Compiled {
  const known = compiledByName.get(name);
  if (known?.source === template.source) return known.code;
  try {
    const ready = own(COMPILED_THEME, name);
    const code: Compiled =
      ready?.source === template.source ? ready.code() : new Function(templateCode(name, template.source))();
    compiledByName.set(name, { source: template.source, code });
    return code;
  } catch (thrown) {
    throw syntaxError(template, thrown);
  }
}

export function createTemplates(root: string, facts: Facts, diagnostics: Diagnostic[]): Templates {
  const custom = new Map<string, TemplateFile>();
  for (const name of listTemplates(root, diagnostics)) {
    const file = `templates/${name}`;
    try {
      custom.set(name, { file, source: readText(join(root, file), diagnostics, file) });
    } catch (thrown) {
      diagnostics.push(...explain(thrown, file));
    }
  }

  function find(name: string): TemplateFile | undefined {
    const themeName = name.startsWith(THEME_PREFIX) ? name.slice(THEME_PREFIX.length) : name;
    if (custom.has(name) || !isThemeTemplate(themeName)) return custom.get(name);
    return { file: THEME_PREFIX + themeName, source: themeSource(themeName) };
  }
  const note = facts.define("template", (name) => JSON.stringify(find(name)?.source ?? null));

  // nunjucks wraps an error again at every level it passes, and blames the outermost template.
  let firstFailure: Error | undefined;

  /** Runs what follows a block or include only after that has returned, so that each error has one owner. */
  const guard =
    (template: TemplateFile, render: Render): Render =>
    (env, context, frame, runtime, done) => {
      let html: string | undefined;
      render(env, context, frame, runtime, (thrown, result) => {
        const cause = thrown?.cause;
        if (thrown)
          firstFailure ??=
            cause instanceof DamagedCache || cause instanceof SiteError ? cause : runError(template, thrown);
        html = result;
      });
      if (firstFailure) throw firstFailure;
      done(null, html);
    };

  const env = new nunjucks.Environment([], { ...TEMPLATE_OPTIONS }) as nunjucks.Environment & Environment;
  const templateOf = (name: string, template: TemplateFile): Template =>
    createTemplate(env, compileTemplate(name, template), (render) => guard(template, render));
  const load = memoize((name: string) => {
    const template = find(name);
    return template && templateOf(name, template);
  });

  function get(written: string, parent?: string, mayBeMissing = false): Template {
    const name = parent && written.startsWith(".") ? posix.join(posix.dirname(parent), written) : written;
    note(name);
    const template = load(name) ?? (mayBeMissing ? templateOf("", { file: "", source: "" }) : undefined);
    if (!template) throw new Error(`There is no template "${written}"`);
    return template;
  }
  function run(template: Template, variables: object = {}): string {
    let text = "";
    try {
      template.render(variables, undefined, (_, html = "") => {
        text = html;
      });
      return text;
    } finally {
      firstFailure = undefined;
    }
  }

  Object.assign(env, {
    waterfall,
    // For plugins' filters, whose text may include or extend a template.
    renderString: (source: string, variables?: object) => run(templateOf("", { file: "", source }), variables),
    // Every extends, include and import comes through here. Compiling at once keeps a syntax error synchronous.
    getTemplate: (
      name: unknown,
      _eager: boolean,
      parent: string,
      mayBeMissing: boolean,
      done: (thrown: null, template: unknown) => void,
    ) => done(null, get(String(name), parent, mayBeMissing)),
  });

  return {
    isCustom: (name) => custom.has(name),
    extend(filters, globals) {
      for (const [name, filter] of Object.entries(filters))
        env.addFilter(name, filter as (...values: unknown[]) => unknown);
      for (const [name, value] of Object.entries(globals)) env.addGlobal(name, value);
    },
    render: (name, variables) => run(get(name), variables),
  };
}
