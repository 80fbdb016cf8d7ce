import nunjucks, { type Template } from "nunjucks";
import runtime from "nunjucks/src/runtime.js";
import { SiteError } from "../../base/diagnostics.ts";
import { memoize } from "../../base/values.ts";
import { DamagedCache } from "../../cache/pack.ts";
import { THEME_PREFIX } from "../context.ts";
import type { Facts } from "../facts.ts";
import { compileTemplate, type Part, type RunContext, TEMPLATE_OPTIONS } from "./compiler.ts";
import { runError, type TemplateFile } from "./errors.ts";
import { nameFrom, type TemplateNames } from "./names.ts";
import { type Filter, themeSide } from "./theme-side.ts";

export interface Templates {
  /** The theme goes on seeing ours where a plugin takes the same name. */
  extend(filters: Record<string, Filter>, globals: Record<string, unknown>, owner: "ours" | "plugin"): void;
  /** Throws a SiteError that points into the template. */
  render(name: string, variables: object): string;
}

/** super() looks for the calling block among those of the context, where `standIn` has taken the place of `part`. */
function answeringSuper(context: RunContext, part: Part, standIn: Part): RunContext {
  const getSuper: RunContext["getSuper"] = (env, name, block, ...rest) =>
    context.getSuper(env, name, block === part ? standIn : block, ...rest);
  return Object.assign(Object.create(context), { getSuper });
}

export function createTemplates({ find }: TemplateNames, facts: Facts): Templates {
  const note = facts.define("template", (name) => JSON.stringify(find(name)?.source ?? null));

  // nunjucks wraps an error again at every level it passes, and blames the outermost template.
  let firstFailure: Error | undefined;

  /** Runs what follows a block or include only after that has returned, so that each error has one owner. */
  function guard(template: TemplateFile, part: Part): Part {
    const callsSuper = template.source.includes("super");
    const side = template.file.startsWith(THEME_PREFIX) ? theme : { env, runtime };
    const guarded: Part = (_env, context, frame, _runtime, done) => {
      let html: string | undefined;
      part(
        side.env,
        callsSuper ? answeringSuper(context, part, guarded) : context,
        frame,
        side.runtime,
        (thrown, result) => {
          const cause = thrown?.cause;
          if (thrown)
            firstFailure ??=
              cause instanceof DamagedCache || cause instanceof SiteError ? cause : runError(template, thrown);
          html = result;
        },
      );
      if (firstFailure) throw firstFailure;
      done(null, html);
    };
    return guarded;
  }

  const env = new nunjucks.Environment([], { ...TEMPLATE_OPTIONS });
  const theme = themeSide(env);
  function templateOf(name: string, template: TemplateFile): Template {
    const parts = Object.entries(compileTemplate(name, template)).map(([key, part]) => [key, guard(template, part)]);
    return new nunjucks.Template({ type: "code", obj: Object.fromEntries(parts) } as never, env, name, true);
  }
  const load = memoize((name: string) => {
    const template = find(name);
    return template && templateOf(name, template);
  });

  function get(written: string, parent?: string, mayBeMissing = false): Template {
    const name = nameFrom(written, parent);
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
    extend(filters, globals, owner) {
      for (const [name, filter] of Object.entries(filters)) {
        env.addFilter(name, filter as (...values: unknown[]) => unknown);
        if (owner === "ours") theme.filters.set(name, filter);
      }
      for (const [name, value] of Object.entries(globals)) {
        env.addGlobal(name, value);
        if (owner === "plugin") theme.globals.add(name);
      }
    },
    render: (name, variables) => run(get(name), variables),
  };
}
