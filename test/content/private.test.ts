// In doubt, a post stays unpublished.
import fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { GPS, picture } from "../support/pictures.ts";
import { builtSite, makeSite, post, snapshot } from "../support/site.ts";

const NAME = "content/posts/2020-01-01-a.md";
const filesWith = (site, text) =>
  Object.entries(snapshot(site.out)).flatMap(([file, bytes]) => (bytes.includes(text) ? file : []));

test.each(["---\u00a0\n", "—\n", "–-\n", "----\n", "\u200b---\n", "--\n", ""])(
  "%j opens front matter",
  async (fence) => {
    const site = await builtSite({ [NAME]: `${fence}title: Mine\ndraft: true\n---\nText` }, "", { drafts: true });
    expect(site.read("/2020/01/01/a/")).toMatch(/<title>Mine.*class="badge"/s);
  },
);

test.each([
  ["Title: A\nStatus: draft\n\nText", 1],
  ["# A\n\n---\ndraft: true\n---\nText", 3],
  ["---\ntitle: A\n---\ndraft: true\n---\nText", 4],
  ['{\n"title": "A",\n"draft": true\n}\nText', 1],
])("%j is refused", async (text, line) => {
  expect(await makeSite({ [NAME]: text }).error()).toMatchObject({ code: "front-matter", line });
});

test.each([
  "— A motto\n\nText\n\n---",
  "Note: a heading\n---\nText",
  post("title: A", "```\n---\ndraft: true\n---\n```"),
])("%j is text", async (text) => {
  expect((await builtSite({ [NAME]: text })).result).toMatchObject({ counts: { posts: 1 }, diagnostics: [] });
});

test.each([
  ["publish: false", 0, 0],
  ["private: true", 0, 0],
  ["Status: Draft", 0, 0],
  ["is_draft: 1", 0, 0],
  ["visibility: private", 0, 0],
  ["publishDate: 2099-01-01", 0, 0],
  ["expiryDate: 2021-01-01", 0, 0],
  ["darft: true", 0, 1],
  ["pubished: no", 0, 1],
  ["hidden: true", 0, 1],
  ["password: abc", 0, 1],
  ["extra:\n  draft: true", 0, 1],
  ["status: published\nprivate: false\ndarft: false\nhide: [toc]\n# draft: true", 1, 0],
  ["title: Notes #4", 1, 1],
  ["craft: true\ndrift: yes\npublisher: no\ndescription: Is the draft true", 1, 0],
  ["summary: |\n  To hide it, set draft: true", 1, 0],
  ["comments:\n  open: yes\n  draft: true", 1, 1],
  ["draft: false\nextra:\n  draft: true", 1, 0],
  ["cover:\n  alt: A\n  draft: true", 0, 1],
  ["summary: |\n  Text\n  draft: true", 0, 1],
])("%j gives %i posts and %i warnings", async (matter, posts, warnings) => {
  const { result } = await builtSite({ [NAME]: post(matter) });
  expect([result.counts.posts, result.diagnostics.length]).toEqual([posts, warnings]);
});

test("a draft with slightly damaged front matter is in no output file", async () => {
  const drafts = [
    "---\ntitle: Plan\ntags:\n  - a\ndraft: true\n---\n\nSECRET\n",
    "---\ndraft: true\n---\nSECRET\n",
    '+++\ntitle = "Plan"\ndraft = true\n+++\n\nSECRET\n',
  ];
  const slips = ["", " ", "\n", "\u00a0", "\u200b", "-", "—", "x", ":", "\t"];
  const damaged = fc
    .tuple(fc.constantFrom(...drafts), fc.nat(200), fc.nat(1), fc.constantFrom(...slips))
    .map(([text, place, removed, slip]) => {
      const at = place % text.indexOf("SECRET");
      return text.slice(0, at) + slip + text.slice(at + removed);
    });
  const texts = [...new Set(fc.sample(damaged, { seed: 14, numRuns: 4000, unbiased: true }))];
  const nameOf = (n) => `content/posts/2020-01-01-${n}.md`;
  const site = makeSite(Object.fromEntries(texts.map((text, n) => [nameOf(n), text])));
  const refused = new Set(
    (await site.tryBuild()).diagnostics.filter(({ severity }) => severity === "error").map(({ file }) => file),
  );
  for (const file of refused) site.remove(file);
  const { counts } = await site.build();
  expect(counts.drafts).toBeGreaterThan(100);
  expect(texts.filter((_, n) => site.has(`/2020/01/01/${n}/`))).toEqual([]);
  expect(filesWith(site, "SECRET")).toEqual([]);
});

test("a page dated in the future waits, and so does what lies in a draft's folder", async () => {
  const site = await builtSite({
    "content/soon.md": post("date: 2099-01-01", "SECRET"),
    "content/book/index.md": post("draft: true"),
    "content/book/one.md": "SECRET",
  });
  expect(site.result).toMatchObject({ counts: { scheduled: 1, drafts: 2 }, nextDue: "2099-01-01T00:00:00.000Z" });
  expect([filesWith(site, "SECRET"), filesWith(site, "/soon/")]).toEqual([[], []]);
});

test.each([
  ["![a](https://example.org/p.jpg)", ""],
  ['<div style="background: url(//www.example.org/p.jpg)"></div>', ""],
  ['<svg><image xlink:href="/p.jpg"/></svg>', ""],
  ["Text", "image: http://EXAMPLE.org/p.jpg"],
])("the place is erased from the photo of %j %s, also in a build for another address", async (body, matter) => {
  const photo = await picture(20, 20).withExif(GPS).jpeg().toBuffer();
  const site = await builtSite({ [NAME]: post(matter, body), "static/p.jpg": photo }, "", {
    url: "https://preview.example/",
  });
  expect((await sharp(site.bytes("p.jpg")).metadata()).exif).toBeUndefined();
});

test("the blog's own full address counts as a backlink", async () => {
  const site = await builtSite({ [NAME]: "Text", "content/b.md": "# Bee\n[a](https://example.org/2020/01/01/a/)" });
  expect(site.read("/2020/01/01/a/")).toMatch(/Linked from.*Bee/s);
});

test("an unlisted post's address is only in the pages that lead to it", async () => {
  const site = await builtSite(
    { [NAME]: post("unlisted: true\npermalink: /k3y/\naliases: [/old/]") },
    "redirects: {/older/: /k3y, /a/: /}",
  );
  expect(filesWith(site, "k3y")).toEqual(["k3y/index.html", "old/index.html", "older/index.html"]);
});

test("a comment stays in its page's source, and goes nowhere else", async () => {
  const site = await builtSite({ [NAME]: "One <!-- SECRET --> two `<!-- code -->`\n\n<!--\nSECRET\n-->" });
  expect(filesWith(site, "SECRET")).toEqual(["2020/01/01/a/index.html"]);
  expect(site.read("feed.json")).toContain("&lt;!-- code -->");
});
