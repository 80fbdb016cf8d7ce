// What Liquid sees of a Jekyll site.
import { posix } from "node:path";
import { decodeHTML } from "entities/decode";
import { encodePath, hasScheme } from "../../../base/paths.ts";
import { addTo } from "../../../base/values.ts";
import { isoTime } from "../../../content/dates.ts";
import type { Source } from "../../source.ts";
import { createLiquid, type RenderLiquid } from "../../syntax/liquid.ts";
import { rooted } from "../reading.ts";
import { type Settings, textAt } from "../values.ts";
import type { JekyllPost } from "./pages.ts";

/** Stands for `baseurl`. The build adds the sub-path to each link that starts with a slash, so it must not stay. */
const BASE = "\uFDEE";

export interface JekyllLiquid {
  /** `site` replaces some of the site's variables. */
  render(text: string, file: string, page: JekyllPost | undefined, notes: string[], site?: Settings): string;
  viewOf(document: JekyllPost): Settings;
}

export function jekyllLiquid(
  source: Source,
  config: Settings,
  url: string | undefined,
  data: Settings,
  documents: JekyllPost[],
  statics: string[],
): JekyllLiquid {
  const origin = url && URL.canParse(url) ? new URL(url).origin : "";
  const shown = documents.filter(({ fields }) => !fields.draft);
  const viewOf = ({ file, fields, matter, path = "", moment, key, body }: JekyllPost): Settings => ({
    ...matter,
    ...fields.params,
    title: fields.title,
    tags: fields.tags ?? [],
    categories: fields.categories ?? [],
    url: encodePath(path),
    id: key && posix.join(encodePath(posix.dirname(key)), posix.basename(key)),
    slug: key?.split("/").at(-1),
    path: file,
    date: moment && isoTime(moment),
    content: body,
    excerpt: textAt(matter, "excerpt") ?? body.trim().split("\n\n")[0],
  });
  const posts = shown
    .filter(({ kind }) => kind === "post")
    .sort((a, b) => (b.moment?.time ?? 0) - (a.moment?.time ?? 0))
    .map(viewOf);
  const grouped = (key: string): Settings => {
    const groups = new Map<string, Settings[]>();
    for (const post of posts) for (const name of post[key] as string[]) addTo(groups, name, post);
    return Object.fromEntries(groups);
  };
  const collections = new Map<string, Settings[]>();
  for (const page of shown.filter(({ kind }) => kind === "page"))
    addTo(collections, /^_([^/]+)\//.exec(page.file)?.[1] ?? "pages", viewOf(page));
  const site = {
    ...config,
    ...Object.fromEntries(collections),
    url: origin,
    baseurl: BASE,
    github: { url: origin + BASE },
    data,
    posts,
    tags: grouped("tags"),
    categories: grouped("categories"),
    static_files: statics.map((file) => ({
      path: `/${file}`,
      name: file.split("/").at(-1),
      extname: /\.\w+$/.exec(file)?.[0],
    })),
  };

  const pathOf = (document: JekyllPost | undefined): string | undefined => document?.path && encodePath(document.path);
  const liquid: RenderLiquid = createLiquid(source, {
    includes: textAt(config, "includes_dir") ?? "_includes",
    isJekyll: true,
    timezone: textAt(config, "timezone"),
    filters: {
      relative_url: (path) => (hasScheme(path) ? path : BASE + rooted(path.replace(BASE, ""))),
      absolute_url: (path) =>
        hasScheme(path) ? path : origin + BASE + rooted(path.replace(BASE, "")).replaceAll(" ", "%20"),
      smartify: (text) => text,
    },
    links: {
      post_url: (name) =>
        pathOf(documents.find((each) => each.kind === "post" && each.name === name.split("/").at(-1))),
      link: (name) =>
        pathOf(documents.find(({ file }) => rooted(file) === rooted(name))) ??
        (statics.includes(rooted(name).slice(1)) ? encodePath(rooted(name)) : undefined),
    },
  });

  return {
    viewOf,
    render: (text, file, page, notes, own) =>
      liquid(
        text,
        file,
        { site: { ...site, ...own }, page: page && viewOf(page), jekyll: { environment: "production" } },
        notes,
      ).replace(new RegExp(`(https?://[^\\s"'<>()/${BASE}]+/?)?${BASE}(?=(.?))`, "g"), (_, host, next) =>
        host ? host.replace(/\/$/, "") + (url?.slice(origin.length) ?? "") : /[)"']/.test(next) ? "/" : "",
      ),
  };
}

/** The id that one of the site's own feed templates gives a post. */
export function idIn(
  template: string,
  file: string,
  post: JekyllPost,
  { render, viewOf }: JekyllLiquid,
): string | undefined {
  const feed = render(template, file, undefined, [], { posts: [{ ...viewOf(post), content: "", excerpt: "" }] });
  const [, ofAtom, ofRss] =
    /<entry[\s>][\s\S]*?<id>([\s\S]*?)<\/id>|<item>[\s\S]*?<guid[^>]*>([\s\S]*?)<\/guid>/.exec(feed) ?? [];
  const id = ofAtom ?? ofRss ?? /<item>[\s\S]*?<link>([\s\S]*?)<\/link>/.exec(feed)?.[1];
  return id && !/\{[{%]/.test(id) ? decodeHTML(id.replace(/<!\[CDATA\[|\]\]>/g, "")).trim() : undefined;
}
