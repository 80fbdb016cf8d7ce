// Runs the template of one shortcode, and has the filters that only such a template can use.
import { error, fail, placeOf, SiteError } from "../../base/diagnostics.ts";
import { type Player, playerOf } from "../../base/players.ts";
import type { Entry } from "../../content/entry.ts";
import type { Call } from "../../markdown/markers.ts";
import { THEME_PREFIX } from "../context.ts";
import { safe } from "../templates/safe.ts";
import type { Templates } from "../templates/templates.ts";
import type { Filter } from "../templates/theme-side.ts";
import type { Observer, RunShortcode } from "./bodies.ts";

/** Under a name that no argument can have. */
export interface InShortcode {
  $shortcode?: { call: Call; observer?: Observer };
}

type Running = { ctx: InShortcode };

export const SHORTCODE_FILTERS: Record<string, Filter> = {
  /** Passes a value on, and tells the writer if there is none. */
  requiredArgument(this: Running, value: unknown, what: string) {
    const { call, observer } = this.ctx.$shortcode ?? {};
    if (call && !value)
      observer?.misuse(
        call,
        `The shortcode \`${call.name}\` lacks ${what}, so it shows nothing.`,
        "Add that, or remove it.",
      );
    return value;
  },
  videoPlayer(this: Running, written: unknown, service: Player["service"]) {
    return written && playerOf(service, String(written), this.ctx.$shortcode?.call.named ?? {});
  },
};

export interface ShortcodeScope {
  templates: Templates;
  /** The entries, of any edition, one of whose shortcodes is at work. */
  running: Set<Entry>;
  /** What every shortcode of an entry sees. These names go before those of arguments. */
  variablesOf(entry: Entry): Record<string, unknown>;
  sourceOf(name: string): string;
}

export function shortcodeRunner({ templates, running, variablesOf, sourceOf }: ShortcodeScope): RunShortcode {
  return (entry, call, content, observer) => {
    const { name, named, args } = call;
    const template = `shortcodes/${name}.njk`;
    if (running.has(entry))
      fail("template", "A shortcode cannot show the text of the post that it is part of.", {
        file: `templates/${template}`,
        hint: "Use `content` for what stands between its tags.",
      });
    const ours = {
      ...variablesOf(entry),
      args,
      named,
      content: content && safe(content),
      $shortcode: { call, observer },
    };
    const taken = Object.keys(named).find((key) => Object.hasOwn(ours, key) && !/\bnamed\b/.test(sourceOf(template)));
    const clash = [
      `The argument \`${taken}\` has the name of a variable that every shortcode gets.`,
      `Rename it, or read it as named.${taken} in templates/${template}.`,
    ] as const;
    if (taken) observer?.misuse(call, ...clash);

    running.add(entry);
    try {
      return templates.render(template, { ...named, ...ours });
    } catch (thrown) {
      if (!(thrown instanceof SiteError)) throw thrown;
      const where = { file: entry.source, line: entry.calls?.[call.number]?.line };
      if (taken) fail("shortcode", clash[0], { ...where, hint: clash[1] });
      throw new SiteError(
        thrown.diagnostics.flatMap((found) => [
          ...(found.file?.startsWith(THEME_PREFIX) ? [] : [found]),
          error("shortcode", `The shortcode \`${name}\` failed with these arguments, at ${placeOf(found)}.`, {
            ...where,
            hint: found.message,
          }),
        ]),
      );
    } finally {
      running.delete(entry);
    }
  };
}
