import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { picture } from "../support/pictures.ts";
import { builtSite, makeSite, post, renderBody } from "../support/site.ts";

const A = "content/posts/2020-01-01-a.md";

/** A refusal must come from the check, not from running out of memory. */
function refusal(files, settings) {
  const run = makeSite(files, settings).blog(["build"], {
    env: { NODE_OPTIONS: "--max-old-space-size=200" },
    timeout: 60_000,
  });
  expect(run.status, run.stderr.slice(-500)).toBe(1);
  return run.stderr.split("\n")[0];
}

test("a post over 10 MB is refused", () => {
  expect(refusal({ [A]: "word ".repeat(2_200_000) })).toBe(`${A}: error: This file is larger than 10 MB. [too-large]`);
});

test.each(["native", "remark"])("deep nesting is refused at its line by the %s parser", (parser) => {
  const depth = 6000;
  for (const nested of [
    ">".repeat(150),
    ">".repeat(depth),
    "- ".repeat(depth),
    `${"*a **b ".repeat(depth)}x${"** d*".repeat(depth)}`,
  ]) {
    expect(refusal({ [A]: post("title: A", `Text\n\n${nested} x`) }, `markdown: {parser: ${parser}}`)).toMatch(
      /a\.md:6: error: .* nested more than 100 deep/,
    );
  }
});

test.each(["native", "remark"])("what real posts hold is below the limit of the %s parser", async (parser) => {
  const list = Array.from({ length: 20 }, (_, n) => `${"  ".repeat(n)}- x`).join("\n");
  const code = `\`\`\`\n${"char *p = a_b * c; /* d */\n".repeat(2000)}${"*".repeat(200)}\n\`\`\``;
  const html = await renderBody(`${list}\n\n${code}\n\n${"*a* ".repeat(2000)}`, `markdown: {parser: ${parser}}`);
  expect(html.match(/<ul>/g)).toHaveLength(20);
});

const LAUGHS = `a0: &a0 [x, x]\n${Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join("\n")}`;

test.each([
  [A, post(LAUGHS)],
  ["data/a.yaml", LAUGHS],
  ["data/a.yaml", "a: &a [*a]"],
  ["blog.yaml", LAUGHS],
])("YAML aliases that expand without bound are refused in %s", (file, text) => {
  expect(refusal({ [file]: text })).toMatch(new RegExp(`^${file}:\\d+: error: Its aliases expand`));
});

test("YAML aliases in moderation work", async () => {
  const site = await builtSite({
    "data/a.yaml": "a: &a {x: 1}\nb: [*a, *a]",
    "templates/home.njk": "{{ data.a.b[1].x }}",
  });
  expect(site.read("/")).toBe("1");
});

test("JSON that is nested too deep is refused", () => {
  expect(refusal({ "data/a.json": "[".repeat(50_000) + "]".repeat(50_000) })).toMatch(
    /^data\/a\.json: error: .* nested more than 100 deep/,
  );
});

test("an image of too many pixels is not decoded", async () => {
  const png = await picture(1, 1).png().toBuffer();
  for (const at of [16, 20]) png.writeUInt32BE(60_000, at);
  png.writeUInt32BE(crc32(png.subarray(12, 29)), 29);
  const site = await builtSite({ [A]: post("", "![A](a.png)"), "content/posts/a.png": png });
  expect(site.result.diagnostics).toMatchObject([
    { line: 4, message: expect.stringContaining("more than 250 million pixels") },
  ]);
});

test("link loops and dangling links are named", async () => {
  const site = makeSite({ [A]: "Text" });
  mkdirSync(site.path("static"));
  symlinkSync("..", site.path("content/posts/up"));
  symlinkSync("self.md", site.path("content/self.md"));
  symlinkSync("nowhere", site.path("static/dangling"));
  const { diagnostics } = await site.tryBuild();
  expect(
    diagnostics
      .filter(({ message }) => /link/.test(message))
      .map(({ file }) => file)
      .sort(),
  ).toEqual(["content/posts/up/posts/up", "content/posts/up/self.md", "content/self.md", "static/dangling"]);
});

test("an unreadable file is named", () => {
  const site = makeSite({ [A]: "Text", "content/b.md": "Text" });
  chmodSync(site.path(A), 0);
  const script = `import { build } from ${JSON.stringify(new URL("../../dist/index.js", import.meta.url))};
    console.log(JSON.stringify((await build({ root: ${JSON.stringify(site.root)} })).diagnostics));`;
  // Root can read anything, so it gives that right up. Another user might not be let into the checkout.
  const asOwner = process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [];
  const [program, ...args] = [...asOwner, process.execPath, "--input-type=module", "-e", script];
  expect(JSON.parse(execFileSync(program, args))).toContainEqual(
    expect.objectContaining({ file: A, message: "Cannot read this: permission denied." }),
  );
});
