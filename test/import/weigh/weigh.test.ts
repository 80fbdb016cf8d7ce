import { expect, test } from "vitest";
import { imported, makeImport, wxr, wxrItem } from "../../support/import.ts";
import { post, writeFiles } from "../../support/site.ts";

const jekyll = (bodies) => ({
  "_config.yml": "url: https://old.example\npermalink: /:title/",
  ...Object.fromEntries(
    Object.entries(bodies).map(([name, body]) => [`_posts/2020-01-01-${name}.md`, post(`title: ${name}`, body)]),
  ),
});

async function flawsOf(site, ...flags) {
  const { whole, weighed, flaws } = JSON.parse((await site.tryImport(".", "--json", ...flags)).stdout);
  const named = flaws.map(({ cause, posts }) => [
    cause,
    ...posts.map(({ file, what }) => `${/\w+(?=\.md)/.exec(file)}: ${what}`),
  ]);
  return [`${whole} of ${weighed}`, ...named];
}

test("each page is weighed against its source, and the causes stand worst first", async () => {
  const site = makeImport({
    ...jekyll({
      fine: "# Head {#id}\n\n*A*b [l](/fine/) $$\\frac ab$$ :tada: x[^n] <!-- not this -->\n\n[^n]:\n    [Note](https://a.example/?q=%3Aenc)\n\n```js\nlet a\n```\n\n[m][id]\n\n[id]: urn:isbn:1",
      words: '{% include lossy.html caption="Ripe plums" %}',
      pictures: '{% include lossy.html src="/a.png" %}',
      links: '{% include lossy.html to="https://a.example/x" %}',
      dead: "![A](/gone.png)",
      markup: ":::note",
    }),
    "_drafts/draft.md": post("title: D", "![A](/lost.png)"),
    "_includes/lossy.html": "<hr>",
  });
  expect(await flawsOf(site)).toEqual([
    "1 of 7",
    ["words", "words: ripe,plums"],
    ["pictures", "pictures: /a.png"],
    ["links", "links: https://a.example/x"],
    ["missing-image", "dead: /gone.png", "draft: /lost.png"],
    ["markup", "markup: :::note"],
  ]);
});

test("the report opens with how many are whole, and gives each cause one remedy", async () => {
  const { report } = await imported(jekyll({ a: "![A](/a.png)", b: "![B](/b.png) [c](/nowhere/)", c: "Text" }));
  expect(report).toMatch(
    /^Imported 3 posts.*; 1 of 3 whole; none lost\.\n\nPictures lead nowhere, in 2 posts\. Put each .*\n {2}\S+a\.md: \/a\.png\n {2}\S+b\.md: \/b\.png\n/,
  );
  expect(report).toContain("1 of them about links that lead nowhere");
});

test("a link to an old address that is kept leads somewhere", async () => {
  const { report } = await imported({
    ...jekyll({ a: "[b](/old.html) [c](/archives/)" }),
    "old.html": "Old",
    "archives.md": post("layout: archives", ""),
  });
  expect(report).toMatch(/The new blog builds\.\n$/);
});

test("an export is weighed in the same way", async () => {
  const site = makeImport({
    "a.xml": wxr(wxrItem("a", "<p>Plain</p>"), wxrItem("b", '<!-- wp:latest-posts {"a":1} /--><p>Text</p>')),
  });
  expect(await flawsOf(site)).toEqual(["1 of 2", ["embeds", "b: latest-posts"]]);
});

test("with --against, the old page is weighed too, less what its theme put round the post", async () => {
  const bodies = Object.fromEntries(
    [..."abcde"].map((name) => [name, `Walking ${name}way over the hills.\n\nResting after.`]),
  );
  const site = makeImport(jekyll(bodies));
  const page = (name, more = "") =>
    `<html><title>${name}</title><nav><a href="/x">Menu</a></nav><main><p>Monday ${name}day</p><div class="text"><p>Walking ${name}way over the hills.</p><p>Resting after.</p>${more}<p><a href="https://old.example/${name}/">https://old.example/${name}${name}/</a> Thanks for reading <img src="/sign.png"></p></div></main>`;
  writeFiles(site.top, {
    ...Object.fromEntries([..."abcd"].map((name) => [`built/${name}/index.html`, page(name)])),
    "built/e/index.html": page("e", '<p>Plugin made</p><iframe src="https://map.example/7"></iframe>'),
  });
  expect(await flawsOf(site, "--against", `${site.top}/built`)).toEqual([
    "4 of 5",
    ["words", "e: plugin,made"],
    ["embeds", "e: https://map.example/7"],
  ]);
});

test("code that has become prose is named", async () => {
  const site = makeImport(
    jekyll({ a: "Walking over the hills.\n\n{% shell %}make install{% endshell %}\n\nResting." }),
  );
  writeFiles(site.top, {
    "built/a/index.html":
      "<html><title>a</title><main><p>Walking over the hills.</p><pre>1 make install</pre><p>Resting.</p></main>",
  });
  expect(await flawsOf(site, "--against", `${site.top}/built`)).toEqual(["0 of 1", ["code", "a: 1 make install"]]);
});
