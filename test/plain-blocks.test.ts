// Simple blocks skip the tree. A rehype plugin, even one that does nothing, makes every block take the long way.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { tests as examples } from "commonmark-spec";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseConfig } from "../src/config/config.ts";
import { createMarkdown } from "../src/markdown/markdown.ts";
import { markdownSettings } from "../src/markdown/settings.ts";
import { renderBody, tempFolder } from "./support/site.ts";

function bothWays(yaml) {
  const file = join(tempFolder(), "nothing.mjs");
  writeFileSync(file, "export default () => {};");
  const [short, long] = ["remark", "rehype"].map((kind) => {
    const plugin = { name: "nothing", kind, url: pathToFileURL(file).href, version: "1" };
    return createMarkdown(markdownSettings(parseConfig(yaml, {}, []), [plugin]));
  });
  return async (markdown) => {
    expect(await short(markdown, {}), markdown).toEqual(await long(markdown, {}));
  };
}

test.each(["native", "remark"])("every CommonMark example is the same both ways with the %s parser", async (parser) => {
  const compare = bothWays(`markdown: {parser: ${parser}}`);
  for (const { markdown } of examples) await compare(`Before.\n\n${markdown.replaceAll("→", "\t")}`);
});

const INLINE = [
  ..."a|Two words|é|日本語|😀|—|&|<|>|'|\"|&amp;|&#32;|&#10;|&#13;|\t|  |\\\n|{#id}|!|%|~~gone~~".split("|"),
  ...["*one two*", "**bold _in_**", "`a < b && c`", "`two\nlines`", "<b>raw</b>", "![alt](a.png)", "[^n]"],
  ...["[a](https://x.org/?a=1&b=%20)", "[b](é.md)", "[c](/a 'title')", "[d](<a b>)", "[e]()", "[ref]", "[x][titled]"],
  "many words ".repeat(12),
];
const STARTS = [
  "",
  "",
  "",
  "# ",
  "## ",
  "###### ",
  "- ",
  "  - ",
  "1. ",
  "7. ",
  "- [x] ",
  "- [d]: /d\n  ",
  "> ",
  "> > ",
  "> [!NOTE]\n> ",
  "  ",
  "    ",
];
const FENCES = ["```\na < b && c\n```", "```rust,ignore\nfn a<T>() {}\n```", '```a&"b\n>\n```', "```js\n```"];
const line = fc
  .tuple(fc.constantFrom(...STARTS), fc.array(fc.constantFrom(...INLINE, " ", " ", " ", " "), { maxLength: 8 }))
  .map(([start, pieces]) => start + pieces.join(""));
const lines = fc.array(
  fc.oneof({ weight: 9, arbitrary: line }, fc.constantFrom("", "", "", "<!--more-->", ...FENCES)),
  {
    size: "medium",
    maxLength: 14,
  },
);
const DEFINITIONS = "\n\n[ref]: /ref\n[REF]: /second\n[titled]: /t 'T'\n\n[^n]: Note.";

test("HTML, summary, headings, links and counts are the same both ways", async () => {
  const compare = bothWays('labels: {sectionLink: l\'ancre & "plus"}');
  const property = fc.asyncProperty(lines, fc.constantFrom("\n", "\n\n"), (all, gap) =>
    compare(all.join(gap) + DEFINITIONS),
  );
  await fc.assert(property, { seed: 8, numRuns: 1500 });
});

test("what a remark plugin sets on a simple block is kept", async () => {
  const file = join(tempFolder(), "mark.mjs");
  const mark = "const mark = (node) => { node.data = { hProperties: { lang: 'x' } }; };";
  const walk = "const walk = (node) => { if (node.type === type) mark(node); node.children?.forEach(walk); };";
  writeFileSync(file, `${mark} export default (type) => { ${walk} return walk; };`);
  const markdown = "Text.\n\n## Head\n\n- *item*\n\n```\ncode\n```";
  for (const [type, tag] of Object.entries({
    paragraph: "p",
    heading: "h2",
    list: "ul",
    listItem: "li",
    emphasis: "em",
    code: "code",
  })) {
    const settings = `plugins: [{name: ${JSON.stringify(file)}, options: ${type}}]`;
    expect(await renderBody(markdown, settings)).toContain(`<${tag} lang="x"`);
  }
});

test("a remark plugin may leave out `children`", async () => {
  const file = join(tempFolder(), "bare.mjs");
  const nodes = [{ type: "blockquote" }, { type: "paragraph", children: [{ type: "strong" }] }];
  writeFileSync(file, `export default () => (tree) => { tree.children = ${JSON.stringify(nodes)}; };`);
  expect(await renderBody("Text.", `plugins: [${JSON.stringify(file)}]`)).toBe(
    "<blockquote>\n</blockquote>\n<p><strong></strong></p>",
  );
});
