// What can be imported, and how each is recognised.
import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fail } from "../base/diagnostics.ts";
import { openDocument } from "../web/open.ts";
import { blogger } from "./exports/blogger.ts";
import { ghost } from "./exports/ghost.ts";
import { medium } from "./exports/medium.ts";
import { substack } from "./exports/substack.ts";
import { readFeed } from "./feed.ts";
import { astro } from "./folders/astro.ts";
import { eleventy } from "./folders/eleventy.ts";
import { hexo } from "./folders/hexo/hexo.ts";
import { hugo } from "./folders/hugo/hugo.ts";
import { jekyll } from "./folders/jekyll/jekyll.ts";
import { pelican } from "./folders/pelican/pelican.ts";
import { plain } from "./folders/plain.ts";
import { tinkerer } from "./folders/tinkerer.ts";
import { zola } from "./folders/zola.ts";
import { type Hints, type Importer, openSource, type Source, sourceOf, within } from "./source.ts";
import type { OldBlog } from "./types.ts";
import { wordpress } from "./wordpress/wordpress.ts";
import { isZip, unzip } from "./zip.ts";

/** The first that recognises a source reads it. */
const IMPORTERS: Importer[] = [
  pelican,
  tinkerer,
  hexo,
  eleventy,
  astro,
  jekyll,
  zola,
  hugo,
  substack,
  medium,
  blogger,
  ghost,
  wordpress,
];

function refuse(cause: string): never {
  const names = IMPORTERS.map(({ name }) => name)
    .sort()
    .join(", ");
  return fail("import", cause, {
    hint: `These can be imported, as a file, folder or zip: ${names}; a folder of Markdown; an RSS, Atom or JSON feed; OPML.`,
  });
}

/** A blog often lies a folder or three down in a repository or a zip file. */
const MOST_DEPTH = 3;

async function readFolder(source: Source): Promise<OldBlog> {
  let level = [source];
  for (let depth = 0; depth <= MOST_DEPTH; depth++) {
    const found = level.flatMap((each) =>
      IMPORTERS.filter((importer) => importer.recognises(each))
        .slice(0, 1)
        .map((importer) => ({ importer, each })),
    );
    if (found.length > 1)
      fail("import", `This holds several blogs: ${found.map(({ each }) => each.name).join(", ")}.`, {
        hint: "Give the folder of one of them.",
      });
    if (found[0]) return found[0].importer.read(found[0].each);
    level = level.flatMap((each) =>
      [...new Set(each.files.flatMap((file) => /^[^/]+(?=\/)/.exec(file) ?? []))].map((folder) => within(each, folder)),
    );
  }
  return plain.recognises(source) ? plain.read(source) : refuse("This is no kind of blog that is known.");
}

/** `scratch` is an empty folder that lasts as long as the import. */
export async function readOldBlog(
  place: string,
  fetched: { text: string; address?: string } | undefined,
  scratch: string,
  hints: Hints,
): Promise<OldBlog> {
  if (!fetched && statSync(place).isDirectory()) return readFolder(openSource(place, place, hints));
  if (!fetched && isZip(place)) {
    await unzip(place, scratch);
    return readFolder(openSource(scratch, place, hints));
  }
  const file = sourceOf(dirname(place), dirname(place), [basename(place)], hints);
  const importer = fetched ? undefined : [ghost, wordpress].find((each) => each.recognises(file));
  if (importer) return importer.read(file);

  const document = fetched ?? (await openDocument(place));
  if (/wordpress\.org\/export\/|<wp:wxr_version/.test(document.text.slice(0, 16_384)))
    fail("import", "A WordPress export is read from a file.", { hint: "Download it first." });
  if (!/<(\w+:)?(rss|RDF|feed)[\s>]|^\s*\{[\s\S]*"items"/.test(document.text))
    refuse("This is not an RSS, Atom or JSON feed, nor an export that is known.");
  return readFeed(place, document, hints.home);
}
