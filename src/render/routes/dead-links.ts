// The links, pictures and anchors of posts that lead nowhere. No page is made for this, and no post is read.

import { closest } from "fastest-levenshtein";
import { advice, type Diagnostic, warning } from "../../base/diagnostics.ts";
import { urlsIn } from "../../base/html-urls.ts";
import { decodePath, folderForm, splitUrl } from "../../base/paths.ts";
import { once } from "../../base/values.ts";
import type { Entry } from "../../content/entry.ts";
import { likelyId, needsNoAnchor } from "../../markdown/anchors.ts";
import { asWritten, nameInUrl } from "../../markdown/markers.ts";
import type { Link } from "../../markdown/transforms/links.ts";
import { linksOf } from "../../site/links.ts";
import type { Target } from "../../site/resolver.ts";
import { SEARCH_FOLDER } from "../addresses.ts";
import type { Context } from "../context.ts";
import type { Route } from "../route.ts";
import type { TemplateNames } from "../templates/names.ts";
import type { Finished } from "./finished.ts";

export interface Findable {
  find(path: string): Route | undefined;
  finished: Map<Entry, Finished>;
  names: TemplateNames;
  /** Paths that have no route yet, and will have one. */
  further?: Set<string>;
}

/** Each takes a look at every id of a page. */
const MOST_SUGGESTIONS = 200;

const OF_FOOTNOTE = /^(fn(ref)?-|footnote-label$)/;
const LOOKS_LIKE_HOST = /^(www\.|[\w-]+(\.[\w-]+)*\.(com|org|net|io|dev|edu|gov|me|co|de|uk)(\/|$))/i;

function remedyFor(url: string): string {
  if (LOOKS_LIKE_HOST.test(url)) return `For another site, start it with https://.`;
  if (/^[^\s/@]+@[^\s/]+\.\w+$/.test(url)) return "For an e-mail address, start it with mailto:.";
  return "Correct it, or add the file. A link to a post's .md file follows the post wherever it moves.";
}

/** The ids that templates give to every page. Of one that is put together, such as `c-{{ n }}`, only the start is known. */
function templateIdTest({ custom }: TemplateNames): (id: string) => boolean {
  const written = [...custom.values()].flatMap(({ source }) => [
    ...source.matchAll(/\b(?:id|name)=["']([^"'{]+)(\{)?/g),
  ]);
  return (id) =>
    id === "Content" || written.some(([, start = "", goesOn]) => (goesOn ? id.startsWith(start) : id === start));
}

export function deadLinks(
  { config, site, links, snippets }: Context,
  { find, finished, names, further }: Findable,
): Diagnostic[] {
  let suggestions = MOST_SUGGESTIONS;
  const isInTemplate = once(() => templateIdTest(names));
  const has = (path: string): boolean => !!find(path) || !!further?.has(folderForm(path));
  // Hosts add the closing slash of a folder.
  const exists = (path: string): boolean =>
    has(path) || has(`${path}/`) || (config.search && path.includes(SEARCH_FOLDER));

  function ofPicture(entry: Entry, { url, line, isStrict }: Link): Diagnostic {
    const hint = "Put it beside the post and write its name, or put it in static/ and start its path with /.";
    const message = `The ${url === entry.fields.audio?.url ? "sound" : "image"} ${asWritten(url)} is missing.`;
    return (isStrict ? warning : advice)("missing-image", message, { file: entry.source, line, hint });
  }

  function ofAnchor(
    entry: Entry,
    { url, line }: Link,
    { entry: other, lostAnchor = "", ids = [] }: Target,
  ): Diagnostic[] {
    const inserted = (other && finished.get(other)?.ids) ?? [];
    if (
      !other ||
      inserted.includes(lostAnchor) ||
      inserted.includes(likelyId(lostAnchor)) ||
      isInTemplate()(lostAnchor)
    )
      return [];
    const others = suggestions-- > 0 ? ids.filter((id) => !OF_FOOTNOTE.test(id)) : [];
    const hint =
      others.length > 0
        ? `The nearest is #${closest(lostAnchor, others)}.`
        : "Correct or remove the part from the # on.";
    const message = `The link to ${asWritten(url)} leads to no part of ${other === entry ? "this page" : other.source}.`;
    return [advice("broken-link", message, { file: entry.source, line, hint })];
  }

  /** A list has no parts but those that its templates give it. */
  function ofListAnchor(entry: Entry, { url, line }: Link, { href, path }: Target): Diagnostic[] {
    const fragment = decodePath(href.split("#")[1] ?? "");
    if (needsNoAnchor(fragment) || (find(path) ?? find(`${path}/`))?.kind !== "page") return [];
    if (isInTemplate()(fragment) || [...names.custom.values()].some(({ source }) => /\bid=["']\{/.test(source)))
      return [];
    const hint = "Remove the part from the # on.";
    return [
      advice("broken-link", `The link to ${asWritten(url)} leads to no part of ${path}.`, {
        file: entry.source,
        line,
        hint,
      }),
    ];
  }

  const ofPath = (entry: Entry, url: string, path: string, line?: number): Diagnostic =>
    advice("broken-link", `The link to ${asWritten(url)} leads nowhere: nothing is published at ${path}.`, {
      file: entry.source,
      line,
      hint: nameInUrl(url) ? "Write the path or the name of a post's file." : remedyFor(splitUrl(url)[0]),
    });

  const inSettings = snippets.flatMap(({ html, where }) =>
    urlsIn(html).flatMap((url) => {
      const { path } = links.ofSettings(url) ?? {};
      const message = `The link to ${asWritten(url)} leads nowhere: nothing is published at ${path}.`;
      return path && !exists(path) ? advice("broken-link", message, { ...where, hint: remedyFor(url) }) : [];
    }),
  );

  const inEntries = [...site.entries, ...site.sharedDrafts].flatMap((entry) => {
    const targets = links.targets.get(entry);
    const shown = finished.get(entry)?.paths;
    const found = (targets ? linksOf(entry, config) : []).flatMap((link) => {
      const target = targets?.get(link.url) as Target;
      if (target.isTold && !link.image) return [];
      if (target.isPlain === "withheld" || link.isUnseen) return [];
      if (link.image && !link.isGuess) return has(target.path) ? [] : ofPicture(entry, link);
      // A shortcode may not show what it was given.
      if (entry.hasInserts && !link.url.startsWith("#") && !link.isEmbed && !shown?.includes(target.path)) return [];
      if (!exists(target.path))
        return link.image ? ofPicture(entry, link) : ofPath(entry, link.url, target.path, link.line);
      return target.lostAnchor ? ofAnchor(entry, link, target) : target.entry ? [] : ofListAnchor(entry, link, target);
    });
    // An embedded note's own links are told of with that note.
    if (!shown || entry.links.some(({ isEmbed }) => isEmbed)) return found;
    const written = new Set([...(targets?.values() ?? [])].map(({ path }) => path));
    const madeUp = shown.filter((path) => !written.has(path) && !exists(path));
    return [...found, ...madeUp.map((path) => ofPath(entry, path, path, entry.calls?.[0]?.line))];
  });
  return [...inSettings, ...inEntries];
}
