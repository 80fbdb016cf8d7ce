// A blog that has moved before links to its own sections in the spelling of an earlier generator.
import GithubSlugger from "github-slugger";
import { escapeHtml } from "../../base/html.ts";
import { decodePath, splitUrl } from "../../base/paths.ts";
import { addTo } from "../../base/values.ts";
import { eachNode, startOf } from "../../markdown/syntax/nodes.ts";
import { pathBelow } from "../addresses.ts";
import { mapTargets } from "../markup.ts";
import type { Incoming } from "../types.ts";
import { wordsIn } from "./anchors.ts";
import { parsePlaced, type Splice, spliced } from "./tree.ts";

const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
const pageOf = (path: string): string => decodePath(path).replace(/^\/|(\/index)?(\.html|\/)$/g, "");

function withAnchors(markdown: string, wanted: Set<string>): string {
  const ours = new GithubSlugger();
  const headings: { at: number; words: string }[] = [];
  eachNode(parsePlaced(markdown), (node) => {
    if (node.type !== "heading" || !node.children[0]) return;
    const [, words = "", chosen] = /^(.*?)(?:\s*\{#([^\s}]+)[^}]*\})?$/s.exec(wordsIn(node)) ?? [];
    wanted.delete(chosen ?? ours.slug(words));
    headings.push({ at: startOf(node.children[0]), words });
  });
  const splices = [...wanted].flatMap((id): Splice[] => {
    // Generators spell an emoji out, each in its own way.
    const fits = ({ words }: { words: string }): boolean =>
      letters(words) === letters(id) ||
      (/\p{Extended_Pictographic}/u.test(words) && letters(words) !== "" && letters(id).startsWith(letters(words)));
    const [heading, rival] = headings.filter(fits);
    return heading && !rival && !markdown.includes(`"${id}"`)
      ? [[heading.at, heading.at, `<span id="${escapeHtml(id)}"></span>`]]
      : [];
  });
  return spliced(markdown, splices);
}

/** Gives a heading a second anchor where a link means it and no other. */
export function addLinkedAnchors(entries: Incoming[], home: string | undefined): void {
  const byPage = new Map(
    entries.flatMap((entry) =>
      [entry.fields.permalink ?? [], entry.fields.aliases ?? []].flat().map((path) => [pageOf(path), entry]),
    ),
  );
  const wanted = new Map<Incoming, string[]>();
  for (const entry of entries.filter(({ markdown }) => markdown.includes("#"))) {
    mapTargets(entry.markdown, (target) => {
      const [address, id] = [splitUrl(target)[0], target.split("#")[1]];
      const path = address.startsWith("/") ? address : pathBelow(home, address);
      const linked = address === "" ? entry : path && byPage.get(pageOf(path));
      if (id && linked) addTo(wanted, linked, decodePath(id));
      return target;
    });
  }
  for (const [entry, ids] of wanted) entry.markdown = withAnchors(entry.markdown, new Set(ids));
}
