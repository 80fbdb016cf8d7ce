// Renders Jekyll's and Eleventy's Liquid. Templates are handed over in memory, so that no name in a post opens a file.
import { posix } from "node:path";
import { Liquid, type TagToken, type TopLevelToken } from "liquidjs";
import { messageOf } from "../../base/diagnostics.ts";
import { once } from "../../base/values.ts";
import { loadNative } from "../../markdown/syntax/parser.ts";
import { argumentsIn, fence, shorten } from "../markup.ts";
import { callOf, endOfCall } from "../shortcodes/calls.ts";
import { type Source, under } from "../source.ts";

// For each post. A loop or an include that never ends is stopped by one of them.
const LIMITS = { parseLimit: 2e7, renderLimit: 3000, memoryLimit: 5e7 };
const MOST_CHARACTERS = 1e7;

const QUOTED_OR_NAME = /"[^"]*"|'[^']*'|(?<![^\s,=])([a-z_][\w.]*)(?=[\s,]|$)/gi;

const native = await loadNative();

export interface LiquidOptions {
  /** The folder of includes. */
  includes: string;
  isJekyll: boolean;
  timezone?: string;
  filters: Record<string, (value: string) => unknown>;
  /** Tags that stand for a path. Undefined leaves one as text. */
  links?: Record<string, (name: string) => string | undefined>;
}

/** Gives the text as it was if it cannot be rendered, with a note of why. */
export type RenderLiquid = (text: string, file: string, variables: object, notes: string[]) => string;

// Around what an HTML include gave.
const [HTML_START, HTML_END] = ["\uFDEC", "\uFDED"];

/** An empty line would end the HTML, and make code of what is indented after it. */
function tightened(text: string): string {
  const innermost = new RegExp(`${HTML_START}([^${HTML_START}${HTML_END}]*)${HTML_END}`, "g");
  const next = text.replace(innermost, (_, html: string) =>
    /^\s*<|^\s*$/.test(html) && !/<pre|```|\smarkdown=/.test(html)
      ? html.trim().replace(/\n\s*\n/g, "\n")
      : html.trim(),
  );
  return next === text ? text : tightened(next);
}

export function createLiquid(
  source: Source,
  { includes, isJekyll, timezone = "UTC", filters, links = {} }: LiquidOptions,
): RenderLiquid {
  const templates: Record<string, string> = Object.create(null);
  const engine = new Liquid({
    ...LIMITS,
    templates,
    jekyllInclude: isJekyll,
    jekyllWhere: isJekyll,
    dynamicPartials: !isJekyll,
    relativeReference: false,
    strictFilters: true,
    cache: true,
    timezoneOffset: timezone,
    locale: "en-US",
  });
  const builtIn = new Set(Object.keys(engine.tags));
  let notes: string[] = [];
  const strangeFilters = new Set<string>();

  /** Plugins' tags become shortcodes. */
  function welcome(name: string, hasEnd: boolean): void {
    const isEnd = /^end./.test(name);
    engine.registerTag(name, {
      parse(token: TagToken) {
        this.written = token.args;
      },
      *render(context) {
        if (isEnd) return endOfCall(name.slice(3));
        const written: string = this.written.includes("{{")
          ? yield engine.renderer.renderTemplates(engine.parse(this.written), context)
          : this.written;
        const path = links[name]?.(written.trim());
        // Eleventy gives a shortcode the value of each variable that it names.
        const given = written.replace(QUOTED_OR_NAME, (match, variable?: string) => {
          const value = !isJekyll && variable ? context.getSync(variable.split(".")) : undefined;
          return typeof value === "string" ? JSON.stringify(value.replace(/\s+/g, " ").trim()) : match;
        });
        if (!links[name]) return callOf(name, argumentsIn(given.replace(/(["']),/g, "$1")), hasEnd);
        if (!path) notes.push(`The tag {% ${name} ${shorten(written)} %} was left as text.`);
        return path ?? `{% ${name} ${written} %}`;
      },
    });
  }

  /** Readies a text for the parser. */
  function prepared(text: string, file: string): string {
    const placed = text.replace(
      /\{%-?\s*raw\s*-?%\}[\s\S]*?\{%-?\s*endraw\s*-?%\}|(\{%-?\s*)(include(?:_relative|_cached)?)\s+(["']?)([^\s"'%]+)\3(.*?%\})/gs,
      (match, start, tag, _quote, name, rest) => {
        if (!tag || name.includes("{{")) return match;
        const path = tag === "include_relative" ? posix.join(posix.dirname(file), name) : posix.join(includes, name);
        const found = [path, `${path}.liquid`].find(source.has);
        if (found) {
          offer(found, found);
          return `${start}include ${isJekyll ? found : `"${found}"`}${rest}`;
        }
        // It was one of the theme's, which is not at hand.
        const stem = name.replace(/\.\w+$/, "").replaceAll("/", "-");
        if (tag !== "include_relative" && /^\w[\w-]*$/.test(stem) && !builtIn.has(stem)) return start + stem + rest;
        notes.push(`The tag ${shorten(match)} was left as text: there is no ${path}.`);
        return `{% raw %}${match}{% endraw %}`;
      },
    );
    for (const [, name = ""] of placed.matchAll(/\{%-?\s*([\w-]+)/g)) {
      const isKnown = builtIn.has(name.replace(/^end/, "")) || /^(else|elsif|when|(end)?highlight)$/.test(name);
      if (!isKnown) welcome(name, new RegExp(`\\{%-?\\s*end${name}\\b`).test(placed));
    }
    // Tags on lines of their own leave no empty lines behind.
    return placed.replace(/^[ \t]*(\{%-?\s*raw\s*-?%\})[ \t]*\n|\n[ \t]*(\{%-?\s*endraw\s*-?%\})[ \t]*$/gm, "$1$2");
  }

  function offer(name: string, file: string): void {
    if (name in templates) return;
    const get = once(() => {
      const text = prepared(source.read(file), file);
      return /\.html?$/.test(file) ? HTML_START + text + HTML_END : text;
    });
    Object.defineProperty(templates, name, { get });
  }
  // For an include whose name is worked out.
  for (const file of under(source.files, includes)) offer(file.slice(includes.length + 1), file);

  engine.registerTag("highlight", {
    parse(token: TagToken, rest: TopLevelToken[]) {
      const [language, ...options] = token.args.split(/\s+/);
      const before = token.input.slice(token.input.lastIndexOf("\n", token.begin) + 1, token.begin);
      Object.assign(this, {
        info: [language, ...options.filter((option) => option === "linenos")].join(" "),
        indent: /^\s*$/.test(before) ? before : undefined,
        inner: [],
      });
      const stream = engine.parser.parseStream(rest);
      stream
        .on("tag:endhighlight", () => stream.stop())
        .on("template", (template) => this.inner.push(template))
        .start();
    },
    *render(context) {
      const code: string = yield engine.renderer.renderTemplates(this.inner, context);
      return this.indent === undefined
        ? `\n${fence(code, this.info)}\n`
        : fence(code, this.info, this.indent).trimStart();
    },
  });
  engine.registerFilter("markdownify", (text) => {
    const made = native?.markdownToHtml(String(text ?? "")) as string | { html: string } | undefined;
    return typeof made === "object" ? made.html : (made ?? text);
  });
  for (const [name, filter] of Object.entries(filters))
    engine.registerFilter(name, (value) => filter(String(value ?? "")));

  return function render(text, file, variables, into): string {
    if (!/\{[{%]/.test(text)) return text;
    notes = into;
    try {
      const rendered = tightened(engine.parseAndRenderSync(prepared(text, file), variables, { globals: variables }));
      if (rendered.length > MOST_CHARACTERS) throw new Error("it grows too long");
      return rendered;
    } catch (thrown) {
      const filter = /undefined filter: ([\w-]+)/.exec(messageOf(thrown))?.[1];
      if (!filter || strangeFilters.has(filter)) {
        into.push(`Its Liquid was left as text: ${shorten(messageOf(thrown))}`);
        return text;
      }
      strangeFilters.add(filter);
      source.note(file, `The filter ${filter} is not known, so it does nothing, here and in other posts.`);
      engine.registerFilter(filter, (value) => value);
      return render(text, file, variables, into);
    }
  };
}
