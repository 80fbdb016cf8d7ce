import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { hostFolder } from "../../support/http.ts";
import { picture } from "../../support/pictures.ts";
import { soon } from "../../support/serve.ts";
import { builtSite } from "../../support/site.ts";

const { browserTest, openPage } = useBrowser();

const FILES = {
  "content/code.md":
    "```diff-js linenos\n-old\n+let a;\n b();\n```\n\n```console\n# why\n$ ls \\\n  -l\na b\nme@host:~$ pwd\n/\n(venv) $ cat <<E > f\n$ x\nE\n$ for a; do\n> done\n> 1\n$ npm t # it's\n> app\n  % Total\n$ if a; then\n  b\nfi\nout\n$ echo 'a\n> b'\nPS C:\\> dir\n$ su\n# id\n```",
  "content/media.md": "![One](a.png)\n![Two](a.png)\n\nhttps://youtu.be/abc",
  "content/text.md": "Only `text`.",
  "content/a.png": await picture(90, 60).png().toBuffer(),
};
const siteWithEmbeds = () => builtSite(FILES, "markdown: {embeds: true}");

test("a page loads only the scripts that it has a use for", async () => {
  const site = await siteWithEmbeds();
  const scriptsOf = (path) => [...site.read(path).matchAll(/<script[^>]* src="\/(\w+)/g)].map(([, name]) => name);
  expect(["/code/", "/media/", "/text/"].map(scriptsOf)).toEqual([["copy"], ["media"], []]);
});

browserTest("code is copied as it would be typed, and a player waits for a click", async () => {
  const origin = await hostFolder((await siteWithEmbeds()).out);
  const page = await openPage({
    permissions: ["clipboard-read", "clipboard-write"],
    viewport: { width: 360, height: 800 },
  });
  const elsewhere = [];
  await page.route(
    (url) => url.origin !== origin,
    (route) => elsewhere.push(route.request().url()) && route.fulfill({ body: "" }),
  );
  await page.goto(`${origin}/code/`);
  await page.locator(".copy button").first().click();
  await page.getByText("Copied").waitFor();
  expect(await page.evaluate("navigator.clipboard.readText()")).toBe("let a;\nb();");
  await page.locator(".copy button").last().click();
  await soon(() => page.evaluate("navigator.clipboard.readText()")).toBe(
    "ls \\\n  -l\npwd\ncat <<E > f\n$ x\nE\nfor a; do\ndone\nnpm t # it's\nif a; then\n  b\nfi\necho 'a\nb'\ndir\nsu\nid",
  );

  await page.goto(`${origin}/media/`);
  expect(elsewhere).toEqual([]);
  await page.click(".embed a");
  const { width, height } = await page.locator("iframe").boundingBox();
  expect([width, height]).toEqual([320, 180]);
  await expect.poll(() => elsewhere).toEqual(["https://www.youtube-nocookie.com/embed/abc?autoplay=1"]);
});

browserTest("/subscribe/ shows one address, and copies it", async () => {
  const page = await openPage({ permissions: ["clipboard-read", "clipboard-write"] });
  await page.goto(`${await hostFolder((await siteWithEmbeds()).out)}/subscribe/`);
  expect((await page.innerText("main")).match(/https:\S+/g)).toEqual(["https://example.org/feed.xml"]);
  await page.getByRole("button", { name: "Copy" }).click();
  await soon(() => page.evaluate("navigator.clipboard.readText()")).toBe("https://example.org/feed.xml");
});

const FILLER = "Words that fill a paragraph. ".repeat(60);
const ESSAY = `---\ntoc: true\n---\n${[1, 2, 3].map((n) => `## Part ${n}\n\nA.[^a${n}] B.[^b${n}] ${FILLER}\n\n[^a${n}]: First ${n}. ${FILLER.slice(0, 150)}\n[^b${n}]: [Second](/) ${n}.[^a1]\n`).join("\n")}\n## Part 4\n\nShort.\n\n## Part 5\n\nShort.`;

browserTest("footnotes stand in the margin or open in place, and the contents follow the reader", async () => {
  const site = await builtSite({ "content/essay.md": ESSAY });
  const page = await openPage({ viewport: { width: 1440, height: 700 } });
  await page.goto(`${await hostFolder(site.out)}/essay/`);
  await soon(() => page.locator(".sidenote:visible").count()).toBe(6);
  const boxOf = (selector, n = 0) => page.locator(selector).nth(n).boundingBox();
  const [mark, first, second, text] = await Promise.all([
    boxOf("[data-footnote-ref]"),
    boxOf(".sidenote"),
    boxOf(".sidenote", 1),
    boxOf(".e-content"),
  ]);
  expect([
    Math.round(first.y - mark.y),
    second.y > first.y + first.height,
    first.x > 0,
    first.x + first.width < text.x,
  ]).toEqual([0, true, true, true]);
  for (const n of [2, 4, 5, 3]) {
    await page.click(`.toc a[href="#part-${n}"]`);
    await soon(() => page.locator(".toc [aria-current]").allTextContents()).toEqual([`Part ${n}`]);
  }

  const linked = await openPage({ viewport: { width: 1440, height: 700 } });
  await linked.goto(page.url().replace("part-3", "part-4"));
  await soon(() => linked.locator(".toc [aria-current]").allTextContents()).toEqual(["Part 4"]);

  await page.setViewportSize({ width: 390, height: 700 });
  expect(await page.locator(".sidenote:visible").count()).toBe(0);
  await page.locator("[data-footnote-ref]").nth(1).press("Enter");
  expect(await page.innerText(".in-place")).toBe("Second 1.1");
  await page.click(".in-place [data-footnote-ref]");
  expect(await page.innerText(".in-place .in-place")).toMatch(/^First 1/);
  await page.locator("[data-footnote-ref]").nth(1).press("Enter");
  expect([await page.locator(".in-place").count(), page.url()]).toEqual([0, expect.stringMatching(/#part-3$/)]);
});

browserTest("a table's footnotes open in their order, and code in one can be copied", async () => {
  const text = "| a[^a] | b[^b] |\n|-|-|\n\n[^a]: One\n[^b]: Two\n\n    ```\n    ls\n    ```";
  const site = await builtSite({ "content/a.md": text });
  expect(site.read("/a/")).not.toMatch(/<meta[^>]*One/);
  const page = await openPage({
    permissions: ["clipboard-read", "clipboard-write"],
    viewport: { width: 390, height: 700 },
  });
  await page.goto(`${await hostFolder(site.out)}/a/`);
  for (const mark of await page.locator("table a").all()) await mark.click();
  expect(await page.locator(".in-place p:first-child").allInnerTexts()).toEqual(["One", "Two"]);
  await page.click(".in-place .copy button");
  await soon(() => page.evaluate("navigator.clipboard.readText()")).toBe("ls");
});

browserTest("the lines of a diff stand in one column, and keys leave the page behind the lightbox alone", async () => {
  const text = `\`\`\`diff\n-a\n b\n+c\n\`\`\`\n\n![One](a.png)\n\n${FILLER.repeat(5)}`;
  const site = await builtSite({ ...FILES, "content/diff.md": text }, "markdown: {embeds: true}");
  const page = await openPage();
  await page.goto(`${await hostFolder(site.out)}/diff/`);
  const lefts = await page.$$eval(".token.prefix", (signs) => signs.map((sign) => sign.getBoundingClientRect().left));
  expect(lefts).toEqual([lefts[0], lefts[0], lefts[0]]);
  await page.click(".zoom");
  await page.locator(".pswp--ui-visible").waitFor();
  await page.evaluate("addEventListener('keydown', (event) => { window.isHeld = event.defaultPrevented })");
  await page.keyboard.press("End");
  expect(await page.evaluate("isHeld")).toBe(true);
});
