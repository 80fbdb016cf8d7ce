// Publishes a draft: lifts its holds, dates it, and renames it.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { fail } from "../base/diagnostics.ts";
import { CONFIG_FILE } from "../config/config.ts";
import { isoDay, isoTime, type Moment, parseDate } from "../content/dates.ts";
import { DATE_PREFIX, type Entry, entryMaker } from "../content/entry.ts";
import { type Rename, save } from "../save/save.ts";
import { openTextFile, type TextFile } from "../save/text-file.ts";
import { atTop } from "../site/links.ts";
import { ownHoldOf } from "../site/withdrawn.ts";
import { type Blog, fieldsOf } from "./blog.ts";
import { linkMender, type Move } from "./mend-links.ts";
import { withDate, withoutHolds } from "./release.ts";

export interface Readied {
  /** As it is now. */
  entry: Entry;
  /** The other files whose links were mended. */
  mended: string[];
}

/** What `ready` cannot decide for the writer. */
function refuseOtherHolds({ site }: Blog, entry: Entry, at: Moment): void {
  const owner = site.keeperOf(entry);
  if (owner)
    fail("held-back", `This waits for ${owner.source}, in whose folder it lies.`, {
      file: entry.source,
      hint: "Run `blog ready` on that one first.",
    });
  const { key, line } = entry.fields.holdKeys?.expiryDate ?? {};
  if (entry.closes <= Math.max(at.time, Date.now()))
    fail("held-back", `\`${key}\` would take this offline again.`, {
      file: entry.source,
      line,
      hint: "Remove that key, or choose a later date.",
    });
}

function released({ root, config }: Blog, entry: Entry, at: Moment): TextFile {
  const { fields, kind, date, language, source } = entry;
  let file = withoutHolds(openTextFile(root, source, language), fields.holdKeys?.draft?.key);
  // A page needs no date, but to wait.
  if (kind === "post" || Math.max(at.time, date?.time ?? 0) > Date.now()) file = withDate(file, "date", isoTime(at));
  const opens = parseDate(fields.publishDate ?? "", config.timezone);
  const { key } = fields.holdKeys?.publishDate ?? {};
  return key && typeof opens !== "string" && opens.time > at.time ? withDate(file, key, isoTime(at)) : file;
}

/**
 * A dated file takes its translations along, and a dated folder all that is in it. The name stays if one of those
 * is public or waits for its day, since it may have its date from there.
 */
function renamesOf({ root, site }: Blog, entry: Entry, at: Moment): { renames: Rename[]; name?: Move["name"] } {
  const { bundle, stem } = entry;
  const base = posix.basename(bundle ?? stem);
  const [, day] = (entry.kind === "post" && DATE_PREFIX.exec(base)) || [];
  if (!day || day === isoDay(at)) return { renames: [] };
  const others = site.entries.filter(
    (each) => each !== entry && (bundle ? each.source.startsWith(`${bundle}/`) : each.stem === stem),
  );
  const ownHold = (each: Entry): string | undefined => ownHoldOf(each, Date.now())?.kind;
  const staysPut = (each: Entry): boolean => !site.holdOf(each) || (ownHold(each) === "scheduled" && !each.fields.date);
  const renamed = (path: string): Rename => [
    path,
    posix.join(posix.dirname(path), isoDay(at) + posix.basename(path).slice(day.length)),
  ];
  const renames = (bundle ? [bundle] : [entry, ...others].map(({ source }) => source)).map(renamed);
  if (others.some(staysPut) || renames.some(([, to]) => existsSync(join(root, to)))) return { renames: [] };
  return { renames, name: { day, rest: base.slice(day.length), newDay: isoDay(at) } };
}

export function ready(blog: Blog, entry: Entry, at: Moment): Readied {
  const { root, config, site, content } = blog;
  refuseOtherHolds(blog, entry, at);
  const own = released(blog, entry, at);
  const fields = fieldsOf(blog, own.text);
  if (!fields || fields.draft)
    fail("held-back", "What holds this post back is written in a way that cannot be changed for you.", {
      file: entry.source,
      line: fields?.holdKeys?.draft?.line,
      hint: "Remove it, and run this again.",
    });

  const { renames, name } = renamesOf(blog, entry, at);
  const makeEntry = entryMaker(config, content.suffixes, at);
  const after = new Map<Entry, Entry>();
  for (const each of site.entries) {
    const [from = "", to = ""] = renames.find(([path]) => `${each.source}/`.startsWith(`${path}/`)) ?? [];
    const document =
      each === entry ? { ...each, fields: { ...each.fields, ...fields, title: each.fields.title } } : each;
    if (from || each === entry) after.set(each, makeEntry(to + each.source.slice(from.length), document, []));
  }
  const readied = after.get(entry) as Entry;
  const rival = site.entries.find(
    (each) => each !== entry && each.path === readied.path && site.statusOf(each) !== "draft",
  );
  if (rival)
    fail("collision", `This would be at ${readied.path}, where ${rival.source} is.`, {
      file: entry.source,
      hint: "Give it another `slug`, and run this again.",
    });

  const mend = linkMender(blog, { name, paths: new Map([...after].map(([each, { path }]) => [each, path])) });
  const files = site.entries.map((each) =>
    mend(each, each === entry ? own : openTextFile(root, each.source, each.language)),
  );
  const settings = openTextFile(root, CONFIG_FILE);
  if (settings.before) files.push(mend(atTop(), settings));
  return { entry: readied, mended: save(root, files, renames).filter((file) => file !== entry.source) };
}
