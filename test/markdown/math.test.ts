import { expect, test } from "vitest";
import { builtSite, post, renderBody } from "../support/site.ts";

const TEX =
  "Inline $a_1 * b_2$ and $$c^2$$.\n\n$$\n\\frac{1}{2}\n$$\n\n```math\nx < y\n```\n\n`$code$` costs $5 and $10, or $5-$10.";

test("both parsers turn TeX into MathML and leave prices and code alone", async () => {
  const html = await renderBody(TEX, "markdown: {math: true}");
  expect(html.match(/<math[ >]/g)).toHaveLength(4);
  expect(html.match(/display="block"/g)).toHaveLength(3);
  expect(html).toMatch(/<mfrac>.*<mo[^>]*>&lt;<\/mo>/s);
  expect(html).toContain("<code>$code$</code> costs $5 and $10, or $5-$10.");
  expect(await renderBody(TEX, "markdown: {math: true, parser: remark}")).toBe(html);
});

test("maths is off unless the site or the post asks for it", async () => {
  expect(await renderBody("$x$ $5 and $10")).toBe("<p>$x$ $5 and $10</p>");
  expect(await renderBody("$x$", "", "math: true")).toBe("<p><math><mi>x</mi></math></p>");
  expect(await renderBody("$x$", "markdown: {math: true}", "math: false")).toBe("<p>$x$</p>");
});

test("bad TeX is a warning at its line, and stays readable", async () => {
  const site = await builtSite({
    "content/a.md": post("math: true", "One $x$\n\nTwo $\\nope{<b>}$"),
    "content/b.md": "Plain",
  });
  expect(site.result.diagnostics).toMatchObject([
    { file: "content/a.md", line: 6, message: expect.stringContaining("\\nope") },
  ]);
  expect(site.read("/a/")).toContain("<code>\\nope{&lt;b>}</code>");
  expect(["/a/", "/b/"].map((path) => /math\.\w+\.css/.test(site.read(path)))).toEqual([true, false]);
});
