// Seeded, so that a failure can be repeated.

import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { DomUtils, parseDocument } from "htmlparser2";
import { expect, test } from "vitest";
import { SiteError } from "../src/base/diagnostics.ts";
import { escapeHtml } from "../src/base/html.ts";
import { decodePath, encodePath, isReservedName, toPagePath } from "../src/base/paths.ts";
import { parseConfig } from "../src/config/config.ts";
import { fillPermalink } from "../src/config/permalink.ts";
import { isoDay, isoTime, parseDate } from "../src/content/dates.ts";
import { readFields } from "../src/content/fields.ts";
import { splitFrontMatter } from "../src/content/front-matter.ts";
import { escapeMarkdown, formatPost } from "../src/content/new-post.ts";
import { slugOfName, slugOfTerm, slugOfTitle } from "../src/content/slugs.ts";
import { htmlToMarkdown } from "../src/import/html/to-markdown.ts";
import { hasSureFormula, proseOf } from "../src/import/markup.ts";
import { createMarkdown } from "../src/markdown/markdown.ts";
import { markdownSettings } from "../src/markdown/settings.ts";
import { shellQuote } from "../src/publish/hook-install.ts";
import { parseHtml } from "../src/web/html-nodes.ts";
import { builtSite } from "./support/site.ts";
import { readXml, textsOf } from "./support/xml.ts";

const SEED = 8;
const holds = (property, numRuns = 500) => fc.assert(property, { seed: SEED, numRuns });

const PIECES = [
  ..."<>&\"'`*_~\\/|#%:;=!?$()[]{}.,+- ",
  ...[
    "</script>",
    "<!--",
    "]]>",
    "&amp;",
    "{{ 7 }}",
    "1. ",
    "..",
    "---",
    "con",
    "$&",
    "[!NOTE]",
    "{#a}",
    "[^1]",
    "slot:0;",
    "www.a.bc",
  ],
  ...["word", "A", "é", "e\u0301", "日本", "😀", "no", "010"],
];
const awkward = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 10 }).map((pieces) => pieces.join(""));
const line = awkward.map((text) => text.replace(/ +/g, " ").trim()).filter((text) => text !== "" && text !== "~");
const anyText = fc.oneof(
  awkward,
  fc.string({ unit: "grapheme", maxLength: 300, size: "max" }),
  fc.string({ unit: "binary-ascii" }),
);

const moment = fc.record({
  time: fc.integer({ min: 0, max: 4e9 }).map((seconds) => seconds * 1000),
  offset: fc.integer({ min: -48, max: 56 }).map((quarters) => quarters * 15),
});

test("a date reads back from each of its spellings", () => {
  holds(
    fc.property(moment, (given) => {
      expect(parseDate(isoTime(given), "Asia/Tokyo")).toEqual(given);
      const date = new Date(given.time);
      expect(parseDate(date.toUTCString(), "Asia/Tokyo").time).toBe(given.time);
      const day = date.toISOString().slice(0, 10);
      const named = ["en-US", "en-GB"].map((locale) =>
        date.toLocaleDateString(locale, { dateStyle: "long", timeZone: "UTC" }),
      );
      for (const written of [day, day.replaceAll("-", "/"), day.replace(/-0/g, "-"), ...named]) {
        for (const zone of ["Pacific/Auckland", "America/Sao_Paulo"])
          expect(isoDay(parseDate(written, zone))).toBe(day);
      }
    }),
  );
});

test("a day is read as written or refused, never rolled over", () => {
  holds(
    fc.property(fc.integer({ min: 1900, max: 2200 }), fc.nat(14), fc.nat(33), (year, month, day) => {
      const read = parseDate(`${year}-${month}-${day}`, "UTC");
      const date = new Date(Date.UTC(year, month - 1, day));
      const exists = date.getUTCMonth() + 1 === month && date.getUTCDate() === day;
      expect(read).toEqual(exists ? { time: date.getTime(), offset: 0 } : expect.stringContaining("impossible"));
    }),
  );
});

test("a slug is one name that any disk can hold, whatever the Unicode form", () => {
  holds(
    fc.property(anyText, fc.constantFrom(slugOfName, slugOfTerm, slugOfTitle), (text, slugOf) => {
      const slug = slugOf(text);
      expect(slug).toMatch(/^(?!\.+$)[^\s/\\<>:"|?*#%\p{Cc}]+$/u);
      expect([isReservedName(slug), slug.endsWith("."), Buffer.byteLength(slug) > 255]).toEqual([false, false, false]);
      expect(slugOf(text.normalize("NFD"))).toBe(slug);
    }),
    3000,
  );
});

test("a permalink stays inside the site and survives encoding, or is refused", () => {
  holds(
    fc.property(anyText, fc.constantFrom("/:slug/", ":slug", "/:category/:slug.html"), (slug, pattern) => {
      let path = "";
      try {
        path = toPagePath(fillPermalink(pattern, { slug, category: "" }));
      } catch (thrown) {
        expect(thrown).toBeInstanceOf(SiteError);
        return;
      }
      const url = new URL(`https://example.org/sub${encodePath(path)}`);
      expect(decodePath(url.pathname)).toBe(`/sub${path}`);
    }),
    3000,
  );
});

test("front matter that we write reads back, and any other is read or refused", () => {
  holds(
    fc.property(line, fc.uniqueArray(line, { minLength: 1 }), anyText, (title, tags, body) => {
      const matter = splitFrontMatter(formatPost({ title, tags }, body));
      expect([readFields(matter, []), matter.body]).toMatchObject([{ title, tags }, `\n${body}`]);
    }),
  );
  holds(
    fc.property(
      fc.constantFrom("---", "+++"),
      fc.constantFrom("title: ", "tags: ", "title = ", ""),
      anyText,
      (fence, key, text) => {
        try {
          expect(readFields(splitFrontMatter(`${fence}\n${key}${text}\n${fence}\n`), []).lines).toBeDefined();
        } catch (thrown) {
          expect(thrown).toBeInstanceOf(SiteError);
        }
      },
    ),
    2000,
  );
});

const render = createMarkdown(markdownSettings(parseConfig("", {}, []), []));
const shown = (html) => DomUtils.textContent(parseDocument(html)).replace(/\s+/g, "");

test("imported HTML shows the same text after it has been Markdown", async () => {
  const wrap = (names, inner) =>
    fc.tuple(fc.constantFrom(...names), fc.array(inner, { maxLength: 3 })).map(([open, parts]) => {
      const close = [...open.matchAll(/<(\w+)/g)].reverse().map(([, name]) => `</${name}>`);
      return open + parts.join("") + close.join("");
    });
  const { block } = fc.letrec((tie) => ({
    inline: fc.oneof(
      { maxDepth: 3 },
      awkward.map(escapeHtml),
      fc.constantFrom("<br>", "\n\n", "\n    "),
      wrap(["<em>", "<b>", "<code>", "<del>", "<sub>", '<a href="/a b">', '<span lang="x">'], tie("inline")),
    ),
    block: fc.oneof(
      { maxDepth: 3 },
      wrap(["<p>", "<h2>", "<pre>", '<p dir="rtl">', "<table><tr><th>", "<dl><dd>", "<div>"], tie("inline")),
      wrap(["<blockquote>", "<ul><li>", "<ol><li>", '<div id="a">', "<details>"], tie("block")),
    ),
  }));
  await holds(
    fc.asyncProperty(fc.array(block, { maxLength: 4 }), async (blocks) => {
      const html = blocks.join("");
      const markdown = htmlToMarkdown(parseHtml(html));
      // For such a post the import turns maths on, and its TeX is no longer text.
      fc.pre(!hasSureFormula(proseOf(markdown)));
      expect(shown((await render(markdown, { title: "T" })).body.html)).toBe(shown(html));
    }),
    600,
  );
});

test("escaped text is shown as it is", async () => {
  await holds(
    fc.asyncProperty(line, async (text) => {
      expect(shown((await render(`> ${escapeMarkdown(text)}`, {})).body.html)).toBe(text.replace(/\s+/g, ""));
    }),
  );
});

test("any title, tag or author stays text in HTML, attributes, JSON-LD, XML and _redirects", async () => {
  // A pair of backticks is the one markup that a title has.
  const title = line.filter((text) => !/`.*`/.test(text));
  const samples = fc.sample(fc.record({ title, tag: line, author: line }), { seed: SEED, numRuns: 100 });
  const files = samples.map(({ title, tag, author }, n) => {
    const aliases = [`/old/${n}/${encodeURIComponent(title.replace(/[\\/.]/g, ""))}x/`];
    return [
      `content/posts/${n}.md`,
      formatPost({ title, tags: [tag], author, aliases, date: "2020-01-01", permalink: `/p${n}/` }, "Text"),
    ];
  });
  const site = await builtSite(Object.fromEntries(files), "feed: {limit: 100}");

  for (const [n, { title, tag, author }] of samples.entries()) {
    const page = parseDocument(site.read(`/p${n}/`));
    const find = (name, value) =>
      DomUtils.findOne(({ attribs }) => attribs[name]?.split(" ").includes(value), page.children);
    expect(["p-name", "p-category", "p-author"].map((name) => DomUtils.textContent(find("class", name)))).toEqual([
      title,
      tag,
      author,
    ]);
    expect(find("property", "og:title").attribs.content).toBe(title);
    expect(JSON.parse(DomUtils.textContent(find("type", "application/ld+json")))).toMatchObject({
      headline: title,
      keywords: tag,
      author: [{ name: author }],
    });
  }
  const all = (key) => samples.map((sample) => sample[key]).sort();
  const [rss, atom] = ["feed.xml", "atom.xml"].map(site.read);
  expect(
    [textsOf(rss, "title").slice(1), textsOf(rss, "category"), textsOf(rss, "dc:creator")].map((texts) => texts.sort()),
  ).toEqual(["title", "tag", "author"].map(all));
  expect([textsOf(atom, "title").slice(1).sort(), textsOf(atom, "name").slice(1).sort()]).toEqual(
    ["title", "author"].map(all),
  );
  expect(
    readXml(atom)
      .flatMap(({ attributes }) => attributes.term ?? [])
      .sort(),
  ).toEqual(all("tag"));
  expect(site.read("_redirects")).toMatch(/^(\/old\/[^\s:*#]+ \/p\d+\/ 301\n){100}$/);
});

test("any text stays one word in a hook script", () => {
  const texts = fc.sample(anyText, { seed: SEED, numRuns: 200 }).map((text) => text.replaceAll("\0", ""));
  const printed = execFileSync("sh", { input: `printf '%s\\0' ${texts.map(shellQuote).join(" ")}`, encoding: "utf8" });
  expect(printed.split("\0").slice(0, -1)).toEqual(texts);
});
