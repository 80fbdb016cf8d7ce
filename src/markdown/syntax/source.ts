// Syntax that the parsers lack, or read otherwise than writers mean, is dealt with in the text before the last parse.
// So it is written once, and is the same on both parsers. Each node keeps the line that the writer sees it on.
import type { Root, RootContent } from "mdast";
import { lineCounter } from "../../base/lines.ts";
import { once } from "../../base/values.ts";
import type { PostState } from "../post-state.ts";
import { keepQuotedQuotes, markRawCode, type Zone, zonesOf } from "./code.ts";
import { type Comments, restoreComments, takeComments, withoutStandIns } from "./comments.ts";
import { marginAt } from "./margins.ts";
import { eachNode, replaceNodes } from "./nodes.ts";
import type { Parse } from "./parser.ts";

export interface Edit {
  start: number;
  end: number;
  text: string;
  /** The line that its text was moved from. */
  line?: number;
}

/** A post's Markdown as it stands. It is parsed only when a step asks. */
export interface Source {
  text: string;
  tree(): Root;
  /** The line that stood at an offset before any edit. */
  lineAt(offset: number): number;
  zoneAt(offset: number): Zone | undefined;
  /** For a step that takes a piece of the text for itself: what earlier steps hid is back, but no comment. */
  asWritten(piece: string): string;
  /** Hides a stretch of the text from the parser. These nodes take its place in the tree. */
  hold(start: number, end: number, nodes: RootContent[], isBlock?: boolean): Edit;
  /** The same for HTML that stands between blocks, and ends the paragraph or list above it. */
  holdBetweenBlocks(start: number, end: number, html: string): Edit;
}

/** Returns its edits in the order of the text. */
export type SourceStep = (source: Source, post: PostState) => Edit[] | Promise<Edit[]>;

/** Tells the writer of something in the last parse, and changes nothing. */
export type Check = (source: Source, post: PostState) => void;

/** Changes the tree before the user's plugins get it. */
export type TreeStep = (tree: Root, post: PostState) => void | Promise<void>;

// Unicode sets these aside for a program's own use. To a parser they are letters.
const [OPEN, CLOSE, LINE] = ["\uFDD0", "\uFDD1", "\uFDD2"];
const HELD = new RegExp(`${OPEN}(\\d+)${CLOSE}(?:\\s*${LINE})*`, "g");

const HELD_IN_HTML = new RegExp(`<!--${HELD.source}-->|${HELD.source}`, "g");

/** Ends a bare link, and is then dropped. */
export const LINK_END = "<\uFDD3";

interface Held {
  written: string;
  nodes: RootContent[];
  /** Alone in a paragraph, it takes the paragraph's place. */
  isBlock?: boolean;
}

const asWritten = (text: string, held: Held[]): string =>
  text
    .replaceAll(LINK_END, "")
    .replace(HELD, (match, index) => (held[index] ? asWritten(held[index].written, held) : match));

/** `lines` has the first number of each line, once an edit has made a difference to that. */
function openSource(text: string, parse: Parse, held: Held[], lines?: number[]): Source {
  const lineOf = lineCounter(text);
  const lineAt = (offset: number): number => lines?.[lineOf(offset) - 1] ?? lineOf(offset);
  const tree = once(() => {
    const parsed = parse(text);
    if (text.includes("</")) markRawCode(parsed);
    if (text.includes('\\"')) keepQuotedQuotes(parsed, text);
    if (lines)
      eachNode(parsed, ({ position }) => {
        for (const point of position ? [position.start, position.end] : []) point.line = lineAt(point.offset ?? 0);
      });
    return parsed;
  });
  const zones = once(() => zonesOf(tree(), text.length));
  const pointAt = (offset: number) => ({ line: lineAt(offset), column: 1, offset });
  return {
    text,
    tree,
    lineAt,
    asWritten: (piece) => withoutStandIns(asWritten(piece, held)),
    zoneAt: (offset) => zones()(offset),
    holdBetweenBlocks(start, end, value) {
      const { text: inside } = this.hold(start, end, [{ type: "html", value }]);
      return { start, end, text: `<!--${inside}-->` };
    },
    hold(start, end, nodes, isBlock) {
      const written = text.slice(start, end);
      for (const node of nodes) if (node.type !== "text") node.position = { start: pointAt(start), end: pointAt(end) };
      const moreLines = written.split("\n").length - 1;
      const filler = moreLines > 0 ? `\n${marginAt(text, start)}${LINE}`.repeat(moreLines) : "";
      return { start, end, text: `${OPEN}${held.push({ written, nodes, isBlock }) - 1}${CLOSE}${filler}` };
    },
  };
}

/** The edits that a pattern's matches call for, outside the zones that are `spared`. */
export function editMatches(
  { text, zoneAt }: Source,
  pattern: RegExp,
  spared: Zone[],
  edit: (match: RegExpExecArray, start: number, end: number) => Edit | Edit[] | undefined,
): Edit[] {
  return [...text.matchAll(pattern)].flatMap((match) =>
    spared.includes(zoneAt(match.index) as Zone) ? [] : (edit(match, match.index, match.index + match[0].length) ?? []),
  );
}

function applyEdits({ text, lineAt }: Source, edits: Edit[]): { text: string; lines: number[] } {
  const lines = [lineAt(0)];
  let edited = "";
  let at = 0;
  for (const edit of [...edits, { start: text.length, end: text.length, text: "" }]) {
    const { start, end, line }: Edit = edit;
    if (start < at) continue;
    const kept = text.slice(at, start);
    for (const { index } of kept.matchAll(/\n/g)) lines.push(lineAt(at + index + 1));
    for (let more = 1, count = edit.text.split("\n").length; more < count; more++)
      lines.push(line ?? Math.min(lineAt(start) + more, lineAt(end)));
    edited += kept + edit.text;
    at = end;
  }
  return { text: edited, lines };
}

function restore(tree: Root, held: Held[]): void {
  const blocks = new Set(held.flatMap(({ nodes, isBlock }) => (isBlock ? nodes : [])));

  replaceNodes(tree, (node) => {
    if (node.type === "text") {
      return node.value
        .replaceAll(LINK_END, "")
        .split(HELD)
        .flatMap((piece, place) =>
          place % 2 ? (held[Number(piece)]?.nodes ?? []) : piece ? [{ ...node, value: piece }] : [],
        );
    }
    if (node.type === "html") {
      node.value = node.value.replace(HELD_IN_HTML, (match, inComment, bare) => {
        const { nodes = [] } = held[inComment ?? bare] ?? {};
        return nodes.every((each) => each.type === "html") ? nodes.map((each) => each.value).join("") : match;
      });
    }
    for (const [key, value] of Object.entries(node)) {
      if (typeof value === "string" && key !== "type") Object.assign(node, { [key]: asWritten(value, held) });
    }
    if (node.type !== "paragraph") return undefined;
    const shown = node.children.filter((child) => child.type !== "text" || child.value.trim());
    return shown.every((child) => blocks.has(child)) ? shown : undefined;
  });
}

/** Runs the steps in turn, and parses what they leave. `comments` are those that were taken out of the text. */
export async function readSource(
  parse: Parse,
  { steps, checks }: { steps: SourceStep[]; checks: Check[] },
  post: PostState,
  comments: Comments,
): Promise<Root> {
  const held: Held[] = [];
  let source = openSource(post.markdown, parse, held);
  for (const step of steps) {
    const edits = await step(source, post);
    if (edits.length === 0) continue;
    const { text, lines } = applyEdits(source, edits);
    source = openSource(text, parse, held, lines.every((line, index) => line === index + 1) ? undefined : lines);
  }
  for (const check of checks) check(source, post);
  const isEdited = source.text !== post.markdown;
  // What looked like code may be none now that all our syntax is read, as an indented paragraph of a definition is not.
  if (isEdited && comments.hasSpared) {
    const { text, warnings, lineOf } = takeComments(source.text, parse, post.settings, comments.kept);
    post.warnings.push(
      ...warnings.filter(({ message }) => !comments.warnings.some((known) => known.message === message)),
    );
    const starts = [0, ...Array.from(source.text.matchAll(/\n/g), ({ index }) => index + 1)];
    const lines = text.split("\n").map((_, index) => source.lineAt(starts[lineOf(index + 1) - 1] ?? 0));
    if (text !== source.text) source = openSource(text, parse, held, lines);
  }
  const tree = source.tree();
  if (isEdited) restore(tree, held);
  if (comments.kept.length > 0) restoreComments(tree, comments.kept);
  return tree;
}
