// Which files and addresses a finished page gives away, and how far its embeds may grow.
import { expect, test } from "vitest";
import { picture } from "../../support/pictures.ts";
import { builtSite, listFiles, post } from "../../support/site.ts";

const ON = "markdown: {obsidian: true, shortcodes: true, diagrams: true}";
const PICTURE = await picture(9, 9).png().toBuffer();
const BARE = { "templates/page.njk": "{{ page.content }}" };

test("a file is published when the finished page links to it, and only for as long", async () => {
  const site = await builtSite(
    {
      "content/a.md": '{{< details "budget.xlsx" />}}\n{{< mine a.png b >}}',
      "content/budget.xlsx": "1",
      "content/a.png": PICTURE,
      "content/b.txt": "2",
      "templates/shortcodes/mine.njk": '<img src="{{ args[0] }}"><a href="/{{ args[1] }}.txt">b</a>',
    },
    ON,
  );
  const published = () => listFiles(site.out).filter((file) => /\.(xlsx|png|webp)$|b\.txt/.test(file));
  expect(published()).toEqual(["a.png", "b.txt", expect.stringMatching(/^images\/a-9/)]);
  site.write({ "templates/shortcodes/mine.njk": "{{ args[0] }}" });
  await site.build();
  expect(published()).toEqual([]);
});

test("an embedded note that is unlisted shows its text and pictures, and not its address", async () => {
  const site = await builtSite(
    {
      ...BARE,
      "content/a.md": "![[u#Part]]\n\n![[u#Gone]]",
      "content/u/index.md": post("unlisted: true\nslug: k3y", "## Part\n\nOne[^1] [up](#part) ![[p.png]]\n\n[^1]: Two"),
      "content/u/p.png": PICTURE,
    },
    ON,
  );
  const html = site.read("/a/");
  expect(html).toMatch(/<p>One<sup>.*<\/sup> up <picture>.*<p>u > Gone<\/p>/s);
  expect([html.includes("k3y"), site.has(/<img src="([^"]*)"/.exec(html)[1]), site.has("/k3y/p.png")]).toEqual([
    false,
    true,
    true,
  ]);
});

test("an embedded note's footnotes come with it, and are told from the post's", async () => {
  const site = await builtSite(
    {
      ...BARE,
      "content/a.md": "Mine[^1]\n\n![[n#Part]]\n\n![[n]]\n\n[^1]: Own",
      "content/n.md": "Top[^x]\n\n## Part\n\nClaim[^y]\n\n[^x]: X\n[^y]: Y",
    },
    ON,
  );
  const html = site.read("/a/");
  const notes = [...html.matchAll(/href="#(fn-[^"]*)"[^>]*>(\w)</g)].map(
    ([, id, mark]) => mark + new RegExp(`id="${id}">\\s*<p>(\\w+)`).exec(html)[1],
  );
  expect(notes).toEqual(["1Own", "aY", "bX", "cY"]);
});

test("notes that all embed each other stop at a budget, and say so", async () => {
  const all = Array.from({ length: 15 }, (_, n) => `![[n${n}]]`).join("\n\n");
  const site = await builtSite(
    { ...BARE, ...Object.fromEntries(Array.from({ length: 15 }, (_, n) => [`content/n${n}.md`, all])) },
    `${ON}\nmenu: []`,
  );
  expect(site.read("/n0/").split('class="transclusion"')).toHaveLength(1 + 14 + 100);
  expect(site.result.diagnostics).toContainEqual(
    expect.objectContaining({
      code: "embed",
      advice: true,
      file: "content/n0.md",
      line: 3,
      message: expect.stringContaining("100 further"),
    }),
  );
});

test("a diagram's arrows are counted as they are drawn", async () => {
  const group = (letter) => Array.from({ length: 40 }, (_, n) => letter + n).join(" & ");
  const site = await builtSite(
    { "content/a.md": `\`\`\`mermaid\ngraph TD\n${group("A")} --> ${group("B")}\n\`\`\`` },
    ON,
  );
  expect(site.result.diagnostics).toMatchObject([{ advice: true, message: expect.stringContaining("500 arrows") }]);
});
