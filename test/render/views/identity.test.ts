import sharp from "sharp";
import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { hostFolder } from "../../support/http.ts";
import { picture } from "../../support/pictures.ts";
import { builtSite, listFiles, makeSite, post } from "../../support/site.ts";

const { browserTest, openPage } = useBrowser();
const POST = { "content/posts/a.md": post("title: A\ndate: 2024-03-09\npermalink: /a/", "[b](/)") };
const face = (background) =>
  sharp({ create: { width: 200, height: 200, channels: 3, background } })
    .png()
    .toBuffer();
const AUTHOR = `author:
  name: A <b>
  avatar: static/me.png
  bio: I *write* [here](/a/).
  links: [https://github.com/a, https://example.social/@a, a@example.org, {title: "<CV>", url: /a/}]`;

test("the home page opens with an h-card, and each footer has the links", async () => {
  const site = await builtSite({ ...POST, "static/me.png": await face("red") }, AUTHOR, {
    url: "https://example.org/sub/",
  });
  const card = /<section class="author h-card"[\s\S]*?<\/section>/.exec(site.read("/"))[0];
  expect(card).toContain('<img class="u-photo" src="/sub/me.png"');
  expect(card).toContain(">A &lt;b&gt;</a>");
  expect(card).toContain('I <em>write</em> <a href="/sub/a/">here</a>.');
  const links = [...site.read("/a/").matchAll(/rel="me" href="([^"]+)"><svg.*?<bdi>(.*?)</g)].map((match) =>
    match.slice(1),
  );
  expect(links).toEqual([
    ["https://github.com/a", "GitHub"],
    ["https://example.social/@a", "Mastodon"],
    ["mailto:a@example.org", "a@example.org"],
    ["/sub/a/", "&lt;CV&gt;"],
  ]);
});

test("an avatar loses its place, and a missing one is told of", async () => {
  const exif = { IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 0/1" } };
  const site = await builtSite(
    { "static/me.jpg": await picture(40, 40).withExif(exif).jpeg().toBuffer() },
    "author: {name: A, avatar: me.jpg}",
  );
  expect((await sharp(site.bytes("/me.jpg")).metadata()).exif).toBeUndefined();
  site.remove("static");
  expect((await site.build()).diagnostics).toMatchObject([{ code: "missing-image", file: "blog.yaml" }]);
  expect(site.read("/")).not.toContain("<img");
});

test("a card shows the accent, the avatar and the date, and follows each", async () => {
  const site = await builtSite(
    { ...POST, "static/me.png": await face("red") },
    `${AUTHOR}\ncards: true\ntheme: {accent: "#1c5c9e"}`,
  );
  const cardOf = () => site.bytes(new URL(/og:image" content="([^"]+)/.exec(site.read("/a/"))[1]).pathname);
  const pixel = async (left, top) => [
    ...(await sharp(cardOf()).extract({ left, top, width: 1, height: 1 }).removeAlpha().raw().toBuffer()),
  ];
  expect(await pixel(5, 625)).toEqual([0x1c, 0x5c, 0x9e]);
  expect(await pixel(134, 516)).toEqual([255, 0, 0]);
  site.write({ "static/me.png": await face("blue") });
  await site.build();
  expect(await pixel(134, 516)).toEqual([0, 0, 255]);
  const before = cardOf();
  site.write({ "content/posts/a.md": POST["content/posts/a.md"].replace("03-09", "03-10") });
  await site.build();
  expect(cardOf().equals(before)).toBe(false);
  expect(listFiles(site.path("public/cards"))).toHaveLength(2);
});

test.each([
  ["theme:\n  accent: #0a6", "warning", /A # starts a comment/],
  ["theme: PaperMod", "warning", /There is one theme/],
  ["theme: {accent: '</style>'}", "error", /must be a colour/],
  ["author: {name: A, links: ['javascript:x']}", "error", /must/],
])("%j is not passed over", async (settings, severity, message) => {
  expect((await makeSite(POST, settings).tryBuild()).diagnostics).toMatchObject([
    { severity, message: expect.stringMatching(message) },
  ]);
});

const colourOf = (page, selector, property) =>
  page.$eval(selector, (node, name) => getComputedStyle(node)[name], property);

browserTest.each(["#ff0", "#003", "white"])("the accent %s can be read in light and dark", async (accent) => {
  const { colord, extend } = await import("colord");
  extend([(await import("colord/plugins/a11y")).default]);
  const origin = await hostFolder((await builtSite(POST, `theme: {accent: "${accent}"}`)).out);
  for (const colorScheme of ["light", "dark"]) {
    const page = await openPage({ colorScheme });
    await page.goto(`${origin}/a/`);
    const link = colord(await colourOf(page, ".prose a", "color"));
    expect(link.contrast(await colourOf(page, "body", "backgroundColor"))).toBeGreaterThan(4.5);
    expect(link.hue()).toBe(colord(accent).hue());
  }
});

browserTest("the switch holds on the next page before its body is read, also for colours of the writer's", async () => {
  const site = await builtSite({ ...POST, "static/custom.css": ":root { --paper: light-dark(#fff, #111); }" });
  const origin = await hostFolder(site.out);
  const page = await openPage({ colorScheme: "light" });
  await page.addInitScript(() => {
    new MutationObserver(() => {
      if (document.body) window.atFirst ??= document.documentElement.dataset.scheme;
    }).observe(document, { childList: true, subtree: true });
  });
  await page.goto(origin);
  expect(await colourOf(page, "body", "backgroundColor")).toBe("rgb(255, 255, 255)");
  await page.click(".scheme");
  await page.goto(`${origin}/a/`);
  expect(await page.evaluate("atFirst")).toBe("dark");
  expect(await colourOf(page, "body", "backgroundColor")).toBe("rgb(17, 17, 17)");

  site.write({ "static/custom.css": "@media (prefers-color-scheme: dark) { :root { --paper: #000; } }" });
  await site.build();
  await page.reload();
  expect(await page.$(".scheme")).toBeNull();
  expect(await colourOf(page, "body", "backgroundColor")).toBe("rgb(252, 250, 246)");
});
