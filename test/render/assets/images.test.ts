import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { hostFolder } from "../../support/http.ts";
import { GPS, picture, portraitPhoto } from "../../support/pictures.ts";
import { servedSite } from "../../support/serve.ts";
import { builtSite, listFiles, makeSite, PROJECT, post, snapshot } from "../../support/site.ts";

const { browserTest, openPage } = useBrowser();
const POST = "content/posts/2020-01-01-trip";
const PAGE = "/2020/01/01/trip/";
const bundle = (markdown, files) => ({
  [`${POST}/index.md`]: post("title: Trip", markdown),
  ...Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`${POST}/${name}`, bytes])),
});
const copies = (site) => listFiles(site.out).filter((file) => file.startsWith("images/"));

browserTest("a browser shows a photo upright from a WebP copy, under a sub-path", async () => {
  const files = bundle('![One](<my photo.jpg> "A <caption>")\n\n![Two](small.png)', {
    "my photo.jpg": await portraitPhoto(),
    "small.png": await picture(100, 50).png().toBuffer(),
  });
  const site = await builtSite(files, "", { url: "https://example.org/sub/" });
  const page = await openPage({ viewport: { width: 360, height: 1200 } });
  await page.goto(`${await hostFolder(site.out, "/sub")}/sub${PAGE}`, { waitUntil: "networkidle" });
  const shown = await page.$$eval("img", (images) =>
    images.map((img) => ({
      src: img.currentSrc,
      loading: img.loading,
      size: [img.width, img.height],
      ok: img.naturalWidth > 0,
    })),
  );
  expect(shown).toMatchObject([
    {
      src: expect.stringMatching(/\/sub\/images\/my-photo-480\.\w+\.webp$/),
      loading: "auto",
      size: [320, 480],
      ok: true,
    },
    { src: expect.stringContaining("small-100."), loading: "lazy", size: [100, 50], ok: true },
  ]);
  expect(await page.textContent("figure figcaption")).toBe("A <caption>");
});

test("copies are upright and never enlarged, and feeds get the original", async () => {
  const site = await builtSite(bundle("![A](a.jpg)", { "a.jpg": await portraitPhoto() }));
  const sizes = await Promise.all([...copies(site), `${PAGE}a.jpg`].map((file) => sharp(site.bytes(file)).metadata()));
  expect(sizes.map(({ width, height }) => `${width}x${height}`)).toEqual(["480x720", "800x1200", "800x1200"]);
  expect(site.read(PAGE)).toContain(
    `<img src="${PAGE}a.jpg" alt="A" width="800" height="1200" style="--shape:0.6667">`,
  );
  expect(JSON.parse(site.read("feed.json")).items[0].content_html).toBe(
    `<p><img src="https://example.org${PAGE}a.jpg" alt="A" width="800" height="1200"></p>`,
  );
});

test.each(["", "images: false"])("no published copy of a post's photo holds its location (%s)", async (settings) => {
  const located = () => picture(60, 40).withExif(GPS);
  const xmp = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" exif:GPSLatitude="SECRET-PLACE"/></rdf:RDF></x:xmpmeta>`;
  const photo = await located().jpeg().toBuffer();
  const photos = {
    "shown.jpg": photo,
    "raw.png": await located().png().toBuffer(),
    "linked.webp": await located().webp().toBuffer(),
    "unused.avif": await located().avif().toBuffer(),
    "xmp.jpg": await picture(60, 40).withXmp(xmp).jpeg().toBuffer(),
    "cut.jpg": photo.subarray(0, -30),
    "phone.HEIC": await located().avif().toBuffer(),
  };
  for (const bytes of Object.values(photos)) expect(bytes.includes("SECRET-PLACE")).toBe(true);
  const markdown = '![A](shown.jpg) <img src="raw.png" alt=""> [B](linked.webp) ![C](/static.jpg)';
  const site = await builtSite({ ...bundle(markdown, photos), "static/static.jpg": photo }, settings);
  expect(Object.keys(snapshot(site.out)).filter((file) => site.bytes(file).includes("SECRET-PLACE"))).toEqual([]);
  for (const name of Object.keys(photos).filter((name) => name !== "cut.jpg")) {
    expect(
      (
        await sharp(site.bytes(PAGE + name))
          .raw()
          .toBuffer()
      ).length,
      name,
    ).toBe(60 * 40 * 3);
  }
});

test("SVG, animations, raw HTML and clean originals pass through", async () => {
  const frames = await Promise.all(["red", "blue"].map((colour) => picture(20, 10, colour).png().toBuffer()));
  const files = {
    "a.svg": Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'),
    "b.gif": await sharp(frames, { join: { animated: true } })
      .gif()
      .toBuffer(),
    "c.jpg": await picture(900, 900).jpeg().toBuffer(),
  };
  const site = await builtSite(bundle('![A](a.svg) ![B](b.gif) <img src="c.jpg" alt="C">', files));
  for (const [name, bytes] of Object.entries(files)) expect(site.bytes(PAGE + name)).toEqual(bytes);
  expect(copies(site)).toEqual([]);
  expect(site.read(PAGE)).toContain(`alt="B" loading="lazy" width="20" height="10"> <img src="${PAGE}c.jpg" alt="C">`);
});

test("a missing or corrupt image is a warning at its line, in every build", async () => {
  const png = await picture(300, 300).png().toBuffer();
  const site = await builtSite(
    bundle("![A](gone.jpg)\n\n![B](text.jpg)\n\n![C](cut.png)", {
      "text.jpg": "no picture",
      "cut.png": png.subarray(0, 200),
    }),
  );
  for (const { diagnostics } of [site.result, await site.build()]) {
    expect(diagnostics.map(({ file, line, message }) => `${file}:${line} ${message.split(",")[0]}`).sort()).toEqual([
      `${POST}/index.md:4 The image gone.jpg is missing.`,
      `${POST}/index.md:6 The image text.jpg cannot be read`,
      `${POST}/index.md:8 The image cut.png cannot be read`,
    ]);
  }
});

test("an image is encoded once, by serve only on request, and again if its cached copy is damaged", async () => {
  const site = await servedSite(bundle("![A](a.jpg)", { "a.jpg": await picture(400, 300).jpeg().toBuffer() }));
  const media = site.path(".blog-cache/media");
  const [path] = /\/images\/\S+\.webp/.exec(await site.text(PAGE));
  expect(listFiles(media)).toEqual([]);
  const { bytes } = await site.get(path);
  const [name] = readdirSync(media);
  const encodedAt = statSync(`${media}/${name}`).mtimeMs;

  await site.build();
  expect([site.bytes(path), statSync(`${media}/${name}`).mtimeMs]).toEqual([bytes, encodedAt]);
  site.write({ [`.blog-cache/media/${name}`]: "damaged" });
  site.remove("public");
  await site.build();
  expect(site.bytes(path)).toEqual(bytes);
});

test("each post without an image gets a card, or the site's if the font cannot draw its title", async () => {
  const titles = { a: "Żółć, Ελλάδα and Москва <&>", b: "日本語", c: "Word ".repeat(200), d: "x".repeat(300) };
  const files = Object.fromEntries(
    Object.entries(titles).map(([name, title]) => [`content/posts/2020-01-01-${name}.md`, post(`title: ${title}`)]),
  );
  files["content/posts/2020-01-01-e.md"] = post("image: https://example.com/own.png");
  const site = await builtSite(files, "cards: true", { url: "https://example.org/sub/" });
  const cardOf = (path) => /og:image" content="([^"]+)"/.exec(site.read(path))[1];
  const [a, b, c, d, e] = [..."abcde"].map((name) => cardOf(`/2020/01/01/${name}/`));
  expect([b, e]).toEqual([cardOf("/"), "https://example.com/own.png"]);
  expect(listFiles(site.path("public/cards"))).toHaveLength(4);
  expect(site.result.diagnostics).toMatchObject([{ code: "card", file: "content/posts/2020-01-01-b.md" }]);

  for (const url of [a, b, c, d]) {
    const card = sharp(site.bytes(decodeURI(url.replace("https://example.org/sub", ""))));
    expect(await card.metadata()).toMatchObject({ width: 1200, height: 630, format: "png" });
    const darkest = async (left, width) =>
      Math.min(...new Set(await card.clone().extract({ left, width, top: 0, height: 480 }).raw().toBuffer()));
    expect([await darkest(90, 1020), await darkest(1120, 80)]).toEqual([0x1d, 0xf6]);
  }
  expect((await site.build({ url: "https://example.org/sub/" })).counts.rendered).toBe(0);
});

test("cards.font draws what the built-in font lacks, and one that is missing or damaged is an error", async () => {
  const site = makeSite(
    { "content/posts/2020-01-01-a.md": post("title: Script 𝒜 🎉") },
    "cards: {font: fonts/a.woff2}",
  );
  expect(await site.error()).toMatchObject({ message: "There is no font fonts/a.woff2.", file: "blog.yaml" });
  site.write({ "fonts/a.woff2": "text" });
  expect(await site.error()).toMatchObject({ message: "This font cannot be read.", file: "fonts/a.woff2" });
  // Temml's font has the script capitals.
  site.write({ "fonts/a.woff2": readFileSync(join(PROJECT, "node_modules/temml/dist/Temml.woff2")) });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(listFiles(site.path("public/cards"))).toHaveLength(2);
});

test("a caption needs no copies", async () => {
  const site = await builtSite(bundle('![A](a.svg "Caption")', { "a.svg": "<svg/>" }), "images: false");
  expect(site.read(PAGE)).toContain("<figcaption>Caption</figcaption>");
});
