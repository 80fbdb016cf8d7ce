import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateSync } from "node:zlib";
import sharp from "sharp";
import { expect, test } from "vitest";
import { GPS, picture } from "../../support/pictures.ts";
import { pathOf } from "../../support/programs.ts";
import { builtSite, listFiles, tempFolder } from "../../support/site.ts";

const ffmpegTest = test.runIf(pathOf("ffmpeg"));
const ffmpeg = (...args) => execFileSync("ffmpeg", ["-v", "error", "-xerror", ...args], { encoding: "utf8" });
const PLACE = "+51.5007-000.1246/";
const PHOTO = await picture(20, 20).withExif(GPS).jpeg().toBuffer();
const located = (site) => listFiles(site.out).filter((file) => site.bytes(file).includes("SECRET-PLACE"));

ffmpegTest.each([
  ["a.mov", ["-metadata", `location=${PLACE}`]],
  ["a.mp4", ["-metadata", `location=${PLACE}`, "-movflags", "faststart"]],
  ["a.MOV", ["-metadata", `com.apple.quicktime.location.ISO6709=${PLACE}`, "-movflags", "use_metadata_tags"]],
  ["a.webm", ["-metadata", `location=${PLACE}`]],
])("%s %j loses its place and keeps every frame", async (name, options) => {
  const source = join(tempFolder(), name);
  ffmpeg("-f", "lavfi", "-i", "testsrc=d=0.3:s=64x48", ...options, source);
  const site = await builtSite({ "content/a.md": `![A](${name})`, [`content/${name}`]: readFileSync(source) });
  const tagsOf = (file) => ffmpeg("-i", file, "-f", "ffmetadata", "-");
  const framesOf = (file) => ffmpeg("-i", file, "-f", "framemd5", "-");
  const published = join(site.out, name);
  expect([tagsOf(source).includes("51.5"), tagsOf(published).includes("51.5")]).toEqual([true, false]);
  expect(framesOf(published)).toBe(framesOf(source));
  expect(site.bytes(name).length).toBe(readFileSync(source).length);
});

ffmpegTest("a video's cover loses its place too", async () => {
  const [photo, video] = ["a.jpg", "a.mp4"].map((name) => join(tempFolder(), name));
  writeFileSync(photo, PHOTO);
  ffmpeg(
    ..."-f lavfi -i testsrc=d=0.3:s=64x48 -i".split(" "),
    photo,
    ..."-map 0 -map 1 -c:v:1 copy -disposition:v:1 attached_pic".split(" "),
    video,
  );
  const site = await builtSite({ "content/a/index.md": "A", "content/a/a.mp4": readFileSync(video) });
  expect([readFileSync(video).includes("SECRET-PLACE"), located(site)]).toEqual([true, []]);
});

test("the video in a moving photo loses its place", async () => {
  const clip = Buffer.from("\0\0\0\x08ftyp\0\0\0\x24moov\0\0\0\x1cudta\0\0\0\x14\xa9xyzSECRET-PLACE", "latin1");
  const photo = Buffer.concat([await picture(9, 9).avif().toBuffer(), clip]);
  const site = await builtSite({ "content/a/index.md": "A", "content/a/a.heic": photo });
  expect([site.has("a/a.heic"), located(site)]).toEqual([true, []]);
});

test("a track that logs the position is blanked", async () => {
  const numbers = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const box = (type, ...parts) => {
    const body = Buffer.concat([type, ...parts].map((part) => Buffer.from(part)));
    return Buffer.concat([numbers(body.length + 4), body]);
  };
  const tables = [
    box("stsd", numbers(0, 1), box("gpmd")),
    box("stsz", numbers(0, 0, 2, 6, 6)),
    box("stsc", numbers(0, 1, 1, 2, 1)),
    box("stco", numbers(0, 1, 14)),
  ];
  const track = box("trak", box("mdia", box("hdlr", numbers(0, 0), "meta"), box("minf", box("stbl", ...tables))));
  const video = Buffer.concat([box("mdat", "frame1SECRET-PLACEframe2"), box("moov", track)]);
  const site = await builtSite({ "content/a.md": "[A](a.mp4)", "content/a.mp4": video });
  expect(site.read("a.mp4")).toContain(`frame1${"\0".repeat(12)}frame2`);
});

test("a place in a PNG's packed text, or in IPTC data, is erased without encoding again", async () => {
  const png = await picture(9, 9).png().toBuffer();
  const chunk = Buffer.concat([
    Buffer.from("\0\0\0\0zTXtXML:com.adobe.xmp\0\0"),
    deflateSync('exif:GPSLatitude="1"'),
    Buffer.alloc(4),
  ]);
  chunk.writeUInt32BE(chunk.length - 12);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  const jpeg = await picture(9, 9).jpeg().toBuffer();
  const iptc = Buffer.from(
    "\xff\xed\0\x2ePhotoshop 3.0\x008BIM\x04\x04\0\0\0\0\0\x11\x1c\x02\x5a\0\x0cSECRET-PLACE\0",
    "latin1",
  );
  const site = await builtSite(
    {
      "content/a/index.md": "A",
      "content/a/a.png": Buffer.concat([png.subarray(0, 33), chunk, png.subarray(33)]),
      "content/a/a.jpg": Buffer.concat([jpeg.subarray(0, 2), iptc, jpeg.subarray(2)]),
    },
    "images: false",
  );
  expect([located(site), site.bytes("a/a.png").includes("zTXt")]).toEqual([[], false]);
  for (const name of ["a/a.png", "a/a.jpg"])
    expect(await sharp(site.bytes(name)).raw().toBuffer()).toHaveLength(9 * 9 * 3);
});

test("a photo in static/ loses its place once anything names it, and is otherwise copied as it is", async () => {
  const names = ["bio", "made up", "asset", "style", "alone"];
  const site = await builtSite(
    {
      ...Object.fromEntries(names.map((name) => [`static/${name}.jpg`, PHOTO])),
      "static/custom.css": "body { background: url(style.jpg) }",
      "templates/partials/footer.njk":
        '<img src="{{ ("/made" + " up.jpg") | url }}"><img src="{{ "asset.jpg" | asset }}">',
    },
    'author: {name: A, bio: "![Me](/bio.jpg)"}',
  );
  expect(located(site)).toEqual(["alone.jpg"]);
  site.write({ "templates/partials/footer.njk": '<img src="/alone.jpg">' });
  await site.build();
  expect(located(site)).toEqual(["asset.jpg", "made up.jpg"]);
});
