// The text of each post on the old site, without what its theme put round it.
import type { Element } from "hast";
import { toHtml } from "hast-util-to-html";
import { decodePath } from "../../base/paths.ts";
import { classesOf } from "../../markdown/tree.ts";
import { charactersIn, descendantsOf, elementsIn, parseHtml } from "../../web/html-nodes.ts";
import { commonest } from "../addresses.ts";
import { removeAll } from "../html/select.ts";
import { wordsOf } from "./compare.ts";
import { type Contents, contentsOf } from "./contents.ts";

const HOLDS_TEXT = /^(div|article|section|main|td)$/;
const FURNITURE =
  /^(nav|header|footer|form|time|script|h1)$|(^|[-_])(toc|share|related|comments?|meta|tags|lineno|gutter)($|[-_])/i;
/** Enough posts to tell where a theme puts the text. */
const SAMPLE = 30;
/** With fewer pages, what they share may be the writer's. */
const FEWEST_TO_COMPARE = 4;

const signOf = (node: Element): string => `${node.tagName}.${classesOf(node).join(".")}`;

/** The innermost element that has nearly all of a post's words. */
function holderOf(top: Element, text: string): Element {
  const words = [...new Set(wordsOf(text))];
  const holds = (node: Element): boolean => {
    const all = wordsOf(charactersIn(node)).join("");
    return words.filter((word) => all.includes(word)).length >= 0.9 * words.length;
  };
  let holder = top;
  for (let node: Element | undefined = top; node; node = elementsIn(node).find(holds))
    if (HOLDS_TEXT.test(node.tagName)) holder = node;
  return holder;
}

function within(page: Element, sign: string | undefined, path: string): Contents | undefined {
  const holder = descendantsOf(page).find((node) => signOf(node) === sign);
  if (!holder) return undefined;
  const leadsToItself = ({ properties: { href } }: Element): boolean =>
    path.length > 1 && decodePath(String(href)).endsWith(path);
  const isFurniture = (node: Element): boolean =>
    leadsToItself(node) ||
    [node.tagName, String(node.properties.id), ...classesOf(node)].some((name) => FURNITURE.test(name));
  removeAll(holder, descendantsOf(holder).filter(isFurniture));
  return contentsOf(toHtml(holder));
}

/** Learns from old pages, each with the text of the new one, where the theme put a post. Gives what that holds on a page. */
export function postFinder(
  pairs: { read(): string; text: string }[],
): (html: string, path: string) => Contents | undefined {
  const sample = pairs.toSorted((a, b) => b.text.length - a.text.length).slice(0, SAMPLE);
  const sign = commonest(sample.map(({ read, text }) => signOf(holderOf(parseHtml(read()), text))));
  return (html, path) => within(parseHtml(html), sign, path);
}

/** What most old pages have, and a new one lacks, came from the theme. */
export function ofTheme(missing: string[][]): Set<string> {
  const counts = new Map<string, number>();
  for (const each of missing.flat()) counts.set(each, (counts.get(each) ?? 0) + 1);
  const most = Math.max(FEWEST_TO_COMPARE - 1, missing.length / 2);
  return new Set([...counts].filter(([, count]) => count > most).map(([each]) => each));
}
