import type { Element } from "hast";
import { fail } from "../../base/diagnostics.ts";
import { classesOf } from "../../markdown/tree.ts";
import { descendantsOf, parseHtml } from "../../web/html-nodes.ts";
import { convertHtml } from "../html/convert.ts";
import { removeAll, withClass } from "../html/select.ts";
import { convertEach, type Importer, type Source } from "../source.ts";
import type { Incoming, OldBlog } from "../types.ts";
import { expandSubstackWidgets, markSubstackFootnotes } from "./cards.ts";
import { datedName, type Row, readCsv, timeOf } from "./shared.ts";

const FURNITURE = /^(subscription-widget|subscribe-widget|image-link-expand|paywall-jump)/;

function withoutFurniture(html: string): Element {
  const top = parseHtml(html);
  // Few browsers show a phone's HEIC, so Substack serves a converted copy.
  for (const picture of descendantsOf(top).filter(({ tagName }) => tagName === "picture")) {
    const inner = descendantsOf(picture);
    const image = inner.find(({ properties }) => /\.hei[cf]$/i.test(String(properties.src)));
    const copies = inner.flatMap(({ properties }) => String(properties.srcSet ?? "").match(/https?:\S+/g) ?? []);
    if (image) image.properties.src = copies.at(-1) ?? image.properties.src;
  }
  removeAll(top, [
    ...withClass(top, FURNITURE),
    ...descendantsOf(top).filter((node) => node.tagName === "source" && node.properties.srcSet),
  ]);
  for (const node of descendantsOf(top)) {
    const isWrapper = node.tagName === "picture" || classesOf(node).includes("image2-inset");
    if (isWrapper) Object.assign(node, { tagName: "span", properties: {} });
    if (node.tagName === "img") node.properties = { src: node.properties.src, alt: node.properties.alt ?? "" };
  }
  return top;
}

/** Only posts.csv and the posts' HTML are read. The other files list subscribers. */
function readSubstack(source: Source): OldBlog {
  const name = source.files.map((file) => /^email_list\.([\w-]+)\.csv$/.exec(file)?.[1]).find(Boolean);
  const home = source.home ?? (name && `https://${name}.substack.com/`);
  if (!source.home)
    source.note(
      "posts.csv",
      `The export does not give the blog's address, which is part of each feed id${home ? `, so ${home} was taken` : ""}. If it had another, import with --against its feed.`,
    );
  const fileOf = (row: Row): string => `posts/${row.post_id}.html`;

  function convert(row: Row): Incoming {
    if (!source.has(fileOf(row))) fail("import", "The export lacks its text.");
    const notes: string[] = [];
    const top = withoutFurniture(source.read(fileOf(row)));
    expandSubstackWidgets(top);
    const isOpen = (row.audience || "everyone") === "everyone";
    if (!isOpen) notes.push("It was for subscribers only, so it is a draft.");
    const slug = row.post_id?.replace(/^\d+\./, "") ?? "";
    const [kind, date] = [row.type === "page" ? "page" : "post", timeOf(row.post_date)] as const;
    return {
      kind,
      name: kind === "post" ? datedName(date, slug) : slug,
      ...convertHtml(top, { home }, notes, markSubstackFootnotes),
      notes,
      fields: {
        title: row.title,
        date,
        description: row.subtitle,
        audio: row.podcast_url,
        id: home && `${home.replace(/\/$/, "")}/p/${slug}`,
        permalink: `/p/${slug}/`,
        draft: row.is_published?.toLowerCase() !== "true" || !isOpen || !date || undefined,
      },
    };
  }

  return {
    kind: "a Substack export",
    settings: { url: home, permalink: "/p/:slug/", feed: { aliases: ["/feed/"] } },
    entries: convertEach(source, readCsv(source, "posts.csv"), fileOf, convert),
    files: [],
    lost: source.lost,
    notes: source.notes,
  };
}

export const substack: Importer = {
  name: "Substack",
  recognises: (source) => source.has("posts.csv") && /^.*post_id/i.test(source.read("posts.csv")),
  read: readSubstack,
};
