// Shortcodes in Hugo's spelling. Their templates run when a page is made, so here they only become markers.
import { fail } from "../../base/diagnostics.ts";
import { memoize } from "../../base/values.ts";
import { CALL_END, type Call, callStart, urlByName } from "../markers.ts";
import type { PostState } from "../post-state.ts";
import { mayBeMarkdown, QUOTED, readArguments } from "./arguments.ts";
import { verbatim } from "./code.ts";
import { marginAt } from "./margins.ts";
import { MOST_DEPTH } from "./nesting.ts";
import type { Edit, Source, SourceStep } from "./source.ts";

const ESCAPED = String.raw`/\*([^]*?)\*/`;
const NAME = String.raw`\s*(?:(/)\s*)?([\w-]+(?:/[\w-]+)*)(?![\w-])`;
const ARGUMENTS = `((?:${QUOTED}|[^"\`“{}])*?)`;
/** A run of spaces is tried once, from its start. */
const LAST_SLASH = String.raw`(/?)(?<!\s)\s*`;
const TAG = new RegExp(String.raw`\{\{([<%])(?:${ESCAPED}|${NAME}${ARGUMENTS}${LAST_SLASH})[>%]\}\}`, "g");

/** An empty line, or one that opens a heading, a fence or a list. */
const STARTS_BLOCK = /\n[ \t>]*(\n|#+ |```|[-+*] )/;

interface Tag {
  start: number;
  end: number;
  call: Call;
  isEnd: boolean;
  mayHaveEnd: boolean;
  partner?: Tag;
}

function pairUp(tags: Tag[]): void {
  const open: Tag[] = [];
  for (const tag of tags) {
    if (tag.mayHaveEnd) open.push(tag);
    const at = tag.isEnd ? open.findLastIndex(({ call }) => call.name === tag.call.name) : -1;
    if (at === -1) continue;
    tag.partner = open.splice(at)[0] as Tag;
    tag.partner.partner = tag;
  }
}

const before = (text: string, at: number): string => text.slice(text.lastIndexOf("\n", at - 1) + 1, at);
const startsLine = (text: string, { start }: Tag): boolean =>
  before(text, start).length === marginAt(text, start).length && !before(text, start).includes(":");
const endsLine = (text: string, { end }: Tag): boolean => /^[ \t]*(\n|$)/.test(text.slice(end, end + 80));

function markerFor(source: Source, tag: Tag, outer: Tag | undefined): Edit {
  const { text } = source;
  const { start, end, call, isEnd, partner } = tag;
  const html = isEnd ? CALL_END : callStart(call) + (partner ? "" : CALL_END);
  const [first, last] = isEnd ? [partner ?? tag, tag] : [tag, partner ?? tag];
  const inside = partner ? text.slice(first.end, last.start) : "";
  const isBlock =
    STARTS_BLOCK.test(inside) || (inside.includes("\n") && startsLine(text, first) && endsLine(text, last));
  const edit = isBlock
    ? source.holdBetweenBlocks(start, end, html)
    : source.hold(start, end, [{ type: "html", value: html }]);
  if (isBlock) {
    // Text on the line of a tag that opens or ends blocks is a block too.
    const newLine = `\n${marginAt(text, first.start)}`;
    if (!startsLine(text, tag)) return { ...edit, text: source.hold(start, start, []).text + newLine + edit.text };
    if (!endsLine(text, tag)) return { ...edit, text: edit.text + newLine };
  }
  // One that is indented within another is not code for that.
  const margin = outer && /(?:^|\n)([ >]*)$/.exec(text.slice(Math.max(0, start - 200), start))?.[1];
  const excess = outer && margin ? margin.length - marginAt(text, outer.start).length : 0;
  const indent = / *$/.exec(margin ?? "")?.[0].length ?? 0;
  return excess >= 4 ? { ...edit, start: start - Math.min(indent, excess) } : edit;
}

/** In a link or an attribute it is a URL. Anywhere else it is a link that shows its address. */
function refFor(source: Source, { start, end, call: { args, named } }: Tag): Edit {
  const [, path = "", anchor = ""] = /^([^#]*)(.*)/.exec(args[0] ?? named.path ?? "") ?? [];
  const url =
    (path || named.lang ? urlByName("ref", path + (named.lang ? `\n${named.lang}` : "")) : "") +
    anchor.replaceAll(" ", "%20");
  const isUrl = /(\]\(\s*<?|\]:\s*<?|=\s*["']?)$/.test(source.text.slice(Math.max(0, start - 20), start));
  return isUrl
    ? { start, end, text: url }
    : source.hold(start, end, [{ type: "link", url, children: [verbatim(url)] }]);
}

/** Templates run where there is no parser, so each argument that may be Markdown is read as that beforehand. */
async function inlineOf({ args, named }: Call, render: PostState["renderInline"]): Promise<Call["inline"]> {
  const inline: NonNullable<Call["inline"]> = [];
  for (const value of new Set([...args, ...Object.values(named)].filter(mayBeMarkdown))) {
    const html = await render(value);
    if (html !== value || /[<&]/.test(value)) inline.push([value, html]);
  }
  return inline.length > 0 ? inline : undefined;
}

export const readShortcodes: SourceStep = async (source, post) => {
  const { text } = source;
  const { shortcodes, shortcodeNames } = post.settings;
  if (!shortcodes || !/\{\{[<%]/.test(text)) return [];
  const edits: Edit[] = [];
  const tags: Tag[] = [];
  for (const match of text.matchAll(TAG)) {
    const {
      0: written,
      1: kind,
      2: escaped,
      3: slash,
      4: name = "",
      5: rest = "",
      10: selfClosing,
      index: start,
    } = match;
    const end = start + written.length;
    const isCode = source.zoneAt(start) === "code";
    const call = { name, number: 0, ...readArguments(source.asWritten(rest)) };
    const tag = { start, end, call, isEnd: !!slash, mayHaveEnd: !slash && !selfClosing };
    if (escaped !== undefined) {
      // As in Hugo this holds in code too, so that posts from there read as they did.
      const shown = `{{${kind}${escaped}${kind === "<" ? ">" : "%"}}}`;
      edits.push(isCode ? { start, end, text: shown } : source.hold(start, end, [verbatim(shown)]));
    } else if (isCode) continue;
    else if (/^(rel)?ref$/.test(name) && !shortcodeNames.includes(name)) edits.push(refFor(source, tag));
    else tags.push(tag);
  }
  pairUp(tags);

  const renderInline = memoize(post.renderInline);
  const open: Tag[] = [];
  for (const tag of tags) {
    if (tag.isEnd && tag.partner === open.at(-1)) open.pop();
    const isKnown = shortcodeNames.includes(tag.call.name);
    if (isKnown && !tag.isEnd) {
      tag.call.number = post.calls.push({ name: tag.call.name, line: source.lineAt(tag.start) }) - 1;
      tag.call.inline = await inlineOf(tag.call, renderInline);
    }
    // Any other stays as it was typed, and is told of with all markup that is left standing.
    if (isKnown && (!tag.isEnd || tag.partner)) edits.push(markerFor(source, tag, open[0]));
    else edits.push(source.hold(tag.start, tag.end, [verbatim(text.slice(tag.start, tag.end))]));
    if (isKnown && !tag.isEnd && tag.partner) open.push(tag);
    if (open.length > MOST_DEPTH)
      fail("too-deep", `Shortcodes are nested more than ${MOST_DEPTH} deep.`, {
        line: source.lineAt(tag.start),
        hint: "Close each before the next.",
      });
  }
  return edits.sort((a, b) => a.start - b.start);
};
