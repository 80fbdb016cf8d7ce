// The links of all published entries, and the files that are published for their sake.
import type { Diagnostic } from "../base/diagnostics.ts";
import { urlsIn } from "../base/html-urls.ts";
import { belowHome, encodePath, hasScheme, isLocalUrl, splitUrl } from "../base/paths.ts";
import { once } from "../base/values.ts";
import type { Entry } from "../content/entry.ts";
import { MARKDOWN_FILE } from "../content/names.ts";
import { nameInUrl } from "../markdown/markers.ts";
import type { Link } from "../markdown/transforms/links.ts";
import type { Attachment } from "./attachments.ts";
import { type Address, createResolver, type Files, type Target } from "./resolver.ts";
import type { Site } from "./site.ts";

export interface Links {
  /** For each entry that has local links, their targets by the URL as written. */
  targets: Map<Entry, Map<string, Target>>;
  /** The files under content/ that may be published. */
  attachments: Attachment[];
  /** Those that are, given the paths that the entries with shortcodes or embeds turn out to link to. */
  published(linked: Iterable<string>): Attachment[];
  /** The files that the Markdown in blog.yaml links to. */
  ofSnippets: string[];
  /** Where `author.avatar` leads, unless that is elsewhere on the web. */
  avatar?: Target;
  /** The target of a URL that starts at the site's root. */
  fromRoot(url: string): Target;
  /** The same for one in blog.yaml, which may also name a page by its file. Undefined if it leads elsewhere. */
  ofSettings(url: string, prefix?: string): Target | undefined;
  /** The same for one that a template names: from beside the entry that it shows, or else from the top of content/. */
  ofTemplate(url: string, beside?: Entry): Target;
}

/** Stands for a text that has no file under content/. Its links start at the top of that folder. */
export const atTop = (prefix = ""): Entry =>
  ({ source: "content/index.md", path: "/", prefix, fields: { lines: {} } }) as Entry;

/** People name a file by its path in the blog too. */
const withoutTopFolder = (url: string): string => url.replace(/^\.?\/?(static|content)\//, "/");

/** An entry's links, and the files that its front matter names. */
export function linksOf({ links, fields }: Entry, { homes }: Address): Link[] {
  const { image, cover, coverCaptionHtml = "", audio, lines } = fields;
  if (!image && !cover && !audio) return links;
  const named: (Link | undefined)[] = [
    image
      ? { url: image, line: lines.image ?? 1, image: "other", isStrict: !hasScheme(image) && !nameInUrl(image) }
      : undefined,
    cover && { ...cover, image: "markdown" },
    ...(cover ? urlsIn(coverCaptionHtml).map((url) => ({ url, line: cover.line })) : []),
    audio && { ...audio, image: "other" },
  ];
  return [...links, ...named.filter((link): link is Link => !!link && isLocalUrl(link.url, homes))];
}

/** `snippets` is the HTML of all the Markdown in blog.yaml. */
export function resolveLinks(
  site: Site,
  files: Files,
  snippets: string,
  address: Address,
  diagnostics: Diagnostic[],
): Links {
  const { homes } = address;
  const { resolve, fromRoot, attachmentAt } = createResolver(site, files, address, diagnostics);
  const quietly = once(() => createResolver(site, files, address, []).resolve);
  const targets = new Map<Entry, Map<string, Target>>();
  // In a vault, a file that only a comment names must stay as private as the comment.
  const owned = address.markdown.obsidian ? [] : [...attachmentAt().values()].filter(({ owner }) => owner);
  const sure = new Set(owned.map(({ path }) => path));
  // A draft in the folder of a public page keeps the files that it alone links to. A translation of that page does not.
  const folders = [...site.owners].filter(([, owner]) => !site.holdOf(owner)).map(([folder]) => folder);
  for (const draft of owned.length > 0 ? site.withheld : [])
    if (folders.some((folder) => folder !== draft.bundle && draft.source.startsWith(`${folder}/`)))
      for (const link of linksOf(draft, address)) sure.delete(quietly()(draft, link).path);
  const possible: string[] = [];
  for (const entry of [...site.entries, ...site.sharedDrafts]) {
    const links = linksOf(entry, address);
    if (links.length === 0) continue;
    const resolved = new Map(links.map((link) => [link.url, resolve(entry, link)]));
    targets.set(entry, resolved);
    for (const [index, { url }] of links.entries()) {
      const { path, file } = resolved.get(url) as Target;
      // A template may show what it is given, or not. The files of the front matter come after those of the text.
      if (file && entry.hasInserts && index < entry.links.length) possible.push(path);
      else if (file) sure.add(path);
    }
  }

  function ofSettings(url: string, prefix = ""): Target | undefined {
    if (!isLocalUrl(url, homes)) return undefined;
    const target = fromRoot(belowHome(url, homes) ?? url);
    const source = `content${target.path.replace(/^\/content\//, "/")}`;
    const isThere = (each: Entry): boolean => each.source === source;
    const isFile = MARKDOWN_FILE.test(source) && !target.file;
    if (isFile && site.withheld.some(isThere)) return { ...target, isPlain: "withheld" };
    const entry = isFile && site.entries.find(isThere);
    const meant =
      entry && (site.translationsOf(entry).find((other) => entry.prefix === "" && other.prefix === prefix) ?? entry);
    return meant ? fromRoot(encodePath(meant.path) + splitUrl(url)[1]) : target;
  }
  function ofTemplate(url: string, beside?: Entry): Target {
    const link = { url: withoutTopFolder(url), line: 1 };
    const near = beside && quietly()(beside, link);
    return near?.file || near?.entry ? near : quietly()(atTop(beside?.prefix), link);
  }
  const avatar = ofSettings(withoutTopFolder(address.author?.avatar ?? ""));
  const ofSnippets = urlsIn(snippets).flatMap((url) => ofSettings(url) ?? []);
  for (const { path } of avatar ? [avatar, ...ofSnippets] : ofSnippets) sure.add(path);
  const published = (linked: Iterable<string>): Attachment[] =>
    files.content.length === 0
      ? []
      : [...new Set([...sure, ...linked])].flatMap((path) => attachmentAt().get(path) ?? []);
  return {
    targets,
    attachments: published(possible),
    published,
    avatar,
    ofSnippets: ofSnippets.flatMap(({ file }) => file ?? []),
    fromRoot,
    ofSettings,
    ofTemplate,
  };
}
