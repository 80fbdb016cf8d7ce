// Holds each importer to what the real generator published. scripts/compare/run.js writes published.json.
import { decodeHTML } from "entities/decode";
import { expect, test } from "vitest";
import { makeImport } from "../../support/import.ts";
import { markOf, OLD_SITES } from "../../support/old-sites.js";
import { listFiles } from "../../support/site.ts";
import PUBLISHED from "./published.json";

const NEWEST_HUGO = "0.169";
// Newer releases of Hugo publish this post, though its section is a draft. Not knowing the release, we hold it back.
const HELD_BACK = "content/diary/l.md";

test("every site has been built by its generator", () => {
  expect(new Set(Object.keys(PUBLISHED).map((key) => key.split(" @")[0]))).toEqual(new Set(Object.keys(OLD_SITES)));
});

test.each(Object.keys(PUBLISHED))("%s", async (key) => {
  const [name, release = NEWEST_HUGO] = key.split(" @");
  const { feeds, ids } = PUBLISHED[key];
  const { [HELD_BACK]: _, ...pages } = PUBLISHED[key].pages;
  const site = makeImport(OLD_SITES[name]);
  const report = await site.import(".");
  const textAt = (path) => {
    const text = site.has(path) ? site.read(path) : "";
    const to = /http-equiv="refresh" content="0; url=(?:\/blog(?=\/))?([^"]*)/.exec(text)?.[1];
    return to ? textAt(decodeURIComponent(to)) : text;
  };
  const everything = listFiles(site.out).map(site.read).join();

  const found = Object.keys(OLD_SITES[name]).flatMap((file) => {
    const [path, ...anchors] = pages[file]?.split(" #") ?? [];
    if (!path) return everything.includes(markOf(file)) ? [[file, "published"]] : [];
    const html = decodeHTML(textAt(path));
    return html.includes(markOf(file))
      ? [[file, [path, ...anchors.filter((id) => html.includes(` id="${id}"`))].join(" #")]]
      : [];
  });
  expect.soft(Object.fromEntries(found)).toEqual(pages);
  expect.soft(feeds.filter((path) => !/<(rss|feed) /.test(textAt(path)))).toEqual([]);
  // Hugo's feeds list pages too. Ours never will, so no reader sees one again.
  const ours = listFiles(site.out)
    .filter((file) => file.endsWith("feed.json"))
    .flatMap((file) => JSON.parse(site.read(file)).items.map(({ id }) => id));
  const doubted = release === NEWEST_HUGO ? 0 : (report.match(/Older releases of Hugo/g)?.length ?? 0);
  expect.soft(ours.filter((id) => ids.length > 0 && !ids.includes(id))).toHaveLength(doubted);
});
