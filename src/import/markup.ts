// Small pieces of Markdown and HTML that several importers write.
import { escapeHtml } from "../base/html.ts";
import { MARKDOWN_CODE } from "../base/markdown-code.ts";
import { type Formula, findFormulas, texLikeness } from "../markdown/math/find.ts";
import { spliced } from "./syntax/tree.ts";

export function fence(code: string, language = "", indent = ""): string {
  const longest = (code.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const ticks = "`".repeat(longest + 1);
  return `${indent}${ticks}${language}\n${code.replace(/^[ \t]*\n|\s+$/g, "")}\n${indent}${ticks}`;
}

/** In a <pre> an empty line shows, but to Markdown it ends the HTML. */
export const withEmptyLinesAsEntities = (html: string): string => html.replace(/\n(?=[ \t]*\n)/g, "&#10;");

export const htmlLink = (address: string): string => `<a href="${escapeHtml(address)}">${escapeHtml(address)}</a>`;

export type Arguments = Record<string, string | undefined>;

/** The arguments of a shortcode: `name="value"` by name, and the others by their place, from 0. */
export function argumentsIn(text: string): Arguments {
  const found: Arguments = Object.create(null);
  let place = 0;
  for (const [, name, ...values] of text.matchAll(
    /(?:([\w-]+)\s*=\s*)?(?:"((?:[^"\\]|\\.)*)"|'((?:\\'|[^'])*)'|`([^`]*)`|([^\s,]\S*))/g,
  )) {
    found[name?.toLowerCase() ?? place++] = values.find((value) => value !== undefined)?.replace(/\\(["'])/g, "$1");
  }
  return found;
}

/** Changes some Markdown with its code out of sight. `reveal` puts the code back into a part of it. */
export function outsideCode(
  markdown: string,
  change: (text: string, reveal: (part: string) => string) => string,
): string {
  const hidden: string[] = [];
  const reveal = (part: string): string => part.replace(/\uFDE8(\d+)\uFDE9/g, (match, index) => hidden[index] ?? match);
  return reveal(
    change(
      markdown.replace(MARKDOWN_CODE, (code) => `\uFDE8${hidden.push(code) - 1}\uFDE9`),
      reveal,
    ),
  );
}

export const proseOf = (markdown: string): string => markdown.replace(MARKDOWN_CODE, "");

const TARGET =
  /(\]\(\s*<?|^ {0,3}\[[^\]\n]+\]:\s*<?|\b(?:src|href|poster)=["'])((?<=\(<)[^<>\n]+(?=>)|(?:\\.|[^\s()<>"'\\]|\([^\s()]*\))+)/gm;

/** Changes where the links and images of some Markdown lead. */
export const mapTargets = (markdown: string, change: (target: string, isImage: boolean) => string): string =>
  outsideCode(markdown, (text) =>
    text.replace(TARGET, (_, opening: string, target: string, at: number) => {
      const before = text.slice(Math.max(0, at - 2000), at);
      const isImage = opening.startsWith("]") ? /!\[(\\.|[^\]\\])*$/.test(before) : /<img\s[^<>]*$/i.test(before);
      return opening + change(target, isImage);
    }),
  );

export const shorten = (text: string, most = 70): string =>
  text.replace(/\s+/g, " ").replace(new RegExp(`(?<=^.{${most}}).+`, "u"), "…");

/** The formulas of a text that has no code in it. */
export const formulasIn = (prose: string): Formula[] =>
  /[$\\]/.test(prose) ? findFormulas({ text: prose, zoneAt: () => undefined }) : [];

export const withoutFormulas = (prose: string): string =>
  spliced(
    prose,
    formulasIn(prose).map(({ start, end }) => [start, end, " "]),
  );

/** Whether it has a formula that cannot be prices or the variables of a shell. */
export const hasSureFormula = (prose: string): boolean =>
  formulasIn(prose).some(
    ({ tex, isDisplay, bracket }) =>
      bracket?.isSure ||
      (!bracket && /^[a-z](\(\w\))?$/i.test(tex)) ||
      (/[\\^_=]/.test(tex) && /[\p{L}\d]/u.test(tex) && (isDisplay || texLikeness(tex, false) === "sure")),
  );
