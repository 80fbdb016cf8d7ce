import { readFileSync } from "node:fs";
import sharp from "sharp";
import { expect, test } from "vitest";
import { makeRepository, STORIES } from "../support/git.ts";
import { GPS, picture } from "../support/pictures.ts";
import { builtSite, makeSite, post, snapshot } from "../support/site.ts";

const DRAFT = "content/posts/zzplan/index.md";
const PHOTO = await picture(20, 20).withExif(GPS).jpeg().toBuffer();
const BODY =
  "zztext ![](zzown.jpg) ![](../zzloose.jpg) [other](../other.md) [public](../2020-01-01-a.md)\n\n{{< figure zzfigure.jpg >}}";
const FILES = {
  "content/posts/2020-01-01-a.md": post("tags: [t]\nseries: S", "[the plan](zzplan/index.md)"),
  [DRAFT]: post("title: zztitle\ndraft: true\ntags: [t, zztag]\nseries: S\naliases: [/zzold/]\ncover: zzown.jpg", BODY),
  "content/posts/zzplan/zzown.jpg": PHOTO,
  "content/posts/zzplan/zzfigure.jpg": PHOTO,
  "content/posts/zzplan/unlinked.txt": "yyhidden",
  "content/posts/zzloose.jpg": PHOTO,
  "content/posts/other.md": post("title: yyhidden\ndraft: true\ntags: [t]\nseries: S"),
};
const SETTINGS =
  'markdown: {shortcodes: true}\nsearch: true\ncards: true\nhost: netlify\nhead: <script src="/count.js"></script>';

function linked(site, name = "zzplan") {
  const { status, stdout, stderr } = site.blog(["draft-link", name]);
  expect([status, stdout, stderr]).toEqual([
    0,
    expect.stringMatching(/^https:\/\/example\.org\/drafts\/\w{20,}\/\n$/),
    expect.stringContaining("repository is public"),
  ]);
  return new URL(stdout).pathname;
}

test("a draft is published at its secret address with its files, and nothing else changes", async () => {
  const site = makeSite(FILES, SETTINGS);
  const build = () => site.build({ ledger: site.path("none.json") });
  await build();
  const { ".plainblog-files": _, ...before } = snapshot(site.out);
  const path = linked(site);
  expect(linked(site)).toBe(path);
  expect((await build()).counts).toMatchObject({ drafts: 2, draftLinks: 1 });

  const { ".plainblog-files": manifest, ...after } = snapshot(site.out);
  // Its photos may need one of the theme's scripts.
  const others = Object.entries(after).filter(
    ([file]) => !`/${file}`.startsWith(path) && !/^(theme\/|media\.|_headers)/.test(file),
  );
  expect(others).toEqual(Object.entries(before).filter(([file]) => file !== "_headers"));
  expect(manifest + after._headers).not.toMatch(/zz(own|loose|plan|figure)|drafts/);
  expect(JSON.stringify(after)).not.toContain("yyhidden");

  const page = site.read(path);
  expect(page).toMatch(
    /"robots" content="noindex.*"referrer" content="no-referrer".*class="badge">Draft.*zztext.* other <a href="\/2020\/01\/01\/a\/">/s,
  );
  expect(page).not.toMatch(/count\.js|zztag|class="series"|rel="(prev|next)"/);
  const files = [...new Set(page.match(/\/[^\s"]+\.(jpg|webp)/g))].filter((url) => !url.startsWith("//"));
  expect([files.length, files.filter((file) => !file.startsWith(path) || !site.has(file))]).toEqual([6, []]);
  expect((await sharp(site.bytes(`${path}zzown.jpg`)).metadata()).exif).toBeUndefined();
});

test("under any base.njk it is marked, kept from search engines, sends no referrer and loads no counter", async () => {
  const site = makeSite(
    {
      ...FILES,
      "templates/base.njk":
        '<html><head><meta name="referrer" content="unsafe-url">{{ partial("head.njk") }}</head><body>{% block content %}{% endblock %}',
      "templates/head.njk": "{{ site.head }}{% if site.live %}count.js{% endif %}{{ site.posts | join }}",
      "templates/post.njk": '{% extends "base.njk" %}{% block content %}{{ post.title }}{% endblock %}',
    },
    SETTINGS,
  );
  const path = linked(site);
  await site.build();
  expect(site.read(path)).toBe(
    '<html><head><meta name="robots" content="noindex, nofollow">\n<meta name="referrer" content="no-referrer">\nA</head><body><p><strong class="badge">Draft</strong></p>zztitle',
  );
  expect(site.read("/")).toContain("count.js");
});

test("a file that a macro or a shortcode names for the draft is published under its address, or not at all", async () => {
  const site = makeSite(
    {
      "content/posts/zzplan.md": post("draft: true\nphoto: /zza.jpg", "{{< shot zzb >}}"),
      "content/zza.jpg": PHOTO,
      "content/zzb.jpg": PHOTO,
      "templates/shortcodes/shot.njk": '<img src="/{{ args[0] }}.jpg" alt="">',
      "templates/macros.njk": "{% macro show(photo) %}{{ photo | picture }}{% endmacro %}",
      "templates/post.njk":
        '{% import "macros.njk" as m %}<i class="badge">5</i>{{ m.show(post.photo) }}{{ post.content }}',
    },
    SETTINGS,
  );
  const path = linked(site);
  const { diagnostics } = await site.build();
  const files = Object.keys(snapshot(site.out)).filter((file) => file.includes("zz"));
  expect([files.length, files.filter((file) => !`/${file}`.startsWith(path))]).toEqual([2, []]);
  expect([diagnostics, site.read(path)]).toMatchObject([[{ code: "broken-link" }], expect.stringContaining(">Draft<")]);
});

test("the address lasts while the post is scheduled, leads to it once it is live, and goes with --remove", () => {
  const site = makeRepository({ ...STORIES, [DRAFT]: post("draft: true") });
  const path = linked(site);
  function deployed(...args) {
    expect(site.blog(args).status).toBe(0);
    site.commit();
    expect(site.publish().stderr).not.toContain("no longer exist");
    return site.isLive(path) && site.live(path);
  }
  expect(deployed("ready", "zzplan", "--at", "2099-01-01")).toContain('class="badge">Scheduled');
  expect(site.blog(["list"]).stdout).toContain(`shown at ${path}`);
  expect(deployed("ready", "zzplan", "--at", "2020-02-02")).toContain('url=/2020/02/02/zzplan/"');
  expect(site.isLive("_redirects")).toBe(false);
  expect(site.blog(["draft-link", "zzplan"]).stderr).toContain("public already");
  expect(deployed("draft-link", "zzplan", "--remove")).toBe(false);
});

test.each([
  "true",
  "my-own-secret-words-for-a-friend",
  "0123456789abcdef0123456789abcdef",
  "https://example.com/doc",
  "../a",
])("draftLink: %s publishes nothing, and is not written over", async (value) => {
  const site = await builtSite({ [DRAFT]: post(`draft: true\ndraftLink: ${value}`, "zztext") });
  expect(JSON.stringify(snapshot(site.out))).not.toContain("zztext");
  expect(site.blog(["draft-link", "zzplan"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("index.md:3"),
  });
});

test.each([
  "---\r\ndraft: true # mine\r\n---\r\nA\r\n",
  "+++\ndraft = true\n[extra]\na = 1\n+++\nA",
  '---\n{"draft": true}\n---\nA',
])("%j is as it was once its link is removed", async (text) => {
  const site = makeSite({ "content/zzplan.de.md": text }, "languages: [de]");
  const path = linked(site, "zzplan.de.md");
  await site.build();
  expect(site.read(path)).toContain('lang="de"');
  site.blog(["draft-link", "zzplan.de.md", "--remove"]);
  expect(readFileSync(site.path("content/zzplan.de.md"), "utf8")).toBe(text);
});

test("in a blog whose templates read draftLink, it publishes nothing", async () => {
  const site = makeSite(FILES, SETTINGS);
  const path = linked(site);
  site.write({ "templates/partials/related.njk": "{{ post.draftLink }}" });
  await site.build();
  expect([site.has(path), site.blog(["draft-link", "zzplan"]).stderr]).toEqual([
    false,
    expect.stringContaining("related.njk:1"),
  ]);
});
