// How each tool is set up and started. All three write posts at /posts/<name>/, so one check fits them all.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
export const BLOG = [process.execPath, join(here, "../dist/blog.js")];
const ELEVENTY = [process.execPath, join(here, "node_modules/@11ty/eleventy/cmd.cjs")];

if (!existsSync(join(here, "node_modules/pagefind"))) execFileSync("npm", ["ci"], { cwd: here, stdio: "ignore" });
const { resolveBinaryPath } = await import("./node_modules/pagefind/lib/resolveBinary.js");
export const PAGEFIND = resolveBinaryPath(["pagefind_extended", "pagefind"]);

/** The settings that `blog init` writes, with the address and permalinks that all three tools share. */
function initBlog(root, more = "", language = "en", syntax = "") {
  const fresh = `${root}-init`;
  execFileSync(BLOG[0], [BLOG[1], "init", fresh], { stdio: "ignore" });
  const written = readFileSync(join(fresh, "blog.yaml"), "utf8")
    .replace(/^title: .*/m, "title: Bench")
    .replace(/^markdown:\n/m, `$&${syntax}`)
    .replace(/^language: .*/m, `language: ${language}`);
  writeFileSync(join(root, "blog.yaml"), `${written}url: https://example.org/\npermalink: /posts/:slug/\n${more}`);
}

export const plainblog = (more, language, syntax) => ({
  prepare: (root) => initBlog(root, more, language, syntax),
  versions: [[...BLOG, "--version"]],
  build: [...BLOG, "build"],
  serve: (port) => [...BLOG, "serve", "--port", port],
});

/** Neither peer has search, so Pagefind's own binary follows each. */
const thenPagefind = (command) => ["sh", "-c", '"$@" && "$0" --site public --silent', PAGEFIND, ...command];

export const TOOLS = {
  plainblog: plainblog(),
  hugo: {
    prepare: (root) => cpSync(join(here, "peers/hugo"), root, { recursive: true }),
    versions: [
      ["hugo", "version"],
      [PAGEFIND, "--version"],
    ],
    build: thenPagefind(["hugo", "--quiet"]),
    serve: (port) => ["hugo", "server", "--bind", "127.0.0.1", "--port", port],
  },
  eleventy: {
    prepare(root) {
      cpSync(join(here, "peers/eleventy"), root, { recursive: true });
      symlinkSync(join(here, "node_modules"), join(root, "node_modules"));
    },
    versions: [[...ELEVENTY, "--version"]],
    build: thenPagefind([...ELEVENTY, "--quiet"]),
    serve: (port) => [...ELEVENTY, "--quiet", "--serve", "--incremental", "--port", port],
  },
};

export const WITHOUT_CARDS = plainblog("cards: false\n");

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
  const missing = [...pages, "feed.xml", "sitemap.xml", "pagefind/pagefind.js"].filter(
    (file) => !existsSync(join(root, "public", file)),
  );
  if (missing.length > 0) throw new Error(`${root} lacks ${missing.length} files, such as ${missing[0]}`);
}
