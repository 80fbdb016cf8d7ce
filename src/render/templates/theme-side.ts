// What the theme's own templates see where the blog has taken one of our later names. See reserved.ts.
import type { Environment } from "nunjucks";
import runtime from "nunjucks/src/runtime.js";
import { RESERVED_FILTERS, RESERVED_GLOBALS } from "./reserved.ts";

export type Filter = (...values: never[]) => unknown;

const twins = new WeakMap<object, object>();

/** The theme reads the fields of `ours` wherever it is given `theirs`. Returns `theirs`. */
export function withThemeTwin<T extends object>(theirs: T, ours: T): T {
  twins.set(theirs, ours);
  return theirs;
}

interface ThemeSide {
  /** What Nunjucks hands to a template, and asks for each filter, variable and field. */
  env: Environment;
  runtime: object;
  /** Ours, by name. */
  filters: Map<string, Filter>;
  /** The names of those that plugins have added. */
  globals: Set<string>;
}

export function themeSide(env: Environment): ThemeSide {
  const [filters, globals] = [new Map<string, Filter>(), new Set<string>()];
  const getFilter = (name: string): unknown =>
    (!RESERVED_FILTERS.has(name) && filters.get(name)) || env.getFilter(name);
  const memberLookup: typeof runtime.memberLookup = (object, key) =>
    runtime.memberLookup(twins.get(object as object) ?? object, key);
  const contextOrFrameLookup: typeof runtime.contextOrFrameLookup = (context, frame, name) =>
    globals.has(name) && !RESERVED_GLOBALS.has(name)
      ? (frame.lookup(name) ?? context.getVariables()[name])
      : runtime.contextOrFrameLookup(context, frame, name);
  return {
    filters,
    globals,
    env: Object.assign(Object.create(env), { getFilter }),
    runtime: { ...runtime, memberLookup, contextOrFrameLookup },
  };
}
