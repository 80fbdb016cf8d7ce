// Where a link leads: a path, an address, a wikilink or a `ref`, in the text or in front matter.
import { posix } from "node:path";
import { advice, type Diagnostic, warning } from "../base/diagnostics.ts";
import { belowHome, decodePath, encodePath, splitUrl } from "../base/paths.ts";
import { once } from "../base/values.ts";
import type { Config } from "../config/config.ts";
import { type Entry, POSTS_FOLDER } from "../content/entry.ts";
import { MARKDOWN_FILE } from "../content/names.ts";
import { termPath } from "../content/placing.ts";
import { slugOfTerm } from "../content/slugs.ts";
import { type Anchors, findAnchor, likelyId, needsNoAnchor } from "../markdown/anchors.ts";
import { nameInUrl } from "../markdown/markers.ts";
import type { Link } from "../markdown/transforms/links.ts";
import { type Attachment, placeAttachments } from "./attachments.ts";
import { allTerms } from "./edition.ts";
import { nameFinder, refFinder } from "./names.ts";
import type { Site } from "./site.ts";

/** Where a link leads. */
export interface Target {
  /** From the root of the host: encoded, with the sub-path, query and fragment. Or a full URL, as it was written. */
  href: string;
  path: string;
  entry?: Entry;
  /** The source file that is published there. */
  file?: string;
  /** That of the draft which links to it, where its copies go too. */
  folder?: string;
  /** The second path of a file in the folder of an unlisted entry. */
  aside?: string;
  /** There is nothing to link to, so only the link's text is shown. */
  isPlain?: "missing" | "withheld";
  /** The fragment, if the entry's own text has no such part. */
  lostAnchor?: string;
  /** The ids that it does have. */
  ids?: string[];
  /** The writer has been told that it leads nowhere. */
  isTold?: boolean;
}

export type Address = Pick<Config, "base" | "homes" | "markdown" | "author">;

/** Empty where there is nothing to link to. */
export const hrefOfTarget = ({ href, isPlain }: Target): string => (isPlain ? "" : href);

export interface Files {
  /** What content/ holds besides Markdown. */
  content: string[];
  /** The notes that are passed over for their names. */
  skipped: string[];
  /** The files of static/, by site path. */
  statics: Map<string, string>;
  anchorsOf(entry: Entry): Anchors;
}

export interface Resolver {
  resolve(from: Entry, link: Link): Target;
  /** The target of a URL that starts at the site's root. */
  fromRoot(url: string): Target;
  /** The files under content/ that a link can lead to, by site path. */
  attachmentAt(): Map<string, Attachment>;
}

const SKIPPED = "is not published, since its name or its folder's starts with _";
const SKIPPED_HINT = "Rename it, or remove the link.";

export function createResolver(site: Site, files: Files, address: Address, diagnostics: Diagnostic[]): Resolver {
  const { base, homes } = address;
  const isVault = address.markdown.obsidian;
  const withheld = new Set(site.withheld);
  const all = [...site.entries, ...site.withheld];
  const attachments = placeAttachments(files.content, site.owners);
  const isOfShown = ({ owner }: Attachment): boolean => !!owner && !withheld.has(owner);
  const findByName = once(() => nameFinder(all, files.content));
  const findSkipped = once(() => nameFinder([], files.skipped));
  const findByRef = once(() => refFinder(all));
  const tagPaths = once(() => new Set(allTerms(site.editions, "tags").map(({ path }) => path)));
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

  /** A translation has other ids. Where it has the same headings, the one in the same place is meant, and else the original. */
  function withAnchor(target: Target, original = target.entry): Target {
    const [, address = "", fragment = ""] = /^([^#]*)#(.*)/s.exec(target.href) ?? [];
    const { entry } = target;
    if (!entry || !original || needsNoAnchor(fragment)) return target;
    const anchors = files.anchorsOf(entry);
    const to = (id: string): Target =>
      id === decodePath(fragment) ? target : { ...target, href: id ? `${address}#${encodePath(id)}` : address };
    const id = findAnchor(anchors, fragment, entry.title);
    if (id !== undefined) return to(id);
    const theirs = original !== entry && !withheld.has(original) ? files.anchorsOf(original) : undefined;
    const theirId = theirs && findAnchor(theirs, fragment, original.title);
    if (!theirs || theirId === undefined) return { ...target, lostAnchor: decodePath(fragment), ids: anchors.ids };
    const outlineOf = ({ headings }: Anchors): string => headings.map(({ depth }) => depth).join();
    const twin =
      outlineOf(theirs) === outlineOf(anchors) &&
      anchors.headings[theirs.headings.findIndex((each) => each.id === theirId)];
    return twin ? to(twin.id) : theirId ? at(original.path, `#${encodePath(theirId)}`) : to("");
  }

  const nowhere = (name: string, isPlain: Target["isPlain"]): Target => ({
    ...at(`/${name}`, ""),
    entry: undefined,
    file: undefined,
    isPlain,
  });

  /** What a source file is published as. Undefined if there is no such file. */
  function ofSource(from: Entry, source: string, suffix: string): Target | Entry | undefined {
    const attachment = attachments.get(source);
    if (attachment?.owner && from.isSharedDraft && attachment.owner.bundle === from.bundle)
      return { ...at(attachment.path, suffix), file: attachment.file };
    const entry = attachment ? attachment.owner : entryMeant(source, from);
    if (entry && withheld.has(entry)) return entry;
    if (attachment) return at(pathFor(from, attachment), suffix);
    return entry && withAnchor(at(entry.path, suffix), entryFrom().get(source));
  }
  const isWithheld = (found: Target | Entry | undefined): found is Entry => !!found && "source" in found;
  const whyWithheld = (entry: Entry): string =>
    `${entry.source} is ${site.statusOf(entry) === "draft" ? "a draft" : "scheduled for later"}`;

  function resolveNote(from: Entry, { url, line, image }: Link, name: string): Target {
    const found = ofSource(from, findByName()(name, from)?.normalize("NFC") ?? "", splitUrl(url)[1]);
    if (isWithheld(found)) return nowhere(name, "withheld");
    if (found?.lostAnchor)
      return { ...found, href: `${splitUrl(found.href)[0]}#${encodePath(likelyId(found.lostAnchor))}` };
    if (found) return found;
    const skipped = findSkipped()(name, from);
    const [cause, hint] = skipped
      ? [`${skipped} ${SKIPPED}`, SKIPPED_HINT]
      : [`Nothing is named "${name}"`, "Correct the name, or add it to the `aliases` of the note that is meant."];
    // A missing image is told of with the others.
    if (!image)
      diagnostics.push(
        advice("broken-link", `${cause}, so the link to it is plain text.`, { file: from.source, line, hint }),
      );
    return { ...nowhere(name, "missing"), isTold: !image };
  }

  /** `name` may end in a line with the language that is wanted. What is no file may be one of the lists. */
  function resolveRef(from: Entry, { url, line }: Link, written: string, rest: string): Target {
    const [name = "", language] = written.split("\n");
    const suffix = splitUrl(url)[1];
    const source = name ? (findByRef()(name, from) ?? findByName()(posix.basename(name), from)) : from.source;
    const original = entryFrom().get(source?.normalize("NFC") ?? "");
    const wanted =
      original && language && [original, ...site.translationsOf(original)].find((each) => each.language === language);
    const found =
      wanted && !withheld.has(wanted)
        ? withAnchor(at(wanted.path, suffix), original)
        : ofSource(from, source?.normalize("NFC") ?? "", suffix);
    if (isWithheld(found)) {
      const details = { file: from.source, line, hint: "Publish it, or remove the link." };
      diagnostics.push(advice("broken-link", `${whyWithheld(found)}, so the link to it is plain text.`, details));
      return nowhere(name, "withheld");
    }
    if (found) return rest ? at(posix.join(found.path, rest), suffix) : found;
    const list = posix.join("/", name.replace(/_index(\.\w+)*$/, "").replace(MARKDOWN_FILE, ""), "/");
    return at(from.prefix + (list === "/posts/" ? "/" : list) + rest, suffix);
  }

  function resolveTag(from: Entry, name: string): Target {
    const path = termPath(from.prefix, "tags", { slug: slugOfTerm(name) });
    return tagPaths().has(path) ? at(path, "") : nowhere(name, "withheld");
  }

  /** A path from the post's file, or to a Markdown file. Undefined if it is to be read as an address. */
  function resolveFile(from: Entry, link: Link, name: string, asAddress: () => Target): Target | undefined {
    const { url, line, isGuess } = link;
    function told(target: Target, cause: string, hint: string): Target {
      const message = `The link to ${name} leads nowhere${cause}.`;
      if (!isGuess) diagnostics.push(warning("broken-link", message, { file: from.source, line, hint }));
      return { ...target, isTold: !isGuess };
    }
    const suffix = splitUrl(url)[1];
    const folder = name.startsWith("/") ? (name.startsWith("/content/") ? "." : "content") : posix.dirname(from.source);
    const source = posix.join(folder.normalize("NFC"), name).replace(/\/$/, "");
    const found = ofSource(from, source, suffix);
    if (found && !isWithheld(found)) return found;
    if (isVault && found) return nowhere(name, "withheld");
    if (found) return told(nowhere(name, "withheld"), ` yet: ${whyWithheld(found)}`, "Publish it, or remove the link.");
    // Obsidian writes the shortest path that is unique, in Markdown's own links too.
    if (isVault && findByName()(name, from)) return resolveNote(from, link, name);
    if (source.startsWith("static/") && files.statics.has(source.slice(6))) return at(source.slice(6), suffix);
    if (!MARKDOWN_FILE.test(name) || files.statics.has(name)) return undefined;
    return source.includes("/_")
      ? told(nowhere(name, "withheld"), `: ${source} ${SKIPPED}`, SKIPPED_HINT)
      : told(asAddress(), `: there is no ${source}`, "Write the path from this file to the other.");
  }

  function resolve(from: Entry, link: Link): Target {
    const { url } = link;
    const named = nameInUrl(url);
    if (named?.kind === "ref") return resolveRef(from, link, named.name, named.rest);
    if (named) return named.kind === "tag" ? resolveTag(from, named.name) : resolveNote(from, link, named.name);
    const below = belowHome(url, homes);
    if (below !== undefined) {
      const target = withAnchor(fromRoot(below));
      // The same host may serve more than the blog, which a preview at another address should still link to.
      return target.entry || target.file ? target : { ...target, href: url };
    }
    const [written, suffix] = splitUrl(url);
    const name = fromZola(decodePath(written).normalize("NFC").replaceAll("\\", "/"));
    if (name === "") return withAnchor(at(from.path, suffix));
    const isRooted = name.startsWith("/");
    function asAddress(): Target {
      const path = posix.join(from.path.replace(/[^/]*$/, ""), name, /(^|\/)\.\.?$/.test(name) ? "/" : "");
      return withAnchor(isRooted ? fromRoot(url) : at(path, suffix));
    }
    return ((!isRooted || MARKDOWN_FILE.test(name)) && resolveFile(from, link, name, asAddress)) || asAddress();
  }

  /** A draft's files lie under its own secret address, and so do the copies of any picture. */
  function withinDraft(from: Entry, target: Target): Target {
    const { file, href } = target;
    if (!file?.startsWith("content/")) return { ...target, folder: from.path };
    const isOwn = !!from.bundle && file.startsWith(`${from.bundle}/`);
    const path = (from.path + (isOwn ? posix.relative(from.bundle ?? "", file) : file)).normalize("NFC");
    attachmentAt().set(path, { file, path });
    return { ...at(path, splitUrl(href)[1]), folder: from.path };
  }

  return {
    resolve: (from, link) => (from.isSharedDraft ? withinDraft(from, resolve(from, link)) : resolve(from, link)),
    fromRoot,
    attachmentAt,
  };
}
