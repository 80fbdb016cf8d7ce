import { expect, test } from "vitest";
import { builtSite, post } from "../support/site.ts";

const TEMPLATE = '{{ post.related | join(" ", "slug") }}|{{ post.backlinks | join(" ", "slug") }}';
const dated = (day, name, matter, body) => ({
  [`content/posts/${name}.md`]: post(`date: 2020-01-${String(day).padStart(2, "0")}\n${matter}`, body),
});
const SETTINGS = "permalink: /:slug/";

test("posts that share more tags come first, however far apart, then the nearest", async () => {
  const between = Array.from({ length: 20 }, (_, n) => dated(n + 2, `p${n}`, "tags: [a]"));
  const files = Object.assign(
    { "templates/post.njk": TEMPLATE },
    ...between,
    dated(1, "first", "tags: [a, b]"),
    dated(25, "last", "tags: [B, a]"),
    dated(26, "hidden", "tags: [a, b]\nunlisted: true"),
    dated(27, "alone", "tags: [c]"),
  );
  const site = await builtSite(files, SETTINGS);
  expect(["/first/", "/last/", "/alone/"].map(site.read)).toEqual(["last p0 p1|", "first p19 p18|", "|"]);
});

test("backlinks name each listed source once, and follow edits", async () => {
  const site = await builtSite(
    {
      "templates/post.njk": TEMPLATE,
      ...dated(1, "target", "aliases: [/old/]", "[Self](target.md)"),
      ...dated(2, "byfile", "", "[A](target.md) [B](target.md#part)"),
      ...dated(3, "bypath", "", '<a href="/old">A</a>'),
      ...dated(4, "draft", "draft: true", "[A](target.md)"),
      ...dated(5, "unlisted", "unlisted: true", "[A](target.md)"),
    },
    SETTINGS,
  );
  expect(site.read("/target/")).toBe("|bypath byfile");
  site.write(dated(2, "byfile", "", "No link."));
  await site.build();
  expect(site.read("/target/")).toBe("|bypath");
});
