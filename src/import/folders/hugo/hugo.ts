import { posix } from "node:path";
import { encodePath } from "../../../base/paths.ts";
import { escapeMarkdown } from "../../../content/new-post.ts";
import { outsideCode } from "../../markup.ts";
import { convertHugo } from "../../shortcodes/dialects.ts";
import { moved, type Source, under } from "../../source.ts";
import { type Anchors, typeset } from "../../syntax/anchors.ts";
import type { OldSettings, TermAddresses } from "../../types.ts";
import { generator } from "../folder.ts";
import { MEDIA_FILE } from "../locate.ts";
import { dashedWords, ourPattern } from "../patterns.ts";
import type { Reading } from "../reading.ts";
import { flagAt, readData, textAt, textsAt } from "../values.ts";
import { type Content, readContent, taxonomiesOf } from "./content.ts";
import { patternFor } from "./pages.ts";
import { type Linked, linker } from "./refs.ts";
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

type Sites = [HugoSite, ...HugoSite[]];

const ourPrefix = (site: HugoSite): string => (site.isMain ? "" : `/${site.key}`);

/** The folders of a language that had a list of posts. */
function sectionsOf({ documents, positions, isSection }: Content, site: HugoSite): string[] {
  const keys = documents
    .filter(({ kind, fields }) => kind === "post" && !fields.draft)
    .flatMap(({ file }) => positions.get(file) ?? [])
    .filter((position) => position.site === site)
    .flatMap(({ folders }) => folders.map((_, depth) => folders.slice(0, depth + 1).join("/")));
  return [...new Set(keys.filter((key) => !key.includes("/") || isSection(key)).map((key) => tidyPath(key, site)))];
}

function settingsOf(source: Source, sites: Sites, content: Content): OldSettings {
  const [main] = sites;
  const [firstSection = "posts"] = sectionsOf(content, main);
  return {
    ...mainSettings(main, sites.length === 1),
    url: textAt(main.config, "baseURL")?.replace(/^\/$/, "") || source.home,
    languages:
      sites.length > 1 ? Object.fromEntries(sites.slice(1).map((site) => [site.key, ownSettings(site)])) : undefined,
    permalink: ourPattern(patternFor(main, firstSection)?.replace(/:sections?\b/, firstSection)),
    feed: {
      aliases: sites.flatMap((site) =>
        ["", ...sectionsOf(content, site).map((section) => `/${section}`)].flatMap((folder) =>
          feedNames(site).map((name) => `${site.prefix}${folder}/${name}`),
        ),
      ),
    },
    redirects: Object.fromEntries(
      sites.flatMap((site) => [
        [`${site.prefix}/`, `${ourPrefix(site)}/`],
        ...sectionsOf(content, site).map((section) => [`${site.prefix}/${section}/`, `${ourPrefix(site)}/archive/`]),
      ]),
    ),
  };
}

function copiesOf(
  source: Source,
  sites: Sites,
  { documents, lists, positions, isIgnored }: Content,
): Reading["copies"] {
  const [main] = sites;
  const bundles = documents.flatMap(({ bundle }) => bundle ?? []);
  const heldFolders = [
    ...lists.filter(({ fields, suffix }) => fields.draft && !suffix).map(({ file }) => posix.dirname(file)),
    ...sites
      .filter(({ isDisabled, contentDir }) => isDisabled && contentDir !== main.contentDir)
      .map(({ contentDir }) => contentDir),
  ];
  const isLoose = (file: string): boolean =>
    !positions.has(file) &&
    !isIgnored(file) &&
    ![...bundles, ...heldFolders].some((folder) => file.startsWith(`${folder}/`));
  const statics = textsAt(main.config, "staticDir");
  return [
    // Themes look here too. Under content/, a picture is published only with a post that shows it.
    ...moved(
      source.files.filter((file) => MEDIA_FILE.test(file)),
      "assets",
      "content",
    ),
    ...(statics.length > 0 ? statics : ["static"]).flatMap((folder) =>
      moved(source.files, folder.replace(/\/$/, ""), "static"),
    ),
    ...sites
      .toSorted((a, b) => a.contentDir.length - b.contentDir.length)
      .flatMap((site) =>
        sites.find(({ contentDir }) => contentDir === site.contentDir) === site
          ? moved(under(source.files, site.contentDir).filter(isLoose), site.contentDir, `static${site.prefix}`)
          : [],
      ),
  ];
}

const termAddressesOf =
  (sites: Sites): TermAddresses =>
  (taxonomy, name, prefix) => {
    const site = sites.find((each) => ourPrefix(each) === prefix) ?? sites[0];
    const pattern =
      textAt(site.config, "permalinks", "term", taxonomy) ??
      textAt(site.config, "permalinks", taxonomy) ??
      `/${taxonomy}/:slug/`;
    const [page, older] = [false, true].map((isOlder) => {
      const slug = pattern.startsWith(`/${taxonomy}/:slug`) ? name : tidyPart(name, site, isOlder);
      const path = tidyPath(
        pattern.replace(/:(slug|title|filename)\w*/, () => slug),
        site,
      );
      return posix.join(site.prefix, "/", path, "/").replaceAll("#", "%23");
    });
    const feeds = [...new Set([page, older])].flatMap((folder) => feedNames(site).map((feed) => folder + feed));
    return taxonomiesOf(sites[0]).includes(taxonomy) ? { page, feeds } : {};
  };

function anchorsOf(site: HugoSite): Anchors {
  const { config } = site;
  const anchorKind =
    textAt(config, "markup", "goldmark", "parser", "autoHeadingIDType") ??
    textAt(config, "markup", "goldmark", "parser", "autoIDType");
  function idOf(text: string): string {
    const letters = anchorKind === "github-ascii" ? text.normalize("NFD").replace(/[^ -~]/g, "") : text;
    return anchorKind === "blackfriday"
      ? dashedWords(text)
      : letters
          .trim()
          .toLowerCase()
          .replace(/[^\p{L}\p{Nd}_ -]/gu, "")
          .replaceAll(" ", "-");
  }
  // Newer releases name a heading after its dashes are typeset.
  const isTypeset = mainSettings(site, true).markdown?.smartPunctuation;
  return { of: (text) => idOf(isTypeset ? typeset(text) : text), former: idOf };
}

/** Hugo shows a footnote whose only mark is in the note itself, which is how some write a note to the whole post. */
const withLoneFootnotesShown = (markdown: string): string =>
  outsideCode(markdown, (prose) =>
    prose.replace(/^(\[\^[^\]\s]+\]):[ \t]*(.*(?:\n(?: {2,}|\t)\S.*)*)/gm, (note, mark: string, text: string) =>
      text.includes(mark) && prose.split(mark).length === note.split(mark).length
        ? `\n${text
            .replaceAll(mark, "")
            .replace(/^[ \t]+/gm, "")
            .trim()}\n`
        : note,
    ),
  );

/** With a render hook for links, an address may name a page as `ref` does, and a link with no text shows that page's title. */
const withHookedLinks = (markdown: string, pageOf: (name: string) => Linked | undefined): string =>
  outsideCode(markdown, (prose) =>
    prose.replace(/(?<!!)\[([^[\]\n]*)\]\(([^\s():#/][^\s():]*)\)/g, (link, words: string, name: string) => {
      const page = pageOf(name);
      return page ? `[${words || escapeMarkdown(page.title ?? name)}](${page.href})` : link;
    }),
  );

const termPageOf = (name: string): string | undefined =>
  /^\/?(tags|categories)(\/[^/#]+)?\/?$/.test(name) ? encodePath(posix.join("/", name.toLowerCase(), "/")) : undefined;

function readHugo(source: Source): Reading {
  const sites = readSites(source);
  const { config } = sites[0];
  const content = readContent(source, sites);
  const { documents, lists, positions, isIgnored } = content;
  const hasHook = source.files.some(
    (file) => file.endsWith("/render-link.html") && /GetPage|\b(rel)?ref\b/i.test(source.read(file)),
  );
  const linkFrom = linker([...documents, ...lists], positions);
  for (const key of ["buildDrafts", "buildFuture", "buildExpired"].filter((each) => flagAt(config, each)))
    source.note("", `With ${key}, Hugo published posts that are held back here. Publish those that you want by hand.`);
  return {
    config,
    settings: settingsOf(source, sites, content),
    documents,
    copies: copiesOf(source, sites, content),
    texts: readData(source, textAt(config, "dataDir") ?? "data").texts,
    termAddresses: termAddressesOf(sites),
    anchors: anchorsOf(sites[0]),
    isAccountedFor: (file) =>
      positions.has(file) ||
      isIgnored(file) ||
      HUGO_CONFIG.test(file) ||
      /^(public|resources|archetypes|config|data|layouts\/_?shortcodes)\//.test(file),
    convert(document) {
      const { body, matter, notes } = document;
      const pageOf = (name: string): Linked | undefined => linkFrom(document, name);
      const param = (name: string): string | undefined =>
        textAt(matter, ...name.split(".")) ?? textAt(config, "params", ...name.split("."));
      const text = withLoneFootnotesShown(hasHook ? withHookedLinks(body, pageOf) : body);
      return convertHugo(text, { linkTo: (name) => pageOf(name)?.href ?? termPageOf(name), param }, notes);
    },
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
