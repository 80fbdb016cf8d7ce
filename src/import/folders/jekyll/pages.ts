// Where Jekyll publishes a file, and whether it does.
import { posix } from "node:path";
import picomatch from "picomatch";
import { own } from "../../../base/values.ts";
import { isoTime, type Moment, momentIn } from "../../../content/dates.ts";
import { dashedWords, dateParts, fillPattern } from "../patterns.ts";
import { DATED_NAME, type Document, firstDate, holdBack, type Placed, twinsOf, withoutExtension } from "../reading.ts";
import { flagAt, listAt, merged, recordAt, type Settings, textAt } from "../values.ts";

const STYLES: Record<string, string> = {
  date: "/:categories/:year/:month/:day/:title:output_ext",
  pretty: "/:categories/:year/:month/:day/:title/",
  ordinal: "/:categories/:year/:y_day/:title:output_ext",
  weekdate: "/:categories/:year/W:week/:short_day/:title:output_ext",
  none: "/:categories/:title:output_ext",
};

export const POST_FILE = /(^|\/)_(posts|drafts)\//;

export function patternIn(config: Settings, style = textAt(config, "permalink") ?? "date"): string {
  return own(STYLES, style) ?? style;
}

/** What `defaults` gives a file. The longer path, and then the one with a type, goes first. */
export function defaultsFor(config: Settings, file: string, type: string): Settings {
  const pathOf = (each: unknown): string => (textAt(each, "scope", "path") ?? "").replace(/^\.?\/|^\.$/, "");
  const rank = (each: unknown): number => 2 * pathOf(each).length + Number(!!textAt(each, "scope", "type"));
  return listAt(config, "defaults")
    .filter((each) => (textAt(each, "scope", "type") ?? type).replace(/s?$/, "s") === type.replace(/s?$/, "s"))
    .filter((each) =>
      pathOf(each).includes("*")
        ? picomatch.isMatch(file, [pathOf(each), `${pathOf(each)}/**`])
        : file.startsWith(pathOf(each)),
    )
    .sort((a, b) => rank(a) - rank(b))
    .reduce<Settings>((all, each) => merged(all, recordAt(each, "values")), {});
}

/** Pages end as posts do. */
function endingOf(config: Settings): string {
  const pattern = patternIn(config);
  return pattern.endsWith("/") ? "/" : pattern.endsWith(":output_ext") ? ".html" : "";
}

const pretty = (name: string): string => name.replace(/[^\p{L}\p{N}\p{M}._~!$&'()+,;=@]+/gu, "-").replace(/^-|-$/g, "");

function partsOf({ file, fields }: Document, name: string, collection: string): Record<string, string> {
  const categories = [...new Set(fields.categories?.map((each) => each.toLowerCase()))];
  return {
    title: pretty(fields.slug ?? name),
    slug: dashedWords(fields.slug ?? name),
    name: dashedWords(withoutExtension(posix.basename(file))),
    path: withoutExtension(file.replace(/^.*?_[^/]+\//, "")),
    output_ext: ".html",
    collection,
    categories: categories.join("/"),
    slugified_categories: categories.map(dashedWords).join("/"),
  };
}

export interface JekyllPost extends Placed {
  moment?: Moment;
  /** Liquid's `post.id`: the folder of the URL, and the slug. */
  key?: string;
}

export function placePost(document: Document, config: Settings): JekyllPost {
  const { file, fields, matter, notes } = document;
  const timezone = textAt(config, "timezone");
  const base = withoutExtension(posix.basename(file));
  const named = /^\d{2,4}-\d\d?-\d\d?(?=-)/.exec(base)?.[0];
  // YAML makes a time in UTC of one that has seconds and no offset.
  const written = fields.date?.replace(/^\d{4}-\d\d?-\d\d?[ T]\d\d?:\d\d:\d\d(\.\d+)?$/, (time) =>
    timezone ? `${time}Z` : time,
  );
  const { date, moment } = firstDate([written, named?.replace(/^\d\d-/, "20$&")], notes, timezone);
  // Jekyll splits these on spaces.
  for (const key of ["tags", "categories"] as const) {
    if (typeof matter[key] === "string") fields[key] = matter[key].split(/,? +/).filter(Boolean);
  }
  if (typeof matter.category === "string" && !matter.categories) fields.categories = [matter.category];
  fields.categories = [
    ...new Set([...(file.split(POST_FILE)[0]?.split("/").filter(Boolean) ?? []), ...(fields.categories ?? [])]),
  ];
  if (file.includes("_drafts/")) fields.draft = true;
  else if (!named || /\/[_#]/.test(file.split(POST_FILE).at(-1)?.replace(/^/, "/") ?? "")) holdBack(document, "Jekyll");

  const name = named ? base.slice(named.length + 1) : base;
  const pattern = patternIn(config, textAt(matter, "permalink") ?? textAt(config, "collections", "posts", "permalink"));
  const pathAt = (when: Moment | undefined, into: string[]): string =>
    fillPattern(pattern, { ...dateParts(when), ...partsOf(document, name, "posts") }, into).replace(
      /\/index\.html$/,
      "/",
    );
  if (!moment) return { ...document, kind: "post", name: base };

  // Jekyll takes the day in `timezone`, or without one in the zone of the machine, which on a host is UTC.
  const inZone = momentIn(moment.time, timezone ?? "UTC");
  const path = pathAt(inZone, notes);
  const asWritten = pathAt(moment, []);
  if (!timezone && asWritten !== path)
    notes.push(
      `Its day depends on where the site was built. UTC was taken, and ${asWritten} redirects. Its feed id is sure only with --against.`,
    );
  return {
    ...document,
    kind: "post",
    name: base,
    path,
    date: written === fields.date ? date : isoTime(inZone),
    moment: inZone,
    key: posix.join(posix.dirname(path), fields.slug ?? name),
    aliases: [...(written === fields.date ? [asWritten] : []), ...twinsOf(path)],
  };
}

export function placePage(document: Document, config: Settings, collection?: string): Placed {
  const { file, matter, notes } = document;
  const name = withoutExtension(file);
  const base = posix.basename(name);
  if (collection && !flagAt(config, "collections", collection, "output")) holdBack(document, "Jekyll");
  const ordinary = collection
    ? `/:collection/:path${endingOf(config)}`
    : base === "index"
      ? "/:path/"
      : `/:path/:basename${endingOf(config)}`;
  const pattern =
    textAt(matter, "permalink") ?? (collection && textAt(config, "collections", collection, "permalink")) ?? ordinary;
  const { date, moment } = firstDate([document.fields.date, collection && DATED_NAME.exec(base)?.[1]], notes);
  const parts = {
    ...dateParts(moment),
    ...partsOf(document, base.replace(DATED_NAME, ""), collection ?? ""),
    ...(!collection && { path: posix.dirname(name), basename: base }),
  };
  const path = posix.normalize(fillPattern(pattern || ordinary, parts, notes)).replace(/\/index\.html$/, "/");
  return { ...document, kind: "page", name: name.replace(/^_(pages|tabs)\//, ""), path, date, aliases: twinsOf(path) };
}
