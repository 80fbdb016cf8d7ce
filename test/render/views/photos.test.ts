import axe from "axe-core";
import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { hostFolder } from "../../support/http.ts";
import { picture } from "../../support/pictures.ts";
import { soon } from "../../support/serve.ts";
import { builtSite, post, renderBody } from "../../support/site.ts";

const { browserTest, openPage } = useBrowser();
const SHAPES = [1.5, 0.667, 1.333, 1, 2.7, 0.75, 1.778];
const PHOTOS = Object.fromEntries(
  await Promise.all(
    SHAPES.map(async (shape, n) => [
      `content/${n}.jpg`,
      await picture(Math.round(1600 * shape), 1600)
        .jpeg()
        .toBuffer(),
    ]),
  ),
);
const images = (numbers) => numbers.map((n) => `![Photo ${n}](${n}.jpg "Caption ${n}")`).join("\n");
const GALLERIES = [
  images([0, 1, 2, 3]),
  images([0, 1, 2, 3, 4, 5, 6]),
  images([1, 5]),
  "{{< gallery 0.jpg 1.jpg 4.jpg >}}",
  `{{< gallery >}}\n${images([2, 3])}\n\n![A](5.jpg)\n{{< /gallery >}}`,
  '<div class="gallery"><figure style="margin:0"><img src="0.jpg" width="3" height="2" alt="A"></figure><img src="3.jpg" width="9" height="9" alt="B"></div>',
];
const photoSite = (text) =>
  builtSite({ ...PHOTOS, "content/a.md": text }, "markdown: {embeds: true, shortcodes: true}");

/** Runs in the page. The width that `sizes` promises is measured on a box that is given it. */
function measure(images) {
  return images.map((image) => {
    const promised = image.previousElementSibling?.sizes
      ?.split(/, (?![^(]*\))/)
      .map((each) => /^(\(.*?\) )?(.*)/.exec(each));
    const probe = document.body.appendChild(document.createElement("div"));
    probe.style = `position:fixed;width:${promised?.find(([, media]) => !media || matchMedia(media).matches)[2]}`;
    const { x, y, width, height } = image.getBoundingClientRect();
    const shape = image.getAttribute("width") / image.getAttribute("height");
    return {
      x,
      y: Math.round(y),
      width,
      height,
      stretch: width / height / shape,
      promise: promised ? probe.offsetWidth / width : 1,
    };
  });
}

browserTest.each([390, 700, 1440])(
  "at %i px, rows are full and even, and photos keep their shape and fit the window",
  async (width) => {
    const site = await photoSite([...GALLERIES, images([1]), "![A](5.jpg)", images([0])].join("\n\n"));
    const page = await openPage({ viewport: { width, height: 900 } });
    // Before any has come, so that none can move the page when it does.
    await page.route(/\.(jpg|webp)$/, () => undefined);
    await page.goto(`${await hostFolder(site.out)}/a/`, { waitUntil: "domcontentloaded" });
    const galleries = await page.locator(".prose > .gallery").all();
    expect(galleries).toHaveLength(GALLERIES.length);
    for (const gallery of galleries) {
      const [box, photos] = [await gallery.boundingBox(), await gallery.locator("img").evaluateAll(measure)];
      for (const y of new Set(photos.map((photo) => photo.y))) {
        const row = photos.filter((photo) => photo.y === y);
        expect(
          [row[0].x - box.x, row.at(-1).x + row.at(-1).width - box.x - box.width].map((gap) => Math.abs(gap) < 1),
        ).toEqual([true, true]);
        expect(row.filter(({ height }) => Math.abs(height - row[0].height) > 1.5)).toEqual([]);
      }
    }
    const all = await page.locator(".prose img").evaluateAll(measure);
    expect(
      all.filter(
        ({ stretch, height, promise }) =>
          Math.abs(stretch - 1) > 0.01 || height > 800 || promise < 0.95 || promise > 1.2,
      ),
    ).toEqual([]);
    expect((await galleries[0].boundingBox()).width > 640).toBe(width > 1000);
  },
);

browserTest("the lightbox is loaded on the first click, and is paged by key, button and swipe", async () => {
  const site = await photoSite(images([0, 1, 2, 3]));
  const page = await openPage({ viewport: { width: 390, height: 800 }, hasTouch: true, reducedMotion: "reduce" });
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  await page.goto(`${await hostFolder(site.out)}/a/`);
  expect(asked.join()).not.toContain("lightbox");
  const shown = () => page.locator(".pswp__counter, .pswp__caption").allTextContents();
  await page.locator("a.zoom").first().press("Enter");
  await soon(shown).toEqual(["1 / 4", "Caption 0"]);
  await page.keyboard.press("ArrowRight");
  await page.getByRole("button", { name: "Next" }).tap();
  await soon(shown).toEqual(["3 / 4", "Caption 2"]);
  await page.mouse.move(330, 300);
  await page.mouse.down();
  await page.mouse.move(20, 300, { steps: 12 });
  await page.mouse.up();
  await soon(shown).toEqual(["4 / 4", "Caption 3"]);
  expect(asked.filter((url) => /\.jpg|1440\./.test(url))).toEqual([]);
  await page.evaluate(axe.source);
  expect((await page.evaluate("axe.run('.pswp')")).violations).toEqual([]);
  await page.keyboard.press("z");
  await soon(() => asked.join()).toMatch(/3-1440|3\.jpg/);
  await page.keyboard.press("Escape");
  await page.locator(".pswp").waitFor({ state: "detached" });
  expect(await page.getAttribute("a:focus img", "alt")).toBe("Photo 3");
  await page.keyboard.press("Enter");
  await soon(shown).toEqual(["4 / 4", "Caption 3"]);
  await page.goBack();
  await page.locator(".pswp").waitFor({ state: "detached" });
  expect(page.url()).toMatch(/\/a\/$/);
});

test("a panorama does not squeeze its neighbour, and small pictures stay small", async () => {
  const galleryOf = (...sizes) =>
    renderBody(
      `<div class="gallery">${sizes.map(([width, height]) => `<img src="https://example.com/a.jpg" width="${width}" height="${height}">`).join("")}</div>`,
    );
  expect((await galleryOf([3000, 500], [800, 1200])).match(/--narrow:[\d.]+/g)).toEqual(["--narrow:1", "--narrow:1"]);
  expect(await galleryOf([100, 100], [100, 100])).toContain("--most:200px");
});

test("a cover has its caption, and a card stands for a post without one too", async () => {
  const site = await builtSite(
    {
      "content/posts/a.jpg": PHOTOS["content/0.jpg"],
      "content/posts/2020-01-02-a.md": post("cover: a.jpg\ncoverCaption: By *me* & [you](/you/)"),
      "content/posts/2020-01-01-b.md": "```\ncode\n```\n\n## A\n\nOnly words.",
      "content/posts/2020-01-01-c.md": post("cover: {image: a.jpg, caption: Theirs}"),
    },
    "theme: {list: cards}",
    { url: "https://example.org/sub/" },
  );
  expect(site.read("/2020/01/02/a/")).toContain('>By <em>me</em> &amp; <a href="/sub/you/">you</a></figcaption>');
  expect(site.read("/2020/01/01/c/")).toContain(">Theirs</figcaption>");
  expect(site.read("/")).toContain('"p-summary">Only words.<');
  expect(site.read("/").match(/class="tile"><\w+/g)).toEqual(
    ["picture", "picture", "p"].map((name) => `class="tile"><${name}`),
  );
});

test("a video's placeholder has its title, and further languages are coloured", async () => {
  const fences = { svelte: "<b>{a}</b>", astro: "<b>{a}</b>", mdx: "# A", fish: "echo a", asm: "main: mov eax, 1" };
  const blocks = Object.entries(fences).map(([name, code]) => `~~~${name}\n${code}\n~~~`);
  const html = await renderBody(
    ['![](https://youtu.be/a "Herons")', ...blocks].join("\n\n"),
    "markdown: {embeds: true}",
  );
  expect(html).toContain("<strong>Herons</strong>");
  expect(html.match(/language-\w+"><span class="token/g)).toHaveLength(5);
});
