import { dump } from "js-yaml";
import { explain } from "../base/diagnostics.ts";
import { isRecord } from "../base/values.ts";
import { CONFIG_FILE, parseConfig } from "../config/config.ts";
import { addSettings } from "../config/edit.ts";
import { SCHEMA_LINE, starterSettings } from "../config/starter.ts";
import type { Note } from "./types.ts";

type Settings = Record<string, unknown>;

const isEmpty = (value: unknown): boolean =>
  value === undefined ||
  value === null ||
  value === "" ||
  (typeof value === "object" && Object.values(value).every(isEmpty));

/** Front matter or settings without the keys that say nothing. */
export const withoutEmpty = (fields: Settings): Settings =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => !isEmpty(value)));

const toYaml = (settings: object): string => dump(settings, { lineWidth: -1, skipInvalid: true });

/** Those that our own blog.yaml can hold. */
function usable(given: Settings, notes: Note[]): Settings {
  const pairs = Object.entries(withoutEmpty(given)).filter(([key, value]) => {
    try {
      return parseConfig(toYaml({ [key]: value }), {}, []);
    } catch (thrown) {
      notes.push([CONFIG_FILE, `${JSON.stringify(value)} was not taken over: ${explain(thrown)[0]?.message}`]);
      return false;
    }
  });
  return JSON.parse(
    JSON.stringify(
      Object.fromEntries(
        pairs.map(([key, value]) => [key, isRecord(value) && key !== "languages" ? withoutEmpty(value) : value]),
      ),
    ),
  );
}

/** What `blog init` wrote and nobody has changed since is no choice of the writer's. */
function withoutPlaceholders(text: string, wanted: Settings, root: string): string {
  if (!text.includes(SCHEMA_LINE.trim())) return text;
  let result = text;
  for (const [line, key = ""] of starterSettings(root).matchAll(/^(title|description|language|timezone): .*\n/gm))
    if (key in wanted) result = result.replace(`\n${line}`, () => `\n${toYaml({ [key]: wanted[key] })}`);
  return result;
}

// These would move or change the posts that the blog has already.
const OF_ALL_POSTS = ["permalink", "timezone", "language"];
const OF_ALL_MARKDOWN = ["breaks", "math", "smartPunctuation"];
// Without these, a link, a feed or a post would not be as it was.
const NEEDED = /^(url|languages?|markdown|feed|redirects)\b/;

/** Gives the text of blog.yaml with these settings added. The report says where the writer's own value stays. */
export function withSettings(
  text: string | undefined,
  given: Settings,
  root: string,
  hasOwnPosts: boolean,
  notes: Note[],
): string {
  const wanted = usable(given, notes);
  if (text === undefined) return SCHEMA_LINE + (isEmpty(wanted) ? "" : toYaml(wanted));
  const held: string[] = [];
  const offered = structuredClone(wanted);
  const current = parseConfig(text, {}, []);
  const hold = (group: Settings, now: object, keys: string[], prefix = ""): void => {
    for (const key of keys.filter((each) => each in group)) {
      if (group[key] !== (now as Settings)[key]) held.push(prefix + key);
      delete group[key];
    }
  };
  if (hasOwnPosts) hold(offered, current, OF_ALL_POSTS);
  if (hasOwnPosts && isRecord(offered.markdown)) hold(offered.markdown, current.markdown, OF_ALL_MARKDOWN, "markdown.");
  const { text: result, kept } = addSettings(
    withoutPlaceholders(text, withoutEmpty(offered), root),
    withoutEmpty(offered),
  );
  const hasIt = (name: string): boolean =>
    name === "feed.aliases" &&
    (wanted.feed as { aliases: string[] }).aliases.every((alias) => current.feed.aliases.includes(alias));
  for (const name of [...kept, ...held].filter((each) => NEEDED.test(each) && !hasIt(each))) {
    const [group = "", ...rest] = name.split(".");
    const value = rest.length > 0 ? { [rest.join(".")]: (wanted[group] as Settings)[rest.join(".")] } : wanted[group];
    notes.push([
      CONFIG_FILE,
      `\`${name}\` was left as it is. For the old blog it would be:\n${toYaml({ [group]: value }).trimEnd()}`,
    ]);
  }
  return result;
}
