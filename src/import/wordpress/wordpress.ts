import { join } from "node:path";
import { explain } from "../../base/diagnostics.ts";
import { decodePath } from "../../base/paths.ts";
import { slugOfTerm } from "../../content/slugs.ts";
import { readDocument } from "../../web/encoding.ts";
import { toWebUrl } from "../../web/fetch.ts";
import { childText, textIn, type XmlElement, xmlElements } from "../../web/xml.ts";
import { keptPath } from "../addresses.ts";
import { fileStarting, type Importer, type Source } from "../source.ts";
import type { Incoming, OldBlog, TermAddresses } from "../types.ts";
import { convertItem, isPublic, metaOf, type Overview, plain, termsOf } from "./item.ts";

const exportIn = (source: Source): string | undefined =>
  fileStarting(source, /\.(xml|wxr)$/i, /wordpress\.org\/export\/|<wp:wxr_version/);

// Below rss and channel.
const ITEM_DEPTH = 2;

function kindOf(item: XmlElement): Incoming["kind"] | undefined {
  const type = childText(item, "wp:post_type") ?? "post";
  const isWanted = !/^(trash|auto-draft|inherit)$/.test(childText(item, "wp:status") ?? "");
  return isWanted && (type === "post" || type === "page") ? type : undefined;
}

/** Reads the export twice and holds one item at a time: first for what posts refer to, then for the posts. */
function readWordPress(source: Source): OldBlog {
  const file = exportIn(source) as string;
  const [path, name] = [join(source.top, file), join(source.name, file)];
  const { notes, lost } = source;
  const channel = new Map<string, string>();
  const overview: Overview = { authors: new Map(), attachments: new Map(), patterns: new Map(), paths: new Set() };
  const parents = new Map<string, string | undefined>();
  const terms = new Map<string, [taxonomy: string, nicename: string, name: string]>();
  const leftOut = new Map<string, number>();

  function survey(item: XmlElement): void {
    const id = childText(item, "wp:post_id") ?? "";
    const type = childText(item, "wp:post_type");
    const url = toWebUrl(childText(item, "wp:attachment_url"));
    if (url) {
      const alt = metaOf(item, "_wp_attachment_image_alt")[0] ?? plain(childText(item, "title")) ?? "";
      overview.attachments.set(id, {
        url,
        alt,
        caption: childText(item, "excerpt:encoded") ?? "",
        parent: childText(item, "wp:post_parent") ?? "",
      });
    }
    if (type === "wp_block") overview.patterns.set(id, childText(item, "content:encoded") ?? "");
    else if (!kindOf(item)) {
      const what = type === "post" || type === "page" ? `${type} (${childText(item, "wp:status")})` : String(type);
      leftOut.set(what, (leftOut.get(what) ?? 0) + 1);
    } else if (isPublic(item)) {
      overview.paths.add(keptPath(overview.home, childText(item, "link"), []) ?? "");
      for (const taxonomy of type === "post" ? ["category", "post_tag"] : []) {
        for (const term of termsOf(item, taxonomy)) {
          const [nicename, name] = [term.attributes.nicename, plain(textIn(term))];
          if (nicename && name) terms.set(`${taxonomy} ${nicename}`, [taxonomy, nicename, name]);
        }
      }
    }
  }

  for (const element of xmlElements(
    readDocument(path, (note) => source.note(file, note)),
    ITEM_DEPTH,
  )) {
    const part = (name: string): string | undefined => childText(element, `wp:${name}`);
    if (element.name === "item") survey(element);
    else if (element.name === "wp:author")
      overview.authors.set(
        part("author_login") ?? "",
        plain(part("author_display_name") ?? part("author_login")) ?? "",
      );
    else if (element.name === "wp:category") parents.set(part("category_nicename") ?? "", part("category_parent"));
    else if (!channel.has(element.name)) channel.set(element.name, textIn(element).trim());
    overview.home ??= toWebUrl(channel.get("link")) ?? toWebUrl(channel.get("wp:base_blog_url"));
  }
  for (const [what, count] of leftOut)
    notes.push([name, `Items of the type ${what} were not imported as pages: ${count}.`]);

  function lineage(nicename: string, below: string[] = []): string[] {
    const parent = parents.get(nicename);
    return parent && !below.includes(parent) ? lineage(parent, [nicename, ...below]) : [nicename, ...below];
  }
  const homes = new Map(
    [...terms.values()].map(([taxonomy, nicename, name]) =>
      taxonomy === "category"
        ? [`categories ${slugOfTerm(name)}`, decodePath(`/category/${lineage(nicename).join("/")}/`)]
        : [`tags ${slugOfTerm(name)}`, decodePath(`/tag/${nicename}/`)],
    ),
  );
  const termAddresses: TermAddresses = (taxonomy, name) => {
    const page = homes.get(`${taxonomy} ${slugOfTerm(name)}`);
    return { page, feeds: page ? [`${page}feed/`] : [] };
  };
  const redirects = [...homes].map(([term, page]) => [page, `/${term.replace(" ", "/")}/`]);
  const others = source.files.filter((each) => each !== file && /^[^/]*\.xml$/i.test(each));
  for (const other of others)
    source.note(other, "One export is read at a time. Import this one next, into the same blog.");

  function* entries(): Generator<Incoming> {
    for (const item of xmlElements(readDocument(path), ITEM_DEPTH)) {
      const kind = item.name === "item" && kindOf(item);
      try {
        if (kind) yield convertItem(item, kind, overview);
      } catch (thrown) {
        lost.push([
          `${name}:${item.line}`,
          `"${childText(item, "title")}" was not imported. ${explain(thrown)[0]?.message}`,
        ]);
      }
    }
  }

  return {
    kind: "a WordPress export",
    settings: {
      title: plain(channel.get("title")),
      description: plain(channel.get("description")),
      url: overview.home,
      language: channel.get("language"),
      feed: { aliases: ["/feed/", "/feed/rss/", "/feed/rss2/", "/feed/atom/"] },
      redirects: Object.fromEntries(redirects),
    },
    entries: entries(),
    files: [],
    termAddresses,
    lost,
    notes,
  };
}

export const wordpress: Importer = {
  name: "WordPress",
  recognises: (source) => !!exportIn(source),
  read: readWordPress,
};
