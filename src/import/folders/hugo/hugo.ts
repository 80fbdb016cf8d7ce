import { posix } from "node:path";
import { encodePath, splitUrl } from "../../../base/paths.ts";
import type { FrontMatter } from "../../../content/front-matter.ts";
import { moved, noteUnknownSetting, type Source, under } from "../../source.ts";
import { convertHugo } from "../../syntax/shortcodes.ts";
import { generator, MEDIA_FILE } from "../folder.ts";
import { dashedWords, ourPattern } from "../patterns.ts";
import {
  DATED_NAME,
  holdBack,
  type Placed,
  type Reading,
  readDocuments,
  splitLeniently,
  withDefaults,
  withoutExtension,
} from "../reading.ts";
import { flagAt, merged, readData, recordAt, type Settings, textAt, textsAt } from "../values.ts";
import { handedDown, keyOf, type Position, patternFor, placePage } from "./pages.ts";
import {
  feedNames,
  HUGO_CONFIG,
  type HugoSite,
  mainSettings,
  ownSettings,
  readSites,
  tidyPart,
  tidyPath,
} from "./settings.ts";

const CONTENT_FILE = /\.(md|markdown|mdown|html?|rst|org|adoc|pdc)$/i;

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

function linker(
  documents: Placed[],
  positions: Map<string, Position>,
): (from: Placed, written: string) => string | undefined {
  const pages = documents.map((document) => ({ document, position: positions.get(document.file) as Position }));
  return (from, written) => {
    const [path, anchor] = splitUrl(written);
    if (!path) return anchor;
    const { site, folders, base, index } = positions.get(from.file) as Position;
    const name = path
      .replace(CONTENT_FILE, "")
      .replace(new RegExp(`\\.${site.key.replace(/\W/g, ".")}$`), "")
      .replace(/(^|\/)(_?index)?$/, "")
      .toLowerCase();
    const wanted = [index ? [...folders, base] : folders, folders, []].map((start) =>
      posix.join("/", ...(name.startsWith("/") ? [] : start), name).toLowerCase(),
    );
    const keyed = pages
      .map((page) => ({ ...page, key: `/${keyOf(page.position)}`.toLowerCase() }))
      .sort((a, b) => Number(b.position.site === site) - Number(a.position.site === site));
    const target =
      wanted.map((key) => keyed.find((page) => page.key === key)).find(Boolean) ??
      keyed.find(({ key }) => key.endsWith(`/${name}`) || posix.basename(key).replace(DATED_NAME, "") === name);
    return target?.document.path ? encodePath(target.document.path) + anchor : undefined;
  };
}

function readHugo(source: Source): Reading {
  const sites = readSites(source);
  const [main] = sites;
  const { config } = main;
  const isIgnored = ignoring(source, main);
  const positions = positionsIn(source, sites);
  const positionOf = ({ file }: { file: string }): Position => positions.get(file) as Position;
  const isAbove = (outer: Position, inner: Position): boolean =>
    outer !== inner && (keyOf(outer) === "" || `${inner.folders.join("/")}/`.startsWith(`${keyOf(outer)}/`));

  const listFiles = [...positions].filter(([, { index }]) => index === "_index").map(([file]) => file);
  const lists = readDocuments(source, listFiles, (text, file) => {
    const matter = splitHugo(text);
    return withDefaults(matter, handedDown(matter.written, positionOf({ file })));
  });
  const above = (position: Position) =>
    lists
      .filter((list) => positionOf(list).site === position.site && isAbove(positionOf(list), position))
      .sort((a, b) => a.file.length - b.file.length);
  const pages = readDocuments(
    source,
    [...positions.keys()].filter((file) => !listFiles.includes(file)),
    (text, file) => {
      const position = positionOf({ file });
      const cascades = [position.site.config, ...above(position).map(({ matter }) => matter)].map((from) =>
        handedDown(from, position),
      );
      return withDefaults(splitHugo(text), cascades.reduce<Settings>(merged, {}));
    },
  );

  const leaves = [...positions.values()].filter(({ index, base }) => index === "index" && base);
  const sectionKeys = new Set(lists.map((list) => keyOf(positionOf(list))));
  const taxonomies =
    Object.keys(recordAt(config, "taxonomies")).length > 0
      ? Object.values(recordAt(config, "taxonomies")).map(String)
      : ["tags", "categories"];
  const placedLists = lists.map((list) => placePage(list, positionOf(list), (key) => sectionKeys.has(key)));
  const documents = [
    ...pages.map((page) => placePage(page, positionOf(page), (key) => sectionKeys.has(key))),
    ...placedLists.filter(
      (list) => list.body.trim() !== "" && !taxonomies.includes(keyOf(positionOf(list)).split("/")[0] ?? ""),
    ),
  ];
  for (const document of documents) {
    const position = positionOf(document);
    // Within a bundle, other Markdown is material for its page.
    const isMaterial = leaves.some((leaf) => isAbove(leaf, position));
    if (isIgnored(document.file) || isMaterial || above(position).some(({ fields }) => fields.draft))
      holdBack(document, "Hugo");
  }
  for (const key of ["buildDrafts", "buildFuture", "buildExpired"].filter((each) => flagAt(config, each)))
    source.note("", `With ${key}, Hugo published posts that are held back here. Publish those that you want by hand.`);

  const posts = documents.filter(({ kind, fields }) => kind === "post" && !fields.draft);
  const sectionsOf = (site: HugoSite): string[] => [
    ...new Set(
      posts
        .map(positionOf)
        .filter((each) => each.site === site)
        .flatMap(({ folders }) => folders.map((_, depth) => folders.slice(0, depth + 1).join("/")))
        .filter((key) => !key.includes("/") || sectionKeys.has(key))
        .map((key) => tidyPath(key, site)),
    ),
  ];
  const ourPrefix = (site: HugoSite): string => (site.isMain ? "" : `/${site.key}`);
  const [firstSection = "posts"] = sectionsOf(main);
  const bundles = documents.flatMap(({ bundle }) => bundle ?? []);
  const heldFolders = [
    ...placedLists.filter(({ fields, suffix }) => fields.draft && !suffix).map(({ file }) => posix.dirname(file)),
    ...sites
      .filter(({ isDisabled, contentDir }) => isDisabled && contentDir !== main.contentDir)
      .map(({ contentDir }) => contentDir),
  ];
  const isLoose = (file: string): boolean =>
    !positions.has(file) &&
    !isIgnored(file) &&
    ![...bundles, ...heldFolders].some((folder) => file.startsWith(`${folder}/`));
  const linkFrom = linker([...documents, ...placedLists], positions);
  const statics = textsAt(config, "staticDir").length > 0 ? textsAt(config, "staticDir") : ["static"];
  const anchorKind =
    textAt(config, "markup", "goldmark", "parser", "autoHeadingIDType") ??
    textAt(config, "markup", "goldmark", "parser", "autoIDType");

  return {
    settings: {
      ...mainSettings(main, sites.length === 1),
      url: textAt(config, "baseURL")?.replace(/^\/$/, "") || source.home,
      languages:
        sites.length > 1 ? Object.fromEntries(sites.slice(1).map((site) => [site.key, ownSettings(site)])) : undefined,
      permalink: ourPattern(patternFor(main, firstSection)?.replace(/:sections?\b/, firstSection)),
      feed: {
        aliases: sites.flatMap((site) =>
          ["", ...sectionsOf(site).map((section) => `/${section}`)].flatMap((folder) =>
            feedNames(site).map((name) => `${site.prefix}${folder}/${name}`),
          ),
        ),
      },
      redirects: Object.fromEntries(
        sites.flatMap((site) => [
          [`${site.prefix}/`, `${ourPrefix(site)}/`],
          ...sectionsOf(site).map((section) => [`${site.prefix}/${section}/`, `${ourPrefix(site)}/archive/`]),
        ]),
      ),
    },
    documents,
    copies: [
      // Themes look here too. Under content/, a picture is published only with a post that shows it.
      ...moved(
        source.files.filter((file) => MEDIA_FILE.test(file)),
        "assets",
        "content",
      ),
      ...statics.flatMap((folder) => moved(source.files, folder.replace(/\/$/, ""), "static")),
      ...sites
        .toSorted((a, b) => a.contentDir.length - b.contentDir.length)
        .flatMap((site) =>
          sites.find(({ contentDir }) => contentDir === site.contentDir) === site
            ? moved(under(source.files, site.contentDir).filter(isLoose), site.contentDir, `static${site.prefix}`)
            : [],
        ),
    ],
    texts: readData(source, textAt(config, "dataDir") ?? "data").texts,
    termAddresses(taxonomy, name, prefix) {
      const site = sites.find((each) => ourPrefix(each) === prefix) ?? main;
      const pattern =
        textAt(site.config, "permalinks", "term", taxonomy) ??
        textAt(site.config, "permalinks", taxonomy) ??
        `/${taxonomy}/:slug/`;
      const page = posix
        .join(
          site.prefix,
          "/",
          tidyPath(
            pattern.replace(/:(slug|title|filename)\w*/, () =>
              pattern.startsWith(`/${taxonomy}/:slug`) ? name : tidyPart(name, site),
            ),
            site,
          ),
          "/",
        )
        .replaceAll("#", "%23");
      return taxonomies.includes(taxonomy) ? { page, feeds: feedNames(site).map((feed) => page + feed) } : {};
    },
    anchors: {
      of(text) {
        const letters = anchorKind === "github-ascii" ? text.normalize("NFD").replace(/[^ -~]/g, "") : text;
        return anchorKind === "blackfriday"
          ? dashedWords(text)
          : letters
              .trim()
              .toLowerCase()
              .replace(/[^\p{L}\p{Nd}_ -]/gu, "")
              .replaceAll(" ", "-");
      },
    },
    isAccountedFor: (file) =>
      positions.has(file) ||
      isIgnored(file) ||
      HUGO_CONFIG.test(file) ||
      /^(public|resources|archetypes|config|data)\//.test(file),
    convert: (document) =>
      convertHugo(
        document.body,
        source,
        {
          linkTo: (name) => linkFrom(document, name),
          param: (name) => textAt(document.matter, ...name.split(".")) ?? textAt(config, "params", ...name.split(".")),
        },
        document.notes,
      ),
  };
}

export const hugo = generator(
  "Hugo",
  ({ files }) =>
    files.some(
      (file) =>
        HUGO_CONFIG.test(file) &&
        (!/^config\.(json|ya?ml)$/.test(file) ||
          files.some((each) => /^(content|layouts|themes|archetypes)\//.test(each))),
    ),
  readHugo,
);
