// Pagefind cannot update an index. So a large blog is indexed in sections, and an edit makes one of them again.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import { hash } from "../../base/hash.ts";
import { packageRoot } from "../../base/package.ts";
import type { Progress } from "../../base/progress.ts";
import { UNSPACED } from "../../base/scripts.ts";
import { once } from "../../base/values.ts";
import { isoDay } from "../../content/dates.ts";
import type { Entry } from "../../content/entry.ts";
import { eachAtOnce } from "../../threads/tasks.ts";
import { openAside, threadsFor } from "../../threads/workers.ts";
import { SEARCH_FOLDER } from "../addresses.ts";
import { type Context, hrefOf } from "../context.ts";
import { type Route, textRoute } from "../route.ts";
import type { Theme } from "../views/theme.ts";
import type { Finished } from "./finished.ts";
import type { IndexFile, SectionOrder } from "./search-section.ts";

/** A search loads up to 50 KB of each section for each word, so there are never more than six. */
const sectionsFor = (entries: number): number => (entries <= 256 ? 1 : entries <= 640 ? 3 : 6);

/**
 * By a hash of the path, so that the bounds follow from the posts alone, and each section is a fair sample of the blog.
 * Pagefind scores a word by how rare it is in its own section.
 */
function inSections(entries: Entry[]): Entry[][] {
  const sections = Array.from({ length: sectionsFor(entries.length) }, (): Entry[] => []);
  for (const entry of entries) sections[crc32(hash(entry.path)) % sections.length]?.push(entry);
  return sections.filter((section) => section.length > 0);
}

/** The names and hashes of a section's files. While the output holds them, their bytes are never read. */
interface Listing {
  key: string;
  files: [name: string, hash: string][];
}

const ORIGIN = { name: "the search index" };

/** The files of an edition's search index. Their names are known only once it is made. */
export async function searchRoutes(
  { config, site, edition, cache }: Context,
  { bodies }: Theme,
  finished: Map<Entry, Finished>,
  progress?: Progress,
): Promise<Route[]> {
  if (!config.search) return [];
  const sections = inSections([...edition.posts, ...edition.pages].filter((entry) => site.statusOf(entry) !== "draft"));
  if (sections.length === 0) return [];
  const listings = cache.table<Listing>("search");
  const routes: Route[][] = [];
  let aside = sections.length > 1 ? openAside("index") : undefined;

  /** Only this thread can run a template. */
  function htmlOf(entry: Entry): string | undefined {
    if (!entry.hasInserts) return undefined;
    return finished.has(entry) ? bodies.finish(entry, bodies.load(entry).html(), "own") : "";
  }

  async function routesOf(entries: Entry[], number: number): Promise<Route[]> {
    const records = entries.map(({ path, title, date, body }) => ({
      url: hrefOf(config, path),
      title,
      date: date && isoDay(date),
      body,
    }));
    const versions = entries.map((entry) => finished.get(entry)?.hash ?? entry.body[2]);
    const key = hash(JSON.stringify([config.language, versions, records.map(({ body: _, ...record }) => record)]));
    const name = `search-${edition.prefix.slice(1)}${number}`;
    const load = once(async () => {
      async function make(): Promise<Buffer> {
        const withHtml = records.map((record, index) => ({ ...record, html: htmlOf(entries[index] as Entry) }));
        const order: SectionOrder = {
          cache: cache.lend([]),
          language: config.language,
          records: withHtml,
          hasEngine: number === 0,
        };
        const here = async (): Promise<IndexFile[]> => (await import("./search-section.ts")).indexSection(order);
        return serialize(await (aside?.run(order, here) ?? here()));
      }
      return deserialize(await cache.results.get(name, key, make)) as IndexFile[];
    });
    if (listings.rows.get(name)?.key !== key)
      listings.set(name, { key, files: (await load()).map(([file, id]) => [file, id]) });
    return (listings.rows.get(name) as Listing).files.map(([file, id], index) => ({
      path: `${edition.prefix}${SEARCH_FOLDER}${number}/${file}`,
      kind: "file",
      origin: ORIGIN,
      key: () => id,
      make: async () => ((await load())[index] as IndexFile)[2],
    }));
  }

  let done = 0;
  await eachAtOnce([...sections.keys()], threadsFor(sections.length, 1), async (number) => {
    routes[number] = await routesOf(sections[number] as Entry[], number);
    progress?.("Indexing for search", ++done, sections.length);
  }).finally(() => aside?.close());
  aside = undefined;

  const sizes = `const SECTION_SIZES = ${JSON.stringify(sections.map(({ length }) => length))};\nexport const UNSPACED = ${JSON.stringify(UNSPACED)};\n`;
  const script = (): string => sizes + readFileSync(join(packageRoot, "assets/pagefind.js"), "utf8");
  return [textRoute(`${edition.prefix}${SEARCH_FOLDER}pagefind.js`, "file", ORIGIN, script), ...routes.flat()];
}
