// Where Hugo publishes a file, and whether it does.
import { posix } from "node:path";
import picomatch from "picomatch";
import { isRecord } from "../../../base/values.ts";
import { type Moment, readFeedDate } from "../../../content/dates.ts";
import { dateParts, fillPattern } from "../patterns.ts";
import { type Document, firstDate, holdBack, type Placed } from "../reading.ts";
import { flagAt, listAt, merged, recordAt, type Settings, textAt, textsAt, valueAt } from "../values.ts";
import { type HugoSite, tidyPart, tidyPath } from "./settings.ts";

/** What a content file's name says. */
export interface Position {
  site: HugoSite;
  /** From the content folder down, without that of a bundle. */
  folders: string[];
  /** The name of the file, or of the folder that it is the index of. */
  base: string;
  index?: "index" | "_index";
}

export const keyOf = ({ folders, base }: Position): string => [...folders, base].join("/");

/** What the `cascade` of the settings or of a section hands down to a page. */
export function handedDown(from: unknown, position: Position): Settings {
  const applies = (block: unknown): boolean => {
    const target = valueAt(block, "_target") ?? valueAt(block, "target");
    const values = {
      path: `/${keyOf(position)}`.toLowerCase(),
      kind: position.index === "_index" ? "section" : "page",
      lang: position.site.key,
      environment: "production",
    };
    return Object.entries(values).every(
      ([key, value]) =>
        !textAt(target, key) ||
        picomatch.isMatch(
          value,
          textAt(target, key)?.replace(/\.md$|(?<=[^/])\*\*/, (match) => (match === "**" ? "{*,*/**}" : "{,.md}")) ??
            "",
          { nocase: true },
        ),
    );
  };
  const blocks = listAt(from, "cascade")
    .filter(applies)
    .map((block) => recordAt(block));
  const { _target, target, ...values } = blocks.reduceRight(merged, {});
  return values;
}

const DATE_KEYS = ["date", "publishdate", "pubdate", "published", "lastmod", "modified"];
const DATED = /^(\d{4}-\d\d-\d\d)(?:[-_T](\d\d)-(\d\d)-(\d\d)(?!\d))?[-_ ]*/;

// Go writes the form of a date as that of one example.
const GO_DATE = {
  "2006": "year",
  "06": "short_year",
  "01": "month",
  "1": "i_month",
  Jan: "short_month",
  January: "long_month",
  "02": "day",
  "2": "i_day",
  Mon: "short_day",
  Monday: "long_day",
  "15": "hour",
  "04": "minute",
  "05": "second",
};

function sliced(sections: string[], range: string): string {
  const at = (word: string | undefined): number | undefined =>
    word === "last" ? sections.length - 1 : word ? Number(word) : undefined;
  const [from, to] = range.split(":");
  return (range.includes(":") ? sections.slice(at(from), at(to)) : [sections[at(from) ?? 0]]).join("/");
}

function isUnpublished({ matter }: Document, { config }: HugoSite): boolean {
  const timeOf = (...keys: string[]): number =>
    readFeedDate(keys.map((key) => textAt(matter, key)).find(Boolean))?.time ?? Number.NaN;
  const isUnrendered = ["build", "_build"].some((key) =>
    /^(never|false|link)$/.test(String(valueAt(matter, key, "render"))),
  );
  return (
    isUnrendered ||
    !!flagAt(matter, "headless") ||
    timeOf("expiryDate", "unpublishDate") < Date.now() ||
    textsAt(config, "disableKinds").includes("page")
  );
}

export const patternFor = ({ config }: HugoSite, section: string): string | undefined =>
  textAt(config, "permalinks", "page", section || "/") ?? textAt(config, "permalinks", section || "/");

interface Dated {
  date?: string;
  moment?: Moment;
  /** From its front matter, or what a date leaves of its name. */
  slug?: string;
}

function datesOf({ fields, matter, notes }: Document, { site: { config }, base }: Position): Dated {
  const keys = (valueAt(config, "frontmatter", "date") ? textsAt(config, "frontmatter", "date") : [":default"]).flatMap(
    (key) => (key === ":default" ? DATE_KEYS : key.toLowerCase()),
  );
  const [, day, ...time] = DATED.exec(base) ?? [];
  const inName = day && (time[0] ? `${day} ${time.join(":")}` : day);
  const written = keys.map((key) =>
    key === ":filename" ? inName : /\d{4}/.test(textAt(matter, key) ?? "") ? textAt(matter, key) : undefined,
  );
  const { date: own, moment } = firstDate(written, notes, textAt(config, "timeZone"));
  const fromName =
    inName && keys[written.indexOf(own)] === ":filename" ? base.replace(DATED, "").replace(/[-_ ]+$/, "") : undefined;
  if (!moment && keys.some((key) => /^:(git|filemodtime)/.test(key)))
    notes.push("Hugo took its date from git or from the disk. Import again with --against.");
  const date =
    (readFeedDate(textAt(matter, "publishDate"))?.time ?? 0) > Date.now()
      ? textAt(matter, "publishDate")
      : (own ?? inName);
  return { date, moment, slug: fields.slug ?? fromName };
}

/** `isOlder` gives the path that Hugo 0.111 gave, where 0.169 gives another. */
function pathOf(
  { matter, notes }: Document,
  position: Position,
  { moment, slug }: Dated,
  isSection: (key: string) => boolean,
  isOlder: boolean,
): string {
  const { site, folders, base, index } = position;
  const { config, prefix } = site;
  const section = folders[0] ?? "";
  const title = (textAt(matter, "title") ?? "").replaceAll("/", isOlder ? "/" : "-");
  const sections = folders.slice(
    0,
    1 + folders.findLastIndex((_, depth) => depth === 0 || isSection(folders.slice(0, depth + 1).join("/"))),
  );
  const dated = dateParts(moment ?? { time: Date.parse("0001-01-01T00:00Z"), offset: 0 });
  const named = {
    section,
    sections: sections.join("/"),
    title,
    slug: slug ?? title,
    filename: base,
    contentbasename: base,
    slugorfilename: slug ?? base,
    slugorcontentbasename: slug ?? base,
  };
  const parts = {
    ...dated,
    ...Object.fromEntries(Object.entries(GO_DATE).map(([token, name]) => [token, dated[name]])),
    ...Object.fromEntries(Object.entries(named).map(([key, value]) => [key, tidyPart(value, site, isOlder)])),
    ...(!moment && { year: "1" }),
  };
  const fill = (pattern: string): string =>
    fillPattern(
      pattern.replace(/:sections\[([^\]]*)\]/g, (_, range) => sliced(sections, range)),
      parts,
      notes,
    );
  const pattern =
    index === "_index" ? textAt(config, "permalinks", "section", section || base) : patternFor(site, section);
  const folder = posix
    .join(
      "/",
      prefix,
      tidyPath(pattern ? fill(pattern) : posix.join(...folders, index === "_index" ? base : (slug ?? base)), site),
      "/",
    )
    .replaceAll("#", "%23");
  const ugly = valueAt(config, "uglyURLs");
  const isUgly =
    (isRecord(ugly) ? flagAt(ugly, section) : flagAt(config, "uglyURLs")) &&
    folder !== `${prefix}/` &&
    (isOlder || index !== "_index");
  const url = textAt(matter, "url")?.replace(/^https?:\/\/[^/]+/, "");
  const asked = url && posix.join("/", url.startsWith("/") ? "" : prefix, /:[a-z]/.test(url) ? fill(url) : url);
  return asked ? asked.replace(/\/[^./]+$/, "$&/") : isUgly ? folder.replace(/\/$/, ".html") : folder;
}

/** `isSection` tells the folders that have an `_index.md`. */
export function placePage(document: Document, position: Position, isSection: (key: string) => boolean): Placed {
  const { file, fields, matter, notes } = document;
  const { site, folders, base, index } = position;
  const section = folders[0] ?? "";

  const dated = datesOf(document, position);
  const { date } = dated;
  if (isUnpublished(document, site) || site.isDisabled) holdBack(document, "Hugo");
  if (["build", "_build"].some((key) => /^(never|false)$/.test(String(valueAt(matter, key, "list")))))
    fields.unlisted = true;
  const [path = "", older = ""] = [false, true].map((isOlder) => pathOf(document, position, dated, isSection, isOlder));
  if (older !== path && index !== "_index")
    notes.push(`Older releases of Hugo put it at ${older}, which redirects. Its feed id is sure only with --against.`);

  const isPost = section !== "" && index !== "_index" && (!!date || /^(posts?|blog)$/.test(section));
  // An alias without a slash in front starts from the folder above the page.
  fields.aliases = fields.aliases
    ?.filter((alias) => !alias.includes("://"))
    .map((alias) => posix.resolve(posix.dirname(path), alias));
  return {
    ...document,
    kind: isPost ? "post" : "page",
    name: [
      ...folders.slice(isPost && /^posts?$/.test(section) ? 1 : 0),
      base,
      index === "index" || !base ? "index" : "",
    ].join("/"),
    suffix: site.isMain ? undefined : site.key,
    family: textAt(matter, "translationKey") ?? keyOf(position),
    path,
    aliases: [older],
    date,
    bundle: index === "index" && base ? posix.dirname(file) : undefined,
  };
}
