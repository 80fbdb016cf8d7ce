// A note names the line that the writer sees, whatever was done to the text before its parse.
import { expect, test } from "vitest";
import { builtSite, makeSite } from "../support/site.ts";

const ALL = "markdown: {shortcodes: true, obsidian: true, diagrams: true}";
const LINK = "[a](gone/)";

test.each([
  [`\`\`\`\n${LINK}\n\`\`\`\n\n${LINK}`, 5],
  [`\`${LINK}\`\nand ${LINK}`, 2],
  [`<!-- ${LINK}\n\n-->\n\n${LINK}`, 5],
  ["[a\nb](gone/)", 2],
  [`${LINK}\n\n[name]: gone/`, 1],
  ['[a](gone/\n"title")', 1],
  ['<div>\n<a href="/a/?gone/">a</a>\n<a href="gone/?a&amp;b">a</a>\n</div>', 3],
  ["[a][name]\n\n[name]: gone/", 3],
  ['<div>\n<a href="/">a</a>\n<a href="gone/">a</a>\n</div>', 3],
  [`Text {{< details >}} a\n\nb {{< /details >}} c\n\n${LINK}`, 5],
  [`A^[one\ntwo] b\n\n${LINK}`, 4],
  [`A\n\nB^[${LINK}]\n\nC`, 3],
  ["`[[Gone]]`\n\n[[Gone]]", 3],
  ["`gone.jpg`\n\n{{< figure src=gone.jpg >}}", 3],
  ["`## A {#x}`\n\n## A {#x}\n\n## B {#x}\n\n`#x` {}", 5],
  ["````\n```query\n````\n\n```query\na\n```", 5],
  ["````\n```mermaid\nb 2\n````\n\n```mermaid\npie\n%% A remark\nb 2\n```", 9],
])("the one note on %j is at line %i", async (text, line) => {
  for (const parser of ["native", "remark"]) {
    const site = await builtSite({ "content/a.md": text }, ALL.replace("{", `{parser: ${parser}, `));
    expect(site.result.diagnostics).toMatchObject([{ line }]);
  }
});

test("check names the same line, under front matter", () => {
  const site = makeSite({
    "content/a.md": "---\ntitle: gone/\n---\n`[a](gone/) ![](https://a.org/)`\n\n[a](gone/)\n![](https://a.org/)",
  });
  const { diagnostics } = JSON.parse(site.blog(["check", "--json"]).stdout);
  expect(diagnostics.map(({ code, line }) => `${code} ${line}`).sort()).toEqual(["broken-link 6", "no-alt 7"]);
});
