import { posix } from "node:path";
import { advice, type Diagnostic, warning } from "../base/diagnostics.ts";
import { urlsIn } from "../base/html-urls.ts";
import { belowHome, decodePath, encodePath, hasScheme, isLocalUrl, splitUrl } from "../base/paths.ts";
import { once } from "../base/values.ts";
import type { Config } from "../config/config.ts";
import { type Entry, POSTS_FOLDER } from "../content/entry.ts";
import { MARKDOWN_FILE } from "../content/names.ts";
import { slugOfTerm } from "../content/slugs.ts";
import { nameInUrl } from "../markdown/markers.ts";
import type { Link } from "../markdown/transforms/links.ts";
import { type Attachment, placeAttachments } from "./attachments.ts";
import { nameFinder } from "./names.ts";
import type { Site } from "./site.ts";
import { termPath } from "./terms.ts";

/** Where a link leads. */
export interface Target {
  /** From the root of the host: encoded, with the sub-path, query and fragment. Or a full URL, as it was written. */
  href: string;
  path: string;
  entry?: Entry;
  /** The source file that is published there. */
  file?: string;
  /** The second path of a file in the folder of an unlisted entry. */
  aside?: string;
  /** There is nothing to link to, so only the link's text is shown. */
  isPlain?: "missing" | "withheld";
}

export interface Links {
  /** For each entry that has local links, their targets by the URL as written. */
  targets: Map<Entry, Map<string, Target>>;
  /** The files under content/ that may be published. */
  attachments: Attachment[];
  /** Those that are, given the paths that the entries with shortcodes or embeds turn out to link to. */
  published(linked: Iterable<string>): Attachment[];
  /** The files that `author.bio` links to. */
  ofBio: string[];
  /** Where `author.avatar` leads, unless that is elsewhere on the web. */
  avatar?: Target;
  /** The target of a URL that starts at the site's root. */
  fromRoot(url: string): Target;
}

type Address = Pick<Config, "base" | "homes" | "markdown" | "author">;

export interface Files {
  /** What content/ holds besides Markdown. */
  content: string[];
  /** The files of static/, by site path. */
  statics: Map<string, string>;
  /** `author.bio` as HTML. */
  bio: string;
}

/** An entry's links, and the files that its front matter names. */
export function linksOf({ links, fields }: Entry, { homes }: Address): Link[] {
  const { image, cover, audio, lines } = fields;
  if (!image && !cover && !audio) return links;
  const named: (Link | undefined)[] = [
    image ? { url: image, line: lines.image ?? 1, image: "other", isStrict: !hasScheme(image) } : undefined,
    cover && { ...cover, image: "markdown" },
    audio && { ...audio, image: "other" },
  ];
  return [...links, ...named.filter((link): link is Link => !!link && isLocalUrl(link.url, homes))];
}

/** Works out what each link in each published entry means. */
export function resolveLinks(site: Site, files: Files, address: Address, diagnostics: Diagnostic[]): Links {
  const { base, homes } = address;
  const isVault = address.markdown.obsidian;
  const withheld = new Set(site.withheld);
  const all = [...site.entries, ...site.withheld];
  const attachments = placeAttachments(files.content, site.owners);
  const isOfShown = ({ owner }: Attachment): boolean => !!owner && !withheld.has(owner);
  const findByName = once(() => nameFinder(all, files.content));
  const tagPaths = once(() => new Set(site.editions.flatMap(({ tags }) => tags.map(({ path }) => path))));
  const attachmentAt = once(
    () =>
      new Map(
        [...attachments.values()]
          .filter((each) => !each.owner || isOfShown(each))
          .flatMap((each) => [each, ...(each.aside ? [{ ...each, path: each.aside, owner: undefined }] : [])])
          .map((each) => [each.path, each]),
      ),
  );
  const entryAt = once(() => new Map(site.entries.map((entry) => [entry.path, entry])));
  const entryFrom = once(() => {
    const bySource = new Map(all.map((entry) => [entry.source.normalize("NFC"), entry]));
    for (const [folder, entry] of site.owners) bySource.set(folder.normalize("NFC"), entry);
    return bySource;
  });
  const basePath = decodePath(base);

  /** From a further language, a link to an original leads to its translation. One to the post's own original does not. */
  function entryMeant(source: string, from: Entry): Entry | undefined {
    const entry = entryFrom().get(source);
    if (entry?.prefix !== "") return entry;
    return site.translationsOf(entry).find((other) => other.prefix === from.prefix && other !== from) ?? entry;
  }

  function at(path: string, suffix: string): Target {
    const entry = entryAt().get(path) ?? entryAt().get(`${path}/`) ?? entryAt().get(path.replace(/index\.html$/, ""));
    const { file, aside } = attachmentAt().get(path) ?? {};
    return { href: base + encodePath(path) + suffix, path, entry, file: files.statics.get(path) ?? file, aside };
  }

  /** Whoever names a file has not linked to the unlisted entry in whose folder it lies. */
  const pathFor = (from: Entry, { path, owner, aside }: Attachment): string =>
    owner?.bundle === from.bundle && from.fields.unlisted ? path : (aside ?? path);

  function fromRoot(url: string): Target {
    const [written, suffix] = splitUrl(url);
    const target = at(posix.normalize(`/${decodePath(written)}`).normalize("NFC"), suffix);
    // An author who typed the sub-path does not want it twice.
    const hasBase = base !== "" && `${target.path}/`.startsWith(`${basePath}/`) && !target.entry && !target.file;
    return hasBase ? at(target.path.slice(basePath.length) || "/", suffix) : target;
  }

  /** Zola's `@/name.md` starts at its content folder, which is content/ here or was copied into content/posts/. */
  function fromZola(name: string): string {
    if (!name.startsWith("@/")) return name;
    const inPosts = `${POSTS_FOLDER}${name.slice(1)}`;
    return entryFrom().has(inPosts) ? `/${inPosts}` : `/content${name.slice(1)}`;
  }

  function resolveName(from: Entry, { url, line, image }: Link, kind: "note" | "tag", name: string): Target {
    const [, suffix] = splitUrl(url);
    const nowhere = (isPlain: Target["isPlain"]): Target => ({
      ...at(`/${name}`, ""),
      entry: undefined,
      file: undefined,
      isPlain,
    });
    const tagPath = termPath(from.prefix, "tags", { name, slug: slugOfTerm(name) });
    if (kind === "tag") return tagPaths().has(tagPath) ? at(tagPath, "") : nowhere("withheld");
    const source = findByName()(name, from)?.normalize("NFC") ?? "";
    const attachment = attachments.get(source);
    const entry = attachment ? attachment.owner : entryMeant(source, from);
    if (entry && withheld.has(entry)) return nowhere("withheld");
    const path = attachment ? pathFor(from, attachment) : entry?.path;
    if (path) return at(path, suffix);
    const details = {
      file: from.source,
      line,
      hint: "Correct the name, or add it to the `aliases` of the note that is meant.",
    };
    // A missing image is told of with the others.
    if (!image)
      diagnostics.push(advice("broken-link", `Nothing is named "${name}", so the link to it is plain text.`, details));
    return nowhere("missing");
  }

  function resolve(from: Entry, link: Link): Target {
    const { url, line, isGuess } = link;
    const named = nameInUrl(splitUrl(url)[0]);
    if (named) return resolveName(from, link, named.kind, named.name);
    const below = belowHome(url, homes);
    if (below !== undefined) {
      const target = fromRoot(below);
      // The same host may serve more than the blog, which a preview at another address should still link to.
      return target.entry || target.file ? target : { ...target, href: url };
    }
    const [written, suffix] = splitUrl(url);
    const name = fromZola(decodePath(written).normalize("NFC").replaceAll("\\", "/"));
    if (name === "") return at(from.path, suffix);
    const isRooted = name.startsWith("/");
    const isMarkdown = MARKDOWN_FILE.test(name);
    const warn = (message: string, hint: string): unknown =>
      isGuess || diagnostics.push(warning("broken-link", message, { file: from.source, line, hint }));

    if (!isRooted || isMarkdown) {
      const folder = isRooted ? (name.startsWith("/content/") ? "." : "content") : posix.dirname(from.source);
      const source = posix.join(folder.normalize("NFC"), name).replace(/\/$/, "");
      const attachment = attachments.get(source);
      const entry = attachment ? attachment.owner : entryMeant(source, from);
      // Obsidian writes the shortest path that is unique, in Markdown's own links too.
      const isForVault = isVault && (entry ? withheld.has(entry) : !attachment && findByName()(name, from));
      if (isForVault) return resolveName(from, link, "note", entry?.source ?? name);
      if (entry && withheld.has(entry)) {
        const status = site.statusOf(entry) === "draft" ? "a draft" : "scheduled for later";
        warn(`The link to ${name} leads nowhere yet: ${entry.source} is ${status}.`, "Publish it, or remove the link.");
      } else if (attachment) return at(pathFor(from, attachment), suffix);
      else if (entry) return at(entry.path, suffix);
      else if (source.startsWith("static/") && files.statics.has(source.slice(6))) return at(source.slice(6), suffix);
      else if (isMarkdown && !files.statics.has(name)) {
        warn(
          `The link to ${name} leads nowhere: there is no ${source}.`,
          "Write the path from this file to the other.",
        );
      }
    }
    if (isRooted) return fromRoot(url);
    return at(posix.join(from.path.replace(/[^/]*$/, ""), name, /(^|\/)\.\.?$/.test(name) ? "/" : ""), suffix);
  }

  const targets = new Map<Entry, Map<string, Target>>();
  // In a vault, a file that only a comment names must stay as private as the comment.
  const sure = new Set(isVault ? [] : [...attachments.values()].filter(isOfShown).map(({ path }) => path));
  const possible: string[] = [];
  for (const entry of site.entries) {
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

  const ofSettings = (url: string): Target | undefined =>
    isLocalUrl(url, homes) ? fromRoot(belowHome(url, homes) ?? url) : undefined;
  const avatar = ofSettings(address.author?.avatar?.replace(/^\.?\/?(static|content)\//, "/") ?? "");
  const ofBio = urlsIn(files.bio).flatMap((url) => ofSettings(url) ?? []);
  for (const { path } of avatar ? [avatar, ...ofBio] : ofBio) sure.add(path);
  const published = (linked: Iterable<string>): Attachment[] =>
    files.content.length === 0
      ? []
      : [...new Set([...sure, ...linked])].flatMap((path) => attachmentAt().get(path) ?? []);
  return {
    targets,
    attachments: published(possible),
    published,
    avatar,
    ofBio: ofBio.flatMap(({ file }) => file ?? []),
    fromRoot,
  };
}
