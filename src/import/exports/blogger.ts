import { join } from "node:path";
import { readFeed } from "../feed.ts";
import type { Importer, Source } from "../source.ts";
import type { OldBlog } from "../types.ts";
import { readCsv } from "./shared.ts";

/** Takeout has a folder for each blog, and one more for the comments that the writer left elsewhere. */
const feedsIn = ({ files }: Source): string[] =>
  files.filter((file) => /^((Blogger\/)?Blogs\/[^/]+\/)?feed\.atom$/.test(file));

async function readBlogger(source: Source): Promise<OldBlog> {
  const [file = "", ...others] = feedsIn(source);
  for (const other of others) source.note(other, "This is another blog. To import it, give its folder.");
  const csv = file.replace(/feed\.atom$/, "settings.csv");
  const [settings = {}] = source.has(csv) ? readCsv(source, csv) : [];
  const host = settings.blog_subdomain?.replace(/^[^.]+$/, "$&.blogspot.com");
  const blog = await readFeed(
    join(source.name, file),
    { text: source.read(file) },
    source.home ?? (host ? `https://${host}/` : undefined),
  );
  return {
    ...blog,
    kind: "a Blogger export",
    settings: {
      ...blog.settings,
      description: blog.settings.description ?? settings.blog_description,
      language: blog.settings.language ?? settings.blog_locale,
      feed: { aliases: ["/feeds/posts/default", "/atom.xml", "/rss.xml"] },
    },
    termAddresses: (_, name) => ({
      page: `/search/label/${encodeURIComponent(name)}/`,
      feeds: [`/feeds/posts/default/-/${encodeURIComponent(name)}/`],
    }),
    notes: [...blog.notes, ...source.notes],
  };
}

export const blogger: Importer = {
  name: "Blogger",
  recognises: (source) => feedsIn(source).some((file) => source.read(file).includes("blogger")),
  read: readBlogger,
};
