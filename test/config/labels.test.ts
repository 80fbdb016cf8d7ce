import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "js-yaml";
import { expect, test } from "vitest";
import { DEFAULT_LABELS, isCounting } from "../../src/config/labels.ts";
import { builtSite, PROJECT, post } from "../support/site.ts";

const FILES = readdirSync(join(PROJECT, "labels"));

test.each(FILES)("%s has every label, with its blank and its plural forms", (file) => {
  const labels = load(readFileSync(join(PROJECT, "labels", file), "utf8"));
  expect(Object.keys(labels).sort()).toEqual(Object.keys(DEFAULT_LABELS).sort());
  const rules = new Intl.PluralRules(file.replace(".yaml", ""));
  const forms = [...new Set(Array.from({ length: 120 }, (_, n) => rules.select(n + 1)))];
  for (const [name, label] of Object.entries(labels)) {
    const english = DEFAULT_LABELS[name];
    expect((label.other ?? label).includes("{n}"), name).toBe((english.other ?? english).includes("{n}"));
    if (typeof label !== "string")
      expect([isCounting(name), forms.filter((form) => !label[form])], name).toEqual([true, []]);
  }
  expect(labels.quotes.split(" ")).toHaveLength(4);
});

const words = (minutes) => "word ".repeat(220 * minutes);
const bylineOf = (html) => /class="byline">([\s\S]*?)<\/p>/.exec(html)[1].replace(/<.*?>/g, "").trim().split(/\s*\n/);
const postOf = (matter, body) => ({
  "content/posts/a.md": post(`title: A\ndate: 2026-12-20\npermalink: /a/\n${matter}`, body),
});

test.each([
  ["de-AT", 1, "1 Minute Lesezeit"],
  ["ru", 2, "2 минуты чтения"],
  ["ru", 5, "5 минут чтения"],
  ["ru", 21, "21 минута чтения"],
  ["fa", 3, "۳ دقیقه مطالعه"],
  ["zh-TW", 1, "閱讀約需 1 分鐘"],
  ["zh", 1, "阅读约需 1 分钟"],
  ["fi", 1, "1 min read"],
])("in %s, %i minutes are %s", async (language, minutes, expected) => {
  const site = await builtSite(postOf("", words(minutes)), `language: ${language}`);
  expect(bylineOf(site.read("/a/"))[1]).toBe(expected);
});

test("the writer's labels win, and may have plural forms", async () => {
  const site = await builtSite(
    postOf("", words(1)),
    'language: de\nlabels: {archive: Alles, readingTime: {one: kurz, other: "{n} lang"}}',
  );
  expect(bylineOf(site.read("/a/"))).toEqual(["20. Dezember 2026", "kurz"]);
  expect(site.read("/a/")).toMatch(/>Zum Inhalt springen<[\s\S]*>Alles</);
});

test("a post's date, labels and quotes follow its language, and the rest of the page the blog's", async () => {
  const site = await builtSite(
    postOf("language: de", '"gut"\n\n> [!NOTE]\n> Ja.\n\n> [!TIP]\n> So.'.concat("\n\n", "Wort ".repeat(150))),
    "markdown: {smartPunctuation: true}\nlabels: {note: Mine}",
  );
  for (const path of ["/a/", "/"])
    expect(bylineOf(site.read(path))).toEqual(["20. Dezember 2026", "1 Minute Lesezeit"]);
  expect(site.read("/a/")).toMatch(
    /Skip to content[\s\S]*<main id="Content" lang="de"[\s\S]*„gut“[\s\S]*Mine[\s\S]*Tipp/,
  );
  expect(site.read("/archive/")).toContain("Dec 20");
});
