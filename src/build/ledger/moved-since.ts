// Whether a ledger could know anything that the blog's files do not. If not, starting one afresh loses nothing.
import { posix } from "node:path";
import { decodeText } from "../../base/decode.ts";
import { SiteError } from "../../base/diagnostics.ts";
import { askGit } from "../../base/git.ts";
import { once } from "../../base/values.ts";
import { CONFIG_FILE, parseConfig } from "../../config/config.ts";
import { asShown, DAY, isoDay, parseDate } from "../../content/dates.ts";
import { DATE_PREFIX } from "../../content/entry.ts";
import { readFields } from "../../content/fields.ts";
import { splitFrontMatter } from "../../content/front-matter.ts";
import { MARKDOWN_FILE } from "../../content/names.ts";

/** The only kind of date whose day depends on the blog's time zone. */
const TIME_IN_UTC = "[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9:.]+ ?(Z|UTC|GMT|[+-]00:?00)";

function dayIn(timeZone: string, written: string): string {
  const moment = parseDate(written, timeZone);
  return typeof moment === "string" ? "" : isoDay(asShown(moment, timeZone));
}

/** Each thing that a file says about addresses and feed ids: none, if it cannot have been published. */
function addressesIn(file: string, bytes: Buffer, timesInUtc: () => string[]): string[] {
  try {
    const text = decodeText(bytes, []);
    if (file === CONFIG_FILE) {
      const { permalink, timezone, editions, sections } = parseConfig(text, {}, []);
      const days = timesInUtc().map((time) => dayIn(timezone, time));
      const patterns = Object.entries(sections).flatMap(([name, section]) =>
        section.permalink ? name + section.permalink : [],
      );
      return [JSON.stringify([permalink, patterns, days, editions.map(({ prefix }) => prefix)])];
    }
    const fields = readFields(splitFrontMatter(text), []);
    const { draft, date, slug, permalink, id, aliases = [], tags = [], categories = [], series, language } = fields;
    const lists = Object.entries({ aliases, tags, categories, series: series ? [series] : [] });
    const items = lists.flatMap(([key, list]) => list.map((item) => JSON.stringify([key, item])));
    const opens = parseDate(date ?? DATE_PREFIX.exec(posix.basename(file))?.[1] ?? "", "UTC");
    // A day later it is still to come in every time zone.
    const isStillDue = typeof opens !== "string" && opens.time > Date.now() + DAY;
    return draft || isStillDue ? [] : [JSON.stringify([date, slug, permalink, id, language]), ...items];
  } catch (thrown) {
    if (thrown instanceof SiteError) return ["unreadable"];
    throw thrown;
  }
}

/** A changed file, or a renamed one, as `git log --raw -z` gives it. */
const CHANGE = /:\d+ \d+ (\w+) (\w+) (?:M\0([^\0]+)|R\d+\0([^\0]+)\0[^\0]+)/g;

/** Whether git's history shows that no address has changed since the blog was first set up. Undefined if it cannot be read. */
export function hasKeptAllAddresses(root: string): boolean | undefined {
  const git = (...args: string[]): Buffer | undefined => askGit(root, ...args);
  const isWhole = (): boolean => git("rev-parse", "--is-shallow-repository")?.toString().trim() === "false";
  if (!isWhole() && !(git("fetch", "--quiet", "--unshallow") && isWhole())) return undefined;

  const setUps = git(
    "log",
    "--format=%H",
    "--first-parent",
    "-m",
    "-s",
    "-G^(host|publish):",
    "--",
    CONFIG_FILE,
  )?.toString();
  const first = setUps?.trim().split("\n").at(-1);
  const flags = ["--format=", "--raw", "-z", "--no-abbrev", "--first-parent", "-m", "-M30%", "--relative"];
  const log = first && git("log", ...flags, `${first}..HEAD`, "--", "content", CONFIG_FILE);
  if (!log) return undefined;
  const timesInUtc = once(() => git("grep", "-hoIE", TIME_IN_UTC, "--", "content")?.toString().split("\n") ?? []);
  return [...log.toString().matchAll(CHANGE)].every(([, before = "", after = "", changed, file = changed ?? ""]) => {
    if (file !== CONFIG_FILE && !MARKDOWN_FILE.test(file)) return true;
    const [old = [], now = []] = [before, after].map((blob) =>
      addressesIn(file, git("cat-file", "blob", blob) ?? Buffer.alloc(0), timesInUtc),
    );
    return old.every((each) => changed && now.includes(each));
  });
}
