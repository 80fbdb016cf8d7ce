import { join } from "node:path";
import { fail } from "../../base/diagnostics.ts";
import { addTo, isRecord } from "../../base/values.ts";
import { parseJson } from "../../content/data.ts";
import { readFeedDate } from "../../content/dates.ts";
import { parseHtml } from "../../web/html-nodes.ts";
import { dateParts, fillPattern, ourPattern } from "../folders/patterns.ts";
import { textAt, valueAt } from "../folders/values.ts";
import { fileStarting, type Importer, type Source } from "../source.ts";
import type { Incoming, OldBlog } from "../types.ts";
import { convertEach, datedName, markdownOf, timeOf } from "./shared.ts";

type Row = Record<string, unknown>;

const exportIn = (source: Source): string | undefined =>
  fileStarting(source, /\.json$/i, /^\s*\{\s*"db"\s*:|"exported_on"\s*:|^\s*\{[\s\S]{0,200}"data"\s*:\s*\{\s*"posts"/);

function readGhost(source: Source): OldBlog {
  const file = exportIn(source) as string;
  const json = parseJson(source.read(file));
  const data = valueAt([valueAt(json, "db") ?? json].flat()[0], "data");
  // No other table is read. They hold members, addresses and keys.
  const table = (name: string): Row[] => [valueAt(data, name)].flat().filter(isRecord);
  const setting = (...keys: string[]): string | undefined =>
    textAt(
      table("settings").find(({ key }) => keys.includes(String(key))),
      "value",
    );
  const home = source.home?.replace(/\/$/, "");
  const pattern = setting("permalinks") ?? "/:slug/";
  const isPrivate = /^true$/.test(setting("is_private", "isPrivate") ?? "");
  if (isPrivate) source.note(file, "The whole site had a password, so all of it is drafts.");
  if (source.has("routes.yaml"))
    source.note("routes.yaml", "It can change addresses, and was not understood. Import again with --against.");

  function linked(links: string, key: string, rows: string): (post: Row) => Row[] {
    const byId = new Map(table(rows).map((row) => [row.id, row]));
    const byPost = new Map<unknown, Row[]>();
    for (const link of table(links).toSorted((a, b) => Number(a.sort_order) - Number(b.sort_order)))
      addTo(byPost, link.post_id, byId.get(link[key]) ?? {});
    return (post) => byPost.get(post.id) ?? [byId.get(post[key]) ?? {}];
  }
  const [tagsOf, authorsOf] = [linked("posts_tags", "tag_id", "tags"), linked("posts_authors", "author_id", "users")];
  const namesOf = (rows: Row[]): string[] =>
    rows.flatMap((row) => textAt(row, "name") ?? []).filter((name) => !name.startsWith("#"));

  // Under content/, a picture is published only with a post that shows it.
  const pictures = source.files.filter((each) => /^(content\/)?(images|media|files)\//.test(each));
  const located = (text: string): string => text.replaceAll("__GHOST_URL__", pictures.length > 0 ? "" : (home ?? ""));
  if (pictures.length === 0 && !home)
    source.note(
      file,
      "The export holds neither the blog's address nor its pictures. Put its images folder beside the file and give that folder, or set `url` in blog.yaml first and use --download.",
    );

  function convert(post: Row): Incoming {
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
    return {
      kind,
      name: kind === "post" ? datedName(date, slug) : slug,
      markdown: markdownOf(parseHtml(located(html ?? "")), pictures.length > 0 ? undefined : source.home, notes),
      notes,
      fields: {
        title: text("title"),
        date: kind === "post" ? date : undefined,
        authors: namesOf(authorsOf(post)),
        description: text("custom_excerpt"),
        tags: namesOf(tagsOf(post)),
        cover: located(text("feature_image") ?? text("image") ?? ""),
        // Before version 1, ids were numbers and the feed gave the uuid.
        id: typeof post.id === "number" ? text("uuid") : text("id"),
        permalink: fillPattern(
          kind === "page" ? "/:slug/" : pattern,
          { ...dateParts(readFeedDate(date)), slug },
          notes,
        ),
        draft: !isOut || !isOpen || isPrivate || undefined,
      },
    };
  }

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
    entries: convertEach(source, table("posts"), (post) => `${file}: ${post.slug}`, convert),
    files: pictures.map((each) => [`content/content/${each.replace(/^content\//, "")}`, join(source.top, each)]),
    termAddresses: (_, name) =>
      slugs.has(name) ? { page: `/tag/${slugs.get(name)}/`, feeds: [`/tag/${slugs.get(name)}/rss/`] } : {},
    lost: source.lost,
    notes: source.notes,
  };
}

export const ghost: Importer = { name: "Ghost", recognises: (source) => !!exportIn(source), read: readGhost };
