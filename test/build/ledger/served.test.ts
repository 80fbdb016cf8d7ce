import { expect, test } from "vitest";
import { story } from "../../support/git.ts";
import { hostFolder, listen } from "../../support/http.ts";
import { builtSite, makeSite } from "../../support/site.ts";

const LEDGER = ".plainblog-ledger.json";
const leadsTo = (site, path) => /url=([^"]*)"/.exec(site.read(path))?.[1];

test("the ledger is read from the blog's address, where a 404 is a first deploy", async () => {
  const site = makeSite({ "content/posts/2020-01-01-a.md": story("a") });
  const url = `${await hostFolder(site.out, "/blog")}/blog/`;
  await site.build({ url, ledger: true });
  site.remove("content/posts");
  site.write({ "content/posts/2020-01-01-b.md": story("a") });
  expect((await site.start(["build", "--url", url, "--ledger", url + LEDGER]).done).status).toBe(0);
  expect(leadsTo(site, "/2020/01/01/a/")).toBe("/blog/2020/01/01/b/");
});

test.each([
  ["status 503", (response) => response.writeHead(503).end()],
  ["something else", (response) => response.end("<!DOCTYPE html>")],
  ["cannot be reached", (response) => response.destroy()],
])("any other failure stops the build: %s", async (cause, answer) => {
  const site = makeSite();
  const ledger = `${await listen((_, response) => answer(response))}/${LEDGER}`;
  expect(await site.error({ ledger })).toMatchObject({
    message: expect.stringContaining(cause),
    hint: expect.stringContaining("BLOG_LEDGER=none"),
  });
  expect(site.has("/")).toBe(false);
  expect((await site.start(["build", "--ledger", ledger], { env: { BLOG_LEDGER: "none" } }).done).status).toBe(0);
});

test("it names nothing that is not public, and still redirects an unlisted post that moves", async () => {
  const site = await builtSite({
    "content/posts/2020-01-01-hush-file.md": story("a", "slug: open"),
    "content/hush.md": story("h", "unlisted: true\nid: hush"),
  });
  const deploy = () => site.build({ ledger: site.path(`public/${LEDGER}`) });
  await deploy();
  site.remove("content/hush.md");
  site.write({
    "content/hush-2.md": story("h", "unlisted: true"),
    "content/posts/2020-01-01-hush-file.md": story("a", "slug: open\nunlisted: true"),
  });
  await deploy();
  expect(site.read(LEDGER)).not.toMatch(/hush|open/);
  expect(leadsTo(site, "/hush/")).toBe("/hush-2/");
});
