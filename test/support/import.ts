import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { makeSite, startBlog, tempFolder, writeFiles } from "./site.ts";

/** An empty folder to import into, and a folder of sources beside it. */
export function makeImport(sources = {}) {
  const top = tempFolder();
  const old = join(top, "old");
  writeFiles(old, sources);
  const site = makeSite({}, "", join(top, "new"));
  site.remove("blog.yaml");
  const tryImport = (source, ...flags) =>
    startBlog(["import", source, "--root", site.root, ...flags], { cwd: old }).done;
  return {
    ...site,
    top,
    old,
    tryImport,
    /** Imports, builds, and gives the report. */
    async import(source, ...flags) {
      const { status, stderr } = await tryImport(source, ...flags);
      expect(status, stderr).toBe(0);
      // Neither bears on an import, and both take time.
      const settings = readFileSync(site.path("blog.yaml"), "utf8");
      site.write({
        "blog.yaml": `${settings}\n${["search", "cards"].map((key) => (settings.includes(`\n${key}:`) ? "" : `${key}: false\n`)).join("")}`,
      });
      await site.build();
      site.write({ "blog.yaml": settings });
      return stderr;
    },
    body: (path) =>
      /class="prose e-content"[^>]*>\n(.*?)\n<\/div>\n<(ul class="terms"|section|\/article)/s.exec(site.read(path))[1],
    feedIds: () => JSON.parse(site.read("feed.json")).items.map(({ id }) => id),
  };
}

/** These files, imported and built. `text` gives a post's body on one line. */
export async function imported(files, ...flags) {
  const site = makeImport(files);
  const report = await site.import(".", ...flags);
  return { ...site, report, text: (path) => site.body(path).replace(/\s+/g, " ") };
}

const tags = (fields) =>
  Object.entries(fields)
    .map(([name, text]) => `<${name}><![CDATA[${text}]]></${name}>`)
    .join("");

export const wxrItem = (slug, content, fields = {}, more = "") =>
  `<item>${tags({
    title: slug,
    link: `https://old.example/blog/2020/01/${slug}/`,
    guid: `https://old.example/blog/?p=${slug}`,
    "content:encoded": content,
    "wp:post_id": slug,
    "wp:post_name": slug,
    "wp:post_date": "2020-01-31 23:30:00",
    "wp:post_date_gmt": "2020-02-01 07:30:00",
    "wp:status": "publish",
    "wp:post_type": "post",
    ...fields,
  })}${more}</item>`;

export const wxrComment = (fields) =>
  `<wp:comment>${tags(Object.fromEntries(Object.entries({ approved: 1, date: "2020-02-02 10:00:00", ...fields }).map(([name, text]) => [`wp:comment_${name}`, text])))}</wp:comment>`;

export const wxr = (...items) => `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:wp="http://wordpress.org/export/1.2/"><channel><title>Old &amp;amp; good</title>
<link>https://old.example/blog</link>
<wp:author><wp:author_login>w</wp:author_login><wp:author_display_name>Writer</wp:author_display_name></wp:author>
${items.join("\n")}</channel></rss>`;
