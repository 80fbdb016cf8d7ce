import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import nunjucks, { type Template } from "nunjucks";
import { readText } from "../../base/decode.ts";
import { explain, SiteError } from "../../base/diagnostics.ts";
import { packageRoot } from "../../base/package.ts";
import { memoize } from "../../base/values.ts";
import { DamagedCache } from "../../cache/pack.ts";
import type { Context } from "../context.ts";
import type { Facts } from "../facts.ts";
import { compileTemplate, type Part, type RunContext, TEMPLATE_OPTIONS } from "./compiler.ts";
import { runError, type TemplateFile } from "./errors.ts";
import { listTemplates, themeNames } from "./files.ts";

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

const themeSource = memoize((name: string) => readFileSync(join(packageRoot, "templates", name), "utf8"));

export const isThemeTemplate = (name: string): boolean => themeNames().has(name);

/** super() looks for the calling block among those of the context, where `standIn` has taken the place of `part`. */
function answeringSuper(context: RunContext, part: Part, standIn: Part): RunContext {
  const getSuper: RunContext["getSuper"] = (env, name, block, ...rest) =>
    context.getSuper(env, name, block === part ? standIn : block, ...rest);
  return Object.assign(Object.create(context), { getSuper });
}

export function createTemplates({ root, config, diagnostics }: Context, facts: Facts): Templates {
  const custom = new Map<string, TemplateFile>();
  for (const name of listTemplates(root, diagnostics)) {
    const file = `templates/${name}`;
    try {
      custom.set(name, { file, source: readText(join(root, file), diagnostics, file, config.language) });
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
  function guard(template: TemplateFile, part: Part): Part {
    const callsSuper = template.source.includes("super");
    const guarded: Part = (env, context, frame, runtime, done) => {
      let html: string | undefined;
      part(env, callsSuper ? answeringSuper(context, part, guarded) : context, frame, runtime, (thrown, result) => {
        const cause = thrown?.cause;
        if (thrown)
          firstFailure ??=
            cause instanceof DamagedCache || cause instanceof SiteError ? cause : runError(template, thrown);
        html = result;
      });
      if (firstFailure) throw firstFailure;
      done(null, html);
    };
    return guarded;
  }

  const env = new nunjucks.Environment([], { ...TEMPLATE_OPTIONS });
  function templateOf(name: string, template: TemplateFile): Template {
    const parts = Object.entries(compileTemplate(name, template)).map(([key, part]) => [key, guard(template, part)]);
    return new nunjucks.Template({ type: "code", obj: Object.fromEntries(parts) } as never, env, name, true);
  }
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
    try {
      return template.render(variables);
    } finally {
      firstFailure = undefined;
    }
  }

  Object.assign(env, {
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
