import { join } from "node:path";
import { explain } from "../../base/diagnostics.ts";
import { decodePath } from "../../base/paths.ts";
import { slugOfTerm } from "../../content/slugs.ts";
import { readDocument } from "../../web/encoding.ts";
import { childText, xmlElements } from "../../web/xml.ts";
import { fileStarting, type Importer, type Source } from "../source.ts";
import type { Incoming, OldBlog, TermAddresses } from "../types.ts";
import { convertItem, plain } from "./item.ts";
import { kindOf, type Survey, surveyOf } from "./survey.ts";

const exportIn = (source: Source): string | undefined =>
  fileStarting(source, /\.(xml|wxr)$/i, /wordpress\.org\/export\/|<wp:wxr_version/);

// Below rss and channel.
const ITEM_DEPTH = 2;

/** The old page of each tag and category, by our taxonomy and slug. */
function termPagesOf({ parents, terms }: Survey): Map<string, string> {
  function lineage(nicename: string, below: string[] = []): string[] {
    const parent = parents.get(nicename);
    return parent && !below.includes(parent) ? lineage(parent, [nicename, ...below]) : [nicename, ...below];
  }
  return new Map(
    [...terms.values()].map(([taxonomy, nicename, name]) =>
      taxonomy === "category"
        ? [`categories ${slugOfTerm(name)}`, decodePath(`/category/${lineage(nicename).join("/")}/`)]
        : [`tags ${slugOfTerm(name)}`, decodePath(`/tag/${nicename}/`)],
    ),
  );
}

/** Reads the export twice and holds one item at a time: first for what posts refer to, then for the posts. */
function readWordPress(source: Source): OldBlog {
  const file = exportIn(source) as string;
  const [path, name] = [join(source.top, file), join(source.name, file)];
  const { notes, lost } = source;
  const survey = surveyOf(
    xmlElements(
      readDocument(path, (note) => source.note(file, note)),
      ITEM_DEPTH,
    ),
  );
  const { overview, channel, leftOut } = survey;
  for (const [what, count] of leftOut)
    notes.push([name, `Items of the type ${what} were not imported as pages: ${count}.`]);
  const homes = termPagesOf(survey);
  const termAddresses: TermAddresses = (taxonomy, name) => {
    const page = homes.get(`${taxonomy} ${slugOfTerm(name)}`);
    return { page, feeds: page ? [`${page}feed/`] : [] };
  };
  const redirects = [...homes].map(([term, page]) => [page, `/${term.replace(" ", "/")}/`]);
  const others = source.files.filter((each) => each !== file && /^[^/]*\.xml$/i.test(each));
  for (const other of others)
    source.note(other, "One export is read at a time. Import this one next, into the same blog.");

  function* entries(): Generator<Incoming> {
    for (const item of xmlElements(readDocument(path), ITEM_DEPTH)) {
      const kind = item.name === "item" && kindOf(item);
      try {
        if (kind) yield convertItem(item, kind, overview);
      } catch (thrown) {
        lost.push([
          `${name}:${item.line}`,
          `"${childText(item, "title")}" was not imported. ${explain(thrown)[0]?.message}`,
        ]);
      }
    }
  }

  return {
    kind: "a WordPress export",
    settings: {
      title: plain(channel.get("title")),
      description: plain(channel.get("description")),
      url: overview.home,
      language: channel.get("language"),
      feed: { aliases: ["/feed/", "/feed/rss/", "/feed/rss2/", "/feed/atom/"] },
      redirects: Object.fromEntries(redirects),
    },
    entries: entries(),
    files: [],
    termAddresses,
    lost,
    notes,
  };
}

export const wordpress: Importer = {
  name: "WordPress",
  recognises: (source) => !!exportIn(source),
  read: readWordPress,
};
