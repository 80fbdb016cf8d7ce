// Holds each importer to what the real generator published. scripts/compare/run.js writes published.json.
import { decodeHTML } from "entities/decode";
import { expect, test } from "vitest";
import { makeImport } from "../../support/import.ts";
import { markOf, OLD_SITES } from "../../support/old-sites.js";
import { listFiles } from "../../support/site.ts";
import PUBLISHED from "./published.json";

test.each(Object.keys(OLD_SITES))("%s", async (name) => {
  const { pages, feeds, ids } = PUBLISHED[name];
  const site = makeImport(OLD_SITES[name]);
  await site.import(".");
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
  expect.soft(ours.filter((id) => ids.length > 0 && !ids.includes(id))).toEqual([]);
});
