// node bench/search.js [--xquad DIR [--languages en,de]] [--corpus DIR] [--weight 10000]
// How well the search page finds, and what a first search loads.
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { lookup } from "mrmime";
import { chromium } from "playwright-core";
import { importSource } from "../scripts/import-source.js";
import { generatedPosts, postsIn, seededBelow } from "./corpus.js";
import { run } from "./measure.js";
import { BLOG, makeSite, PAGEFIND, plainblog } from "./tools.js";

const text = { type: "string" };
const { values } = parseArgs({ options: { xquad: text, languages: text, corpus: text, weight: text, seed: text } });
const { executablePath, FLAGS } = await importSource("test/support/chromium.ts");
const browser = await chromium.launch({ executablePath, args: FLAGS });

/** Builds a blog, and gives `work` its search page, its output and the paths that the browser has asked for. */
async function withBlog(posts, language, work) {
  const folder = mkdtempSync(join(tmpdir(), "plainblog-bench-"));
  const { root } = makeSite(plainblog("cards: false\n", language), join(folder, "blog"), posts);
  run([...BLOG, "build"], root);
  const out = join(root, "public");
  const asked = [];
  const server = createServer(({ url }, response) => {
    const file = join(out, decodeURIComponent(url.split("?")[0]).replace(/\/$/, "/index.html"));
    if (!existsSync(file)) return response.writeHead(404).end();
    asked.push(file);
    response.writeHead(200, { "content-type": lookup(file) ?? "application/octet-stream" }).end(readFileSync(file));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const page = await browser.newPage();
  const address = `http://127.0.0.1:${server.address().port}/search/`;
  try {
    await work({ page, address, out, asked });
  } finally {
    await page.close();
    server.close();
    rmSync(folder, { recursive: true });
  }
}

/** Runs in the search page. For each query, the paths of the first ten results. */
async function askThePage(queries) {
  const [form, status] = [document.querySelector("form.search"), document.querySelector("[role=status]")];
  // Browsers limit how often a page may change its address.
  history.replaceState = () => undefined;
  const answers = [];
  for (const query of queries) {
    form.elements.q.value = query;
    await new Promise((resolve) => {
      new MutationObserver((_, observer) => resolve(observer.disconnect())).observe(status, { childList: true });
      form.requestSubmit();
    });
    answers.push([...document.querySelectorAll(".results > li > a")].map((link) => link.pathname));
  }
  return answers;
}

async function askPagefind(queries) {
  const pagefind = await import("/peer/pagefind.js");
  const answers = [];
  for (const query of queries) {
    const { results } = await pagefind.search(query);
    answers.push(await Promise.all(results.slice(0, 10).map(async (result) => (await result.data()).raw_url)));
  }
  return answers;
}

/** Takes pairs of a query and the name of the post that it is meant to find. */
async function scores(page, ask, cases) {
  const answers = await page.evaluate(
    ask,
    cases.map(([query]) => query),
  );
  const places = answers.map((paths, n) => paths.indexOf(`/posts/${cases[n][1].replace(".md", "")}/`));
  const share = (most) => (100 * places.filter((place) => place >= 0 && place < most).length) / cases.length;
  return [1, 3, 10].map((most) => `${share(most).toFixed(1)}%`).join(" | ");
}

async function xquad(folder, language) {
  const { data } = JSON.parse(readFileSync(join(folder, `xquad.${language}.json`), "utf8"));
  const paragraphs = data.flatMap((article) => article.paragraphs);
  // No title helps.
  const posts = paragraphs.map(({ context }, n) => [
    `p${n}.md`,
    `---\ntitle: "§"\ndate: 2020-01-01\n---\n${context.trim().replace(/[\\`*_<[]/g, "\\$&")}\n`,
  ]);
  const cases = paragraphs.flatMap(({ qas }, n) => qas.map(({ question }) => [question, `p${n}.md`]));
  await withBlog(posts, language, async ({ page, address }) => {
    await page.goto(address);
    console.log(`| XQuAD, ${language} | ${cases.length} | ${await scores(page, askThePage, cases)} |`);
  });
}

/** What a reader might remember of a post: each match is a stretch that words can come from. */
const REMEMBERED = {
  title: /(?<=^title: ).*/gm,
  heading: /(?<=^##+ ).*/gm,
  sentence: /(?<=^|\. )[A-Z][a-z]* [\w ,'-]{40,}(?=\.)/gm,
};

/** One to three words of four letters or more, in their order, from a stretch of a post that is drawn by lot. */
function drawnCases(posts, pattern, count, below) {
  const stretches = posts.map(([name, text]) => [name, text.match(pattern) ?? []]).filter(([, all]) => all.length > 0);
  const cases = [];
  while (cases.length < 300) {
    const [name, all] = stretches[below(stretches.length)];
    const words = all[below(all.length)].toLowerCase().match(/\p{L}{4,}|\d+(\.\d+)+/gu) ?? [];
    while (words.length > count) words.splice(below(words.length), 1);
    if (words.length === count) cases.push([words.join(" "), name]);
  }
  return cases;
}

async function againstPagefind(folder) {
  const posts = [...postsIn(folder)];
  const below = seededBelow(Number(values.seed ?? 1));
  await withBlog(posts, "en", async ({ page, address, out }) => {
    const only = ["--glob", "posts/**/*.html", "--root-selector", "article"];
    run([PAGEFIND, "--site", out, "--output-subdir", "peer", ...only]);
    await page.goto(address);
    for (const [what, pattern] of Object.entries(REMEMBERED))
      for (const count of [1, 2, 3]) {
        const cases = drawnCases(posts, pattern, count, below);
        const both = [await scores(page, askThePage, cases), await scores(page, askPagefind, cases)];
        console.log(`| ${count} of a ${what} | ${cases.length} | ${both.join(" | Pagefind | ")} |`);
      }
  });
}

/** A corpus is repeated until there are enough posts. */
async function weigh(count, folder) {
  const real = folder && [...postsIn(folder)];
  const posts = real
    ? Array.from({ length: count }, (_, n) => [`post-${n}.md`, real[n % real.length][1]])
    : generatedPosts(count);
  await withBlog(posts, "en", async ({ page, address, asked }) => {
    for (const query of ["the and", "of to", "the compiler", '"of the"']) {
      asked.length = 0;
      await page.goto(`${address}?q=${encodeURIComponent(query)}`);
      await page.waitForSelector("[role=status]:not(:empty)");
      const bytes = asked.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
      console.log(`${count} posts, ${query}: ${Math.round(bytes / 1000)} KB gzipped, in ${asked.length} files`);
    }
  });
}

const languagesIn = (folder) => readdirSync(folder).flatMap((name) => /^xquad\.(\w+)\.json$/.exec(name)?.[1] ?? []);

if (values.weight) await weigh(Number(values.weight), values.corpus);
else {
  console.log("| Queries | Count | First | In the first 3 | In the first 10 |\n|---|---|---|---|---|");
  if (values.xquad)
    for (const language of values.languages?.split(",") ?? languagesIn(values.xquad))
      await xquad(values.xquad, language);
  if (values.corpus) await againstPagefind(values.corpus);
}
await browser.close();
