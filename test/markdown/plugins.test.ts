import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { renderBody, tempFolder } from "../support/site.ts";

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
