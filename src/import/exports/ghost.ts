import { join } from "node:path";
import { fail } from "../../base/diagnostics.ts";
import { addTo, isRecord } from "../../base/values.ts";
import { parseJson } from "../../content/data.ts";
import { readFeedDate } from "../../content/dates.ts";
import { parseHtml } from "../../web/html-nodes.ts";
import { dateParts, fillPattern, ourPattern } from "../folders/patterns.ts";
import { textAt, valueAt } from "../folders/values.ts";
import { convertHtml } from "../html/convert.ts";
import { convertEach, fileStarting, type Importer, type Source } from "../source.ts";
import type { Incoming, OldBlog } from "../types.ts";
import { tidyGhostCards } from "./cards.ts";
import { datedName, timeOf } from "./shared.ts";

type Row = Record<string, unknown>;

const exportIn = (source: Source): string | undefined =>
  fileStarting(source, /\.json$/i, /^\s*\{\s*"db"\s*:|"exported_on"\s*:|^\s*\{[\s\S]{0,200}"data"\s*:\s*\{\s*"posts"/);

/** The tables that hold posts and settings. No other is read: they hold members, addresses and keys. */
function openExport(source: Source, file: string) {
  const json = parseJson(source.read(file));
  const data = valueAt([valueAt(json, "db") ?? json].flat()[0], "data");
  const table = (name: string): Row[] => [valueAt(data, name)].flat().filter(isRecord);
  const setting = (...keys: string[]): string | undefined =>
    textAt(
      table("settings").find(({ key }) => keys.includes(String(key))),
      "value",
    );

  function linked(links: string, key: string, rows: string): (post: Row) => Row[] {
    const byId = new Map(table(rows).map((row) => [row.id, row]));
    const byPost = new Map<unknown, Row[]>();
    for (const link of table(links).toSorted((a, b) => Number(a.sort_order) - Number(b.sort_order)))
      addTo(byPost, link.post_id, byId.get(link[key]) ?? {});
    return (post) => byPost.get(post.id) ?? [byId.get(post[key]) ?? {}];
  }
  return {
    table,
    setting,
    tagsOf: linked("posts_tags", "tag_id", "tags"),
    authorsOf: linked("posts_authors", "author_id", "users"),
    metaOf: new Map(table("posts_meta").map((row) => [row.post_id, row])),
    pattern: setting("permalinks") ?? "/:slug/",
    isPrivate: setting("is_private", "isPrivate") === "true",
  };
}

/** A part of a public post that a reader who is no member does not see. */
const GATED_BLOCK = /<!--\s*kg-gated-block:begin(?![^>]*nonMember:\s*"?true)[\s\S]*?(?:kg-gated-block:end\s*-->|$)/g;

/** Its own tags start with #. */
const namesOf = (rows: Row[]): string[] =>
  rows.flatMap((row) => textAt(row, "name") ?? []).filter((name) => !name.startsWith("#"));

/** `home` is where its pictures are, if they are not beside the export. */
function convert(
  post: Row,
  { tagsOf, authorsOf, metaOf, pattern, isPrivate }: ReturnType<typeof openExport>,
  home?: string,
): Incoming {
  const located = (text: string): string => text.replaceAll("__GHOST_URL__", home?.replace(/\/$/, "") ?? "");
  const text = (key: string): string | undefined => textAt(post, key);
  const notes: string[] = [];
  const html = text("html");
  if (!html && (text("plaintext") || /"text":"|"markdown":"/.test(text("lexical") ?? text("mobiledoc") ?? "")))
    fail("import", "The export has no HTML of it.");
  const isOpen = (text("visibility") ?? "public") === "public";
  if (!isOpen) notes.push("It was for members only, so it is a draft.");
  const isOut = /^(published|scheduled)$/.test(text("status") ?? "");
  const kind = post.type === "page" || post.page === true || post.page === 1 ? "page" : "post";
  const [date, slug] = [timeOf(post.published_at ?? post.created_at), text("slug") ?? "untitled"];
  const toMarkdown = (written = ""): Pick<Incoming, "markdown" | "original"> => {
    const open = written.replace(GATED_BLOCK, "");
    if (open !== written) notes.push("A part of it was for members only, and was left out.");
    const top = parseHtml(located(open));
    tidyGhostCards(top);
    return convertHtml(top, { home }, notes);
  };
  const ofCover = (key: string): string | undefined => text(key) ?? textAt(metaOf.get(post.id), key);
  return {
    kind,
    name: kind === "post" ? datedName(date, slug) : slug,
    ...toMarkdown(html),
    notes,
    fields: {
      title: text("title"),
      date: kind === "post" ? date : undefined,
      authors: namesOf(authorsOf(post)),
      description: text("custom_excerpt"),
      tags: namesOf(tagsOf(post)),
      cover: located(text("feature_image") ?? text("image") ?? ""),
      coverAlt: ofCover("feature_image_alt"),
      coverCaption: toMarkdown(ofCover("feature_image_caption")?.replace(/ style="[^"]*"/g, "")).markdown.trim(),
      // Before version 1, ids were numbers and the feed gave the uuid.
      id: typeof post.id === "number" ? text("uuid") : text("id"),
      permalink: fillPattern(kind === "page" ? "/:slug/" : pattern, { ...dateParts(readFeedDate(date)), slug }, notes),
      draft: !isOut || !isOpen || isPrivate || undefined,
    },
  };
}

function readGhost(source: Source): OldBlog {
  const file = exportIn(source) as string;
  const data = openExport(source, file);
  const { table, setting, pattern, isPrivate } = data;
  if (isPrivate) source.note(file, "The whole site had a password, so all of it is drafts.");
  if (source.has("routes.yaml"))
    source.note("routes.yaml", "It can change addresses, and was not understood. Import again with --against.");
  // Under content/, a picture is published only with a post that shows it.
  const pictures = source.files.filter((each) => /^(content\/)?(images|media|files)\//.test(each));
  if (pictures.length === 0 && !source.home)
    source.note(
      file,
      "The export holds neither the blog's address nor its pictures. Put its images folder beside the file and give that folder, or set `url` in blog.yaml first and use --download.",
    );

  const slugs = new Map(table("tags").map(({ name, slug }) => [name, slug]));
  return {
    kind: "a Ghost export",
    settings: {
      title: setting("title"),
      description: setting("description"),
      url: source.home,
      language: setting("locale", "lang", "default_locale"),
      permalink: ourPattern(pattern),
      feed: { aliases: ["/rss/"] },
    },
    entries: convertEach(
      source,
      table("posts"),
      (post) => `${file}: ${post.slug}`,
      (post) => convert(post, data, pictures.length > 0 ? undefined : source.home),
    ),
    files: pictures.map((each) => [`content/content/${each.replace(/^content\//, "")}`, join(source.top, each)]),
    termAddresses: (_, name) =>
      slugs.has(name) ? { page: `/tag/${slugs.get(name)}/`, feeds: [`/tag/${slugs.get(name)}/rss/`] } : {},
    lost: source.lost,
    notes: source.notes,
  };
}

export const ghost: Importer = { name: "Ghost", recognises: (source) => !!exportIn(source), read: readGhost };
