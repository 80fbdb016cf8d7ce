import { execFileSync } from "node:child_process";
import { parseFeed } from "podcast-partytime";
import { expect, test } from "vitest";
import { picture } from "../../support/pictures.ts";
import { pathOf } from "../../support/programs.ts";
import { builtSite, makeSite, post } from "../../support/site.ts";

/** Silence: each frame of an MP3 at 128 kbit/s and 44.1 kHz has 417 bytes and 1,152 samples. */
const mp3 = (seconds) => {
  const frame = Buffer.concat([Buffer.from([0xff, 0xfb, 0x90, 0x00]), Buffer.alloc(413)]);
  return Buffer.concat(Array(Math.round((seconds * 44_100) / 1152)).fill(frame));
};
const episode = (n, matter = "") => ({
  [`content/posts/2024-03-${String(n).padStart(2, "0")}-e${n}.md`]: post(
    `title: "E${n} & <more>"\naudio: /e${n}.mp3\n${matter}`,
    `Notes ${n}`,
  ),
  [`static/e${n}.mp3`]: mp3(n),
});
const artwork = (width, height = width) => picture(width, height).jpeg().toBuffer();
const SHOW = "podcast: {image: /art.jpg, category: [books, Society and Culture], explicit: yes, title: Tea & talk}";

test("/podcast.xml has every listed episode, as a podcast parser reads it", async () => {
  const site = await builtSite(
    {
      ...episode(3),
      ...episode(7, `description: ${"é".repeat(3000)}`),
      ...episode(8, "unlisted: true"),
      ...episode(9, "draft: true"),
      "content/posts/2024-04-01-text.md": post("title: Text"),
      "static/art.jpg": await artwork(1400),
    },
    `${SHOW}\nauthor: Ann\nfeed: {limit: 1}`,
  );
  expect(site.result.diagnostics).toEqual([]);
  const xml = site.read("/podcast.xml");
  const feed = parseFeed(xml);
  expect(feed).toMatchObject({
    title: "Tea & talk",
    link: "https://example.org/",
    language: "en",
    author: "Ann",
    explicit: true,
    itunesImage: "https://example.org/art.jpg",
    itunesCategory: ["Arts > Books", "Society & Culture"],
    pubsub: { self: "https://example.org/podcast.xml" },
  });
  expect(feed.items).toMatchObject(
    [7, 3].map((n) => ({
      title: `E${n} & <more>`,
      guid: `https://example.org/2024/03/0${n}/e${n}/`,
      duration: n,
      enclosure: { url: `https://example.org/e${n}.mp3`, length: mp3(n).length, type: "audio/mpeg" },
    })),
  );
  expect(
    Math.max(...[...xml.matchAll(/<description>(.*?)<\/description>/gs)].map(([, text]) => Buffer.byteLength(text))),
  ).toBeLessThanOrEqual(4000);
  for (const name of ["itunes", "podcast", "atom", "content"]) expect(xml).toContain(` xmlns:${name}=`);
  expect(["/", "/subscribe/"].filter((path) => !site.read(path).includes('href="/podcast.xml"'))).toEqual([]);

  site.write({ "static/e3.mp3": mp3(5) });
  await site.build();
  expect(parseFeed(site.read("/podcast.xml")).items[1].duration).toBe(5);
});

test.runIf(pathOf("ffmpeg"))("the duration of an M4A is read too", async () => {
  const site = makeSite(
    { "content/posts/2024-03-01-a.md": post("audio: /a.m4a"), "static/art.jpg": await artwork(1400) },
    SHOW,
  );
  execFileSync("ffmpeg", ["-loglevel", "error", "-f", "lavfi", "-i", "anullsrc", "-t", "4", site.path("static/a.m4a")]);
  await site.build();
  expect(parseFeed(site.read("/podcast.xml")).items[0].duration).toBe(4);
});

test.each([
  ["too small", async () => ({ "static/art.jpg": await artwork(600) }), /`image` is 600 by 600 pixels/],
  ["not square", async () => ({ "static/art.jpg": await artwork(1400, 1500) }), /1400 by 1500/],
  [
    "a PNG by another name",
    async () => ({ "static/art.jpg": await picture(1400, 1400).png().toBuffer() }),
    /PNG under another ending/,
  ],
  [
    "in CMYK",
    async () => ({ "static/art.jpg": await picture(1400, 1400).toColourspace("cmyk").jpeg().toBuffer() }),
    /not in RGB/,
  ],
  ["missing", async () => ({}), /is not in static/],
])("artwork that is %s is told of", async (_, files, message) => {
  const { result } = await builtSite({ ...episode(1), ...(await files()) }, SHOW);
  expect(result.diagnostics).toMatchObject([{ file: "blog.yaml", line: 3, message: expect.stringMatching(message) }]);
});

test("so is a category that Apple lacks, and an episode that a directory may refuse", async () => {
  const { result } = await builtSite(
    {
      "content/posts/2024-03-01-a.md": post("audio: https://a.example/a.ogg"),
      ...episode(2),
      "static/e2.mp3": "version https://git-lfs.github.com/spec/v1",
      "static/art.jpg": await artwork(1400),
    },
    "podcast: {image: static/art.jpg, category: Tecnology}",
  );
  expect(result.diagnostics.map(({ message, hint }) => `${message} ${hint}`).join("\n")).toMatch(
    /cannot be read as a sound.*only MP3 and M4A.*on another site.*"Tecnology".*nearest is Technology/s,
  );
});

test("a post with `audio` that is no episode is told of", async () => {
  const { result } = await builtSite(
    {
      ...episode(1),
      "content/posts/2020-01-01-same.md": post("audio: /e1.mp3"),
      "content/posts/2019-01-01-page.md": post("audio: https://a.example/download/12"),
      "static/art.jpg": await artwork(1400),
    },
    SHOW,
  );
  expect(result.diagnostics.map(({ file, message }) => `${file} ${message}`).sort()).toEqual([
    expect.stringMatching(/page\.md .*no ending/),
    expect.stringMatching(/same\.md .*has the same `audio`/),
  ]);
});

test("with no `podcast` there is no such feed", async () => {
  expect((await builtSite(episode(1))).has("/podcast.xml")).toBe(false);
});

test("the owner's address is published only from `podcast.email`", async () => {
  const files = { ...episode(1), "static/art.jpg": await artwork(1400) };
  const author = "author: {name: A & B, email: me@example.org}";
  expect((await builtSite(files, `${SHOW}\n${author}`)).read("/podcast.xml")).not.toMatch(/itunes:owner|me@/);
  const site = await builtSite(files, `${SHOW.replace("{", "{email: show@example.org, ")}\n${author}`);
  expect(parseFeed(site.read("/podcast.xml")).owner).toEqual({ name: "A & B", email: "show@example.org" });
});

test.each([
  ["cloudflare", [{ advice: true, line: 3, message: expect.stringContaining("byte ranges") }]],
  ["netlify", []],
])("an episode that %s serves gets %j", async (host, diagnostics) => {
  const site = await builtSite({ ...episode(1), "static/art.jpg": await artwork(1400) }, `${SHOW}\nhost: ${host}`);
  expect(site.result.diagnostics).toMatchObject(diagnostics);
});

test.each(["true", "false"])("a note with nothing but a sound links to it, with feed.full %s", async (full) => {
  const files = { "content/posts/2024-03-01-a.md": post('title: ""\naudio: /a.mp3', ""), "static/a.mp3": mp3(1) };
  const site = await builtSite(files, `feed: {full: ${full}}`);
  expect(site.read("feed.xml")).toMatch(/<item>.*<description>[^<]*href=&quot;https:\/\/example.org\/a.mp3/s);
  expect(JSON.parse(site.read("feed.json")).items[0].content_html).toBe(
    '<p><a href="https://example.org/a.mp3">A</a></p>',
  );
});
