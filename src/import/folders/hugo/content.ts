// Reads the content folder as Hugo does: what each file is, what it inherits, and whether it is published.
import type { FrontMatter } from "../../../content/front-matter.ts";
import { noteUnknownSetting, type Source } from "../../source.ts";
import {
  type Document,
  holdBack,
  type Placed,
  readDocuments,
  splitLeniently,
  withDefaults,
  withoutExtension,
} from "../reading.ts";
import { merged, recordAt, type Settings, textsAt } from "../values.ts";
import { handedDown, keyOf, type Position, placePage } from "./pages.ts";
import type { HugoSite } from "./settings.ts";

export const CONTENT_FILE = /\.(md|markdown|mdown|html?|rst|org|adoc|pdc)$/i;

function splitHugo(text: string): FrontMatter {
  const ofOrg = /^(#\+\w+(\[\])?:.*\n)+/.exec(text)?.[0];
  if (!ofOrg) return splitLeniently(text.replace(/^(\{\s*\n[\s\S]*?\n\})\n/, "---\n$1\n---\n"));
  const pairs = [...ofOrg.matchAll(/^#\+(\w+)(\[\])?:(.*)/gm)].map(([, key = "", isList, value = ""]) => [
    key.toLowerCase(),
    isList ? value.trim().split(/\s+/) : value.trim().replace(/^[<[](\S+).*[>\]]$/, "$1"),
  ]);
  return splitLeniently(`---\n${JSON.stringify(Object.fromEntries(pairs))}\n---\n${text.slice(ofOrg.length)}`);
}

function positionsIn(source: Source, sites: HugoSite[]): Map<string, Position> {
  const positions = new Map<string, Position>();
  // content/fr may lie within content.
  const deepestFirst = sites.toSorted((a, b) => b.contentDir.length - a.contentDir.length);
  for (const file of source.files.filter((each) => CONTENT_FILE.test(each))) {
    const home = deepestFirst.find(({ contentDir }) => file.startsWith(`${contentDir}/`));
    // Hugo takes HTML with no front matter for a plain file.
    if (!home || (/\.html?$/i.test(file) && !/^\s*(---|\+\+\+|\{\s)/.test(source.read(file)))) continue;
    const stem = withoutExtension(file.slice(home.contentDir.length + 1));
    const named = sites.find(({ key }) => stem.toLowerCase().endsWith(`.${key}`));
    const folders = (named ? withoutExtension(stem) : stem).split("/");
    const index = /^_?index$/.test(folders.at(-1) ?? "") ? (folders.pop() as Position["index"]) : undefined;
    const base = folders.pop() ?? "";
    positions.set(file, { site: named ?? home, folders, base, index });
  }
  return positions;
}

function ignoring(source: Source, { config }: HugoSite): (file: string) => boolean {
  const patterns = textsAt(config, "ignoreFiles").flatMap((pattern) => {
    try {
      return new RegExp(pattern.replace("(?i)", ""), pattern.includes("(?i)") ? "i" : "");
    } catch {
      noteUnknownSetting(source, "", `ignoreFiles = ${pattern}`);
      return [];
    }
  });
  // Hugo tests the full path of the file, and of each folder above it.
  return (file) =>
    file
      .split("/")
      .some((_, depth, names) =>
        patterns.some((pattern) => pattern.test(`/site/${names.slice(0, depth + 1).join("/")}`)),
      );
}

export interface Content {
  positions: Map<string, Position>;
  /** The posts and pages, and the lists that have a text of their own. */
  documents: Placed[];
  /** Every `_index.md`. */
  lists: Placed[];
  isIgnored(file: string): boolean;
  isSection(key: string): boolean;
}

export function taxonomiesOf({ config }: HugoSite): string[] {
  const named = Object.values(recordAt(config, "taxonomies")).map(String);
  return named.length > 0 ? named : ["tags", "categories"];
}

const isAbove = (outer: Position, inner: Position): boolean =>
  outer !== inner && (keyOf(outer) === "" || `${inner.folders.join("/")}/`.startsWith(`${keyOf(outer)}/`));

export function readContent(source: Source, sites: [HugoSite, ...HugoSite[]]): Content {
  const positions = positionsIn(source, sites);
  const positionOf = ({ file }: { file: string }): Position => positions.get(file) as Position;
  const filesThat = (areLists: boolean): string[] =>
    [...positions].filter(([, { index }]) => (index === "_index") === areLists).map(([file]) => file);

  const lists = readDocuments(source, filesThat(true), (text, file) => {
    const matter = splitHugo(text);
    return withDefaults(matter, handedDown(matter.written, positionOf({ file })));
  });
  const above = (position: Position): Document[] =>
    lists
      .filter((list) => positionOf(list).site === position.site && isAbove(positionOf(list), position))
      .sort((a, b) => a.file.length - b.file.length);
  const pages = readDocuments(source, filesThat(false), (text, file) => {
    const position = positionOf({ file });
    const givers = [position.site.config, ...above(position).map(({ matter }) => matter)];
    return withDefaults(splitHugo(text), givers.map((from) => handedDown(from, position)).reduce<Settings>(merged, {}));
  });

  const sectionKeys = new Set(lists.map((list) => keyOf(positionOf(list))));
  const isSection = (key: string): boolean => sectionKeys.has(key);
  const place = (document: Document): Placed => placePage(document, positionOf(document), isSection);
  const placedLists = lists.map(place);
  const hasOwnText = (list: Placed): boolean =>
    list.body.trim() !== "" && !taxonomiesOf(sites[0]).includes(keyOf(positionOf(list)).split("/")[0] ?? "");
  const documents = [...pages.map(place), ...placedLists.filter(hasOwnText)];

  const isIgnored = ignoring(source, sites[0]);
  const leaves = [...positions.values()].filter(({ index, base }) => index === "index" && base);
  for (const document of documents) {
    const position = positionOf(document);
    // Within a bundle, other Markdown is material for its page.
    const isMaterial = leaves.some((leaf) => isAbove(leaf, position));
    if (isIgnored(document.file) || isMaterial) holdBack(document, "Hugo");
    else if (!document.fields.draft && above(position).some(({ fields }) => fields.draft)) {
      document.notes.push("Its section is a draft, so this is one too, though Hugo may have published it.");
      document.fields.draft = true;
    }
  }
  return { positions, documents, lists: placedLists, isIgnored, isSection };
}
