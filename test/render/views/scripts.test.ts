import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { hostFolder } from "../../support/http.ts";
import { picture } from "../../support/pictures.ts";
import { builtSite } from "../../support/site.ts";

const { browserTest, openPage } = useBrowser();

const FILES = {
  "content/code.md": "```diff-js linenos\n-old\n+let a;\n b();\n```",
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

browserTest(
  "code is copied as it would be typed, a photo opens by keyboard, and a player waits for a click",
  async () => {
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
    await page.click(".copy button");
    await page.getByText("Copied").waitFor();
    expect(await page.evaluate("navigator.clipboard.readText()")).toBe("let a;\nb();");

    await page.goto(`${origin}/media/`);
    await page.focus("a.zoom");
    for (const key of ["Enter", "ArrowRight"]) await page.keyboard.press(key);
    expect(await page.getAttribute("dialog[open] img", "alt")).toBe("Two");
    await page.keyboard.press("Escape");
    await page.locator("dialog").waitFor({ state: "detached" });

    expect(elsewhere).toEqual([]);
    await page.click(".embed a");
    const { width, height } = await page.locator("iframe").boundingBox();
    expect([width, height]).toEqual([320, 180]);
    await expect.poll(() => elsewhere).toEqual(["https://www.youtube-nocookie.com/embed/abc?autoplay=1"]);
  },
);
