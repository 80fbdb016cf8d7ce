// The files of the search index, which src/search/format.ts describes.
import { readFileSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Progress } from "../../base/progress.ts";
import { type Section, sectionsOf } from "../../base/sections.ts";
import { isoDay } from "../../content/dates.ts";
import type { Entry } from "../../content/entry.ts";
import { CATALOGUE_FILE, type Catalogue } from "../../search/format.ts";
import { stemmerFile, stemmerOf } from "../../search/keys.ts";
import { allTerms } from "../../site/edition.ts";
import { SEARCH_FOLDER } from "../addresses.ts";
import { type Context, hrefOf } from "../context.ts";
import { type Route, textRoute } from "../route.ts";
import type { Theme } from "../views/theme.ts";
import type { Finished } from "./finished.ts";
import { inSegments, SEARCH_SCRIPTS, type SegmentFiles, segmentFiles, type Texts } from "./search-segment.ts";

const ORIGIN = { name: "the search index" };

const composed = (text: string): string => text.normalize("NFC");

function textsOf({ config, cache }: Context, { bodies }: Theme, finished: Map<Entry, Finished>): Texts {
  function sectionsIn(entry: Entry): Section[] {
    if (!entry.hasInserts) return JSON.parse(cache.bodies.read(entry.sections).toString());
    return sectionsOf(finished.has(entry) ? bodies.finish(entry, bodies.load(entry).html(), "own") : "").sections;
  }
  return {
    of: (entry) => ({
      url: hrefOf(config, entry.path),
      title: composed(entry.title),
      date: entry.date && isoDay(entry.date),
      language: entry.language,
      tags: Object.values(entry.terms)
        .flat()
        .map(({ name }) => composed(name)),
      description: entry.fields.description && composed(entry.fields.description),
      sections: sectionsIn(entry),
    }),
    keyOf(entry) {
      const { ref, headHash, path, title, language, date, sections } = entry;
      const text = entry.hasInserts ? finished.get(entry)?.hash : sections[2];
      return `${ref}${headHash}${text}${config.base}${path} ${language} ${date?.time} ${date?.offset} ${title}${config.taxonomies}`;
    },
  };
}

/** The files of an edition's search index. Their names are known only once it is made. */
export async function searchRoutes(
  context: Context,
  theme: Theme,
  finished: Map<Entry, Finished>,
  progress?: Progress,
): Promise<Route[]> {
  const { config, site, edition } = context;
  if (!config.search) return [];
  const isIndexed = (entry: Entry): boolean => site.statusOf(entry) !== "draft";
  // A new post comes last, and gives no other a new number.
  const entries = [...edition.pages, ...edition.posts.toReversed()].filter(isIndexed);
  const dealt = inSegments(entries);
  const texts = textsOf(context, theme, finished);
  const segments: SegmentFiles[] = [];
  for (const number of dealt.keys()) {
    await nextTurn();
    segments.push(await segmentFiles(context, texts, dealt, number));
    progress?.("Indexing for search", segments.length, dealt.length);
  }

  const catalogue: Catalogue = {
    stemmers: [...new Set([...new Set(entries.map(({ language }) => language))].map(stemmerOf))].sort(),
    tags: allTerms([edition])
      .filter(({ entries }) => entries.some(isIndexed))
      .map(({ name, path }) => [composed(name), hrefOf(config, path)]),
    segments: segments.map(({ lengths, shards }) => ({ lengths, shards })),
  };
  const folder = edition.prefix + SEARCH_FOLDER;
  const scripts = ["pagefind.js", ...catalogue.stemmers.filter(Boolean).map(stemmerFile)];
  // Two segments can have a shard in common.
  const named = new Map(segments.flatMap(({ files }) => files));
  return [
    ...scripts.map((name) =>
      textRoute(folder + name, "file", ORIGIN, () => readFileSync(SEARCH_SCRIPTS + name, "utf8")),
    ),
    ...[...named].map(
      ([name, make]): Route => ({ path: folder + name, kind: "file", origin: ORIGIN, key: () => name, make }),
    ),
    textRoute(folder + CATALOGUE_FILE, "file", ORIGIN, () => JSON.stringify(catalogue)),
  ];
}
