// How each tool is set up and started. All three write posts at /posts/<name>/, so one check fits them all.
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
export const BLOG = [process.execPath, join(here, "../dist/blog.js")];
const ELEVENTY = [process.execPath, join(here, "node_modules/@11ty/eleventy/cmd.cjs")];

export const settings = ({ search = false, cards = false } = {}) =>
  `title: Bench\nurl: https://example.org/\npermalink: /posts/:slug/\nsearch: ${search}\ncards: ${cards}\n`;

export const TOOLS = {
  plainblog: {
    prepare: (root) => writeFileSync(join(root, "blog.yaml"), settings()),
    version: [...BLOG, "--version"],
    build: [...BLOG, "build"],
    serve: (port) => [...BLOG, "serve", "--port", port],
  },
  hugo: {
    prepare: (root) => cpSync(join(here, "peers/hugo"), root, { recursive: true }),
    version: ["hugo", "version"],
    build: ["hugo", "--quiet"],
    serve: (port) => ["hugo", "server", "--bind", "127.0.0.1", "--port", port],
  },
  eleventy: {
    prepare(root) {
      cpSync(join(here, "peers/eleventy"), root, { recursive: true });
      symlinkSync(join(here, "node_modules"), join(root, "node_modules"));
    },
    version: [...ELEVENTY, "--version"],
    build: [...ELEVENTY, "--quiet"],
    serve: (port) => [...ELEVENTY, "--quiet", "--serve", "--incremental", "--port", port],
  },
};

/** Writes a site for a tool, and returns it with its posts' names. */
export function makeSite(tool, root, posts) {
  mkdirSync(join(root, "content/posts"), { recursive: true });
  tool.prepare(root);
  const names = [];
  for (const [name, text] of posts) {
    writeFileSync(join(root, "content/posts", name), text);
    names.push(name.replace(/\.md$/, ""));
  }
  return { tool, root, names };
}

export function checkOutput({ root, names }) {
  const pages = [...names.map((name) => `posts/${name}/index.html`), "index.html"];
  if (names.length > 10) pages.push("page/2/index.html");
  const missing = [...pages, "feed.xml", "sitemap.xml"].filter((file) => !existsSync(join(root, "public", file)));
  if (missing.length > 0) throw new Error(`${root} lacks ${missing.length} files, such as ${missing[0]}`);
}
