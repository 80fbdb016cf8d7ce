import { existsSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { builtSite, listFiles, makeSite, post, snapshot } from "../support/site.ts";

const FILES = {
  "content/posts/2020-01-01-first.md": post("tags: a"),
  "content/posts/2021-02-02-second.md": post("tags: b"),
  "static/.well-known/x": "x",
  "static/.nojekyll": "",
};

test("another copy of the same site gives the same bytes", async () => {
  const [one, other] = [await builtSite(FILES), await builtSite(FILES)];
  expect(snapshot(other.out)).toEqual(snapshot(one.out));
  expect([one.has("/.well-known/x"), one.has("/.nojekyll")]).toEqual([true, true]);
});

test("our old files go even without the cache, and other people's stay", async () => {
  const site = await builtSite(FILES);
  const foreign = { "public/CNAME": "example.org", "public/.git/HEAD": "ref", "public/2021/note.txt": "mine" };
  site.write(foreign);
  site.remove("content/posts/2021-02-02-second.md");
  site.remove(".blog-cache");
  await site.build();
  const left = snapshot(site.out);
  expect(Object.entries(left).filter((file) => /second|tags\/b/.test(file.join()))).toEqual([]);
  expect(Object.keys(foreign).map((name) => left[name.slice(7)])).toEqual(Object.values(foreign));
  expect(existsSync(`${site.out}/2021/02`)).toBe(false);
});

test.each([".", "..", "content", "content/x", "link"])("--out %s is refused", (out) => {
  const site = makeSite(FILES);
  symlinkSync("content", site.path("link"));
  const before = listFiles(site.root);
  expect(site.blog(["build", "--out", out])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Cannot write"),
  });
  expect(listFiles(site.root)).toEqual(before);
});

test("a site with errors leaves the last output as it was", async () => {
  const site = await builtSite(FILES);
  const before = snapshot(site.out);
  site.write({ "content/posts/2020-01-01-first.md": "Changed", "templates/month.njk": "{{ nothing() }}" });
  await site.error();
  expect(snapshot(site.out)).toEqual(before);
});
