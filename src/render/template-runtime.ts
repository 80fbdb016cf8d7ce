// What code from nunjucks' compiler runs against. Nunjucks' own classes for this are built for templates that load
// asynchronously, take most of a page's time, and read every field twice. A test holds these to them.
// The hottest parts avoid for-of and array patterns, whose iterators are slow until V8 has optimised the function.
import { escape as escapeText } from "nunjucks/src/lib.js";
import stockRuntime, { SafeString } from "nunjucks/src/runtime.js";
import { memoize } from "../base/values.ts";

type Variables = Record<string, unknown>;
export type Done<Result = string> = (thrown: Error | null, result?: Result) => void;
export type Render = (env: Environment, context: Context, frame: Frame, runtime: object, done: Done) => void;

/** `root`, and `b_NAME` for each block. */
export type Compiled = Record<string, Render>;

export interface Environment {
  globals: Variables;
}

const partsOf = memoize((name: string) => {
  const [first = "", member] = name.split(".");
  return { first, member };
});

/** The variables of a loop, macro, block or include. */
class Frame {
  variables: Map<string, unknown> | undefined = undefined;
  topLevel = false;
  readonly parent: Frame | undefined;
  readonly isolatesWrites: boolean | undefined;

  constructor(parent?: Frame, isolatesWrites?: boolean) {
    this.parent = parent;
    this.isolatesWrites = isolatesWrites;
  }

  /** The only names with a dot are a loop's own, such as `loop.index`. */
  set(name: string, value: unknown, mayBeOuter?: boolean): void {
    const { first, member } = partsOf(name);
    const frame = (mayBeOuter && this.holderOf(first)) || this;
    frame.variables ??= new Map();
    if (member === undefined) return void frame.variables.set(first, value);
    let group = frame.variables.get(first) as Variables | undefined;
    if (!group) {
      group = {};
      frame.variables.set(first, group);
    }
    group[member] = value;
  }

  /** As in nunjucks, only the innermost frame can keep a write from going further out. */
  holderOf(name: string): Frame | undefined {
    let frame: Frame | undefined = this;
    while (frame && frame.variables?.get(name) === undefined) frame = this.isolatesWrites ? undefined : frame.parent;
    return frame;
  }

  push(isolatesWrites?: boolean): Frame {
    return new Frame(this, isolatesWrites);
  }

  pop(): Frame | undefined {
    return this.parent;
  }
}

interface Block {
  compiled: Render;
  run: Render;
}

/** One template's run. Filters get it as `this`. */
class Context {
  readonly env: Environment;
  readonly ctx: Variables;
  /** The blocks of the template and of those that it extends, nearest first. */
  readonly layers: ReadonlyMap<string, Block>[];
  readonly exported: string[] = [];

  constructor(env: Environment, variables: object, blocks: ReadonlyMap<string, Block>) {
    this.env = env;
    this.ctx = { ...variables };
    this.layers = [blocks];
  }

  lookup(name: string): unknown {
    const value = this.ctx[name];
    return value === undefined && !(name in this.ctx) ? this.env.globals[name] : value;
  }

  setVariable(name: string, value: unknown): void {
    this.ctx[name] = value;
  }

  getVariables(): Variables {
    return this.ctx;
  }

  /** `extends` hands over each member of the parent's `blocks`, and here all of them are one member. */
  addBlock(_name: string, blocks: ReadonlyMap<string, Block>): void {
    this.layers.push(blocks);
  }

  getBlock(name: string): Render {
    for (let at = 0; at < this.layers.length; at++) {
      const block = this.layers[at]?.get(name);
      if (block) return block.run;
    }
    throw new Error(`unknown block "${name}"`);
  }

  getSuper(env: Environment, name: string, compiled: Render, frame: Frame, runtime: object, done: Done): void {
    const versions = this.layers.flatMap((blocks) => blocks.get(name) ?? []);
    const outer = versions[versions.findIndex((block) => block.compiled === compiled) + 1];
    if (!outer) throw new Error(`no super block available for "${name}"`);
    outer.run(env, this, frame, runtime, done);
  }

  addExport(name: string): void {
    this.exported.push(name);
  }
}

const NEEDS_ESCAPE = /["&'<>\\]/;

const runtime = {
  ...stockRuntime,
  Frame,
  contextOrFrameLookup(context: Context, innermost: Frame, name: string): unknown {
    for (let frame: Frame | undefined = innermost; frame; frame = frame.parent) {
      const value = frame.variables?.get(name);
      if (value !== undefined) return value;
    }
    return context.lookup(name);
  },
  memberLookup(owner: Variables | null | undefined, name: string): unknown {
    const value = owner?.[name];
    return typeof value === "function" ? (...values: unknown[]) => value.apply(owner, values) : value;
  },
  suppressValue(value: unknown): string {
    if (value === undefined || value === null) return "";
    if (value instanceof SafeString) return value.val;
    const text = typeof value === "string" ? value : value.toString();
    return NEEDS_ESCAPE.test(text) ? escapeText(text) : text;
  },
};

export interface Template {
  blocks: { all: ReadonlyMap<string, Block> };
  rootRenderFunc: Render;
  render(variables: object, outer: Frame | undefined, done: Done): void;
  getExported(...given: [done: Done<Variables>] | [variables: object, outer: Frame, done: Done<Variables>]): void;
}

/** `guard` wraps the root and each block. A failure must be thrown by it, since none is passed on to `done`. */
export function createTemplate(env: Environment, code: Compiled, guard: (render: Render) => Render): Template {
  const blocks = new Map<string, Block>();
  for (const [name, compiled] of Object.entries(code)) {
    if (name.startsWith("b_")) blocks.set(name.slice(2), { compiled, run: guard(compiled) });
  }
  const root = guard(code.root as Render);

  function run(variables: object, frame: Frame, done: Done): Context {
    const context = new Context(env, variables, blocks);
    frame.topLevel = true;
    root(env, context, frame, runtime, done);
    return context;
  }

  return {
    blocks: { all: blocks },
    rootRenderFunc: root,
    render: (variables, outer, done) => void run(variables, new Frame(outer, outer !== undefined), done),
    getExported(...given) {
      const [variables, outer, done] = given.length === 1 ? [{}, undefined, given[0]] : given;
      const { exported, ctx } = run(variables, new Frame(outer), () => undefined);
      done(null, Object.fromEntries(exported.map((name) => [name, ctx[name]])));
    },
  };
}

type Step = (...given: unknown[]) => void;

/** The three steps of an include: find the template, render it, add its text. */
export function waterfall({ 0: find, 1: render, 2: append }: [Step, Step, Step], done: () => void): void {
  find((_: null, template: unknown) => render(template, (_: null, html: string) => append(html, done)));
}
