import { dump } from "js-yaml";
import { explain } from "../base/diagnostics.ts";
import { toPagePath } from "../base/paths.ts";
import { isRecord } from "../base/values.ts";
import { CONFIG_FILE, type Config, parseConfig } from "../config/config.ts";
import { companionFiles, SCHEMA_LINE } from "../config/starter.ts";
import type { SiteWriter } from "./site-writer.ts";
import type { OldBlog } from "./types.ts";

const isEmpty = (value: unknown): boolean =>
  value === undefined ||
  value === null ||
  value === "" ||
  (typeof value === "object" && Object.values(value).every(isEmpty));

/** Front matter or settings without the keys that say nothing. */
export const withoutEmpty = (fields: Record<string, unknown>): Record<string, unknown> =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => !isEmpty(value)));

const toYaml = (settings: object): string => dump(settings, { lineWidth: -1, skipInvalid: true });

/** Writes blog.yaml. If the site has one, the report says what it lacks. */
export function writeSettings(
  blog: OldBlog,
  current: Config,
  isTaken: (path: string) => boolean,
  writer: SiteWriter,
): void {
  const isFree = (path: string): boolean => {
    try {
      return !isTaken(toPagePath(path));
    } catch (thrown) {
      return explain(thrown).length === 0;
    }
  };
  const redirects = Object.fromEntries(Object.entries(blog.settings.redirects ?? {}).filter(([from]) => isFree(from)));
  const aliases = (isRecord(blog.settings.feed) ? (blog.settings.feed.aliases as string[]) : []).filter(isFree);
  const settings = withoutEmpty({ ...blog.settings, feed: { aliases }, redirects });
  for (const [key, value] of Object.entries(settings)) {
    try {
      parseConfig(toYaml({ [key]: value }), {}, []);
    } catch (thrown) {
      blog.notes.push([CONFIG_FILE, `${JSON.stringify(value)} was not taken over: ${explain(thrown)[0]?.message}`]);
      delete settings[key];
    }
  }

  if (!writer.has(CONFIG_FILE)) {
    for (const [file, text] of Object.entries(companionFiles())) if (!writer.has(file)) writer.write(file, text);
    writer.write(CONFIG_FILE, SCHEMA_LINE + toYaml(settings));
    return;
  }
  const lacking = withoutEmpty({
    url: current.hasPlaceholderUrl ? settings.url : undefined,
    feed: { aliases: aliases.filter((alias) => !current.feed.aliases.includes(alias)) },
    redirects: Object.fromEntries(
      Object.entries(redirects).filter(([from]) => !Object.hasOwn(current.redirects, from)),
    ),
  });
  if (!isEmpty(lacking))
    blog.notes.push([
      CONFIG_FILE,
      `It was left as it is. To keep the old addresses working, add:\n${toYaml(lacking).trimEnd()}`,
    ]);
}
