// Shortcodes in Hugo's spelling. Their templates run when a page is made, so here they only become markers.
import { fail } from "../../base/diagnostics.ts";
import { lineAt } from "../../base/lines.ts";
import { CALL_END, type Call, callStart } from "../markers.ts";
import { advise, type PostState } from "../post-state.ts";
import { verbatim } from "./code.ts";
import { MOST_DEPTH } from "./nesting.ts";
import { type Edit, marginAt, type Source, type SourceStep } from "./source.ts";

const VALUE = /"((?:[^"\\]|\\.)*)"|`([^`]*)`|“([^”]*)”/.source;
const TAG = new RegExp(
  `\\{\\{([<%])(?:/\\*([^]*?)\\*/|\\s*(/?)\\s*([\\w-]+(?:/[\\w-]+)*)((?:${VALUE}|[^"\`“{}])*?)(/?)\\s*)[>%]\\}\\}`,
  "g",
);
const ARGUMENT = new RegExp(`(?:([\\w-]+)\\s*=\\s*)?(?:${VALUE}|(\\S+))`, "g");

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

function readArguments(written: string): Omit<Call, "name"> {
  const named: [string, string][] = [];
  const args: string[] = [];
  for (const [, key, quoted, raw, curly, bare = ""] of written.matchAll(ARGUMENT)) {
    const value = quoted?.replace(/\\(["\\])/g, "$1") ?? raw ?? curly ?? bare.replace(/^'(.*)'$/, "$1");
    if (key) named.push([key, value]);
    else args.push(value);
  }
  return { named: Object.fromEntries(named), args };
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
    // Text on the line of a tag that opens or ends blocks is a block too. Only then does a line number slip.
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

function tell(post: PostState, text: string, { start, call, isEnd }: Tag): void {
  const [message, hint] = isEnd
    ? [`This closes no shortcode \`${call.name}\`, so it is shown as text.`, "Remove it, or open it."]
    : [
        `There is no shortcode \`${call.name}\`, so it is shown as text.`,
        `Add templates/shortcodes/${call.name}.njk. To show it, write {{</* ${call.name} */>}}.`,
      ];
  advise(post, "shortcode", message, lineAt(text, start), hint);
}

export const readShortcodes: SourceStep = (source, post) => {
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
      9: selfClosing,
      index: start,
    } = match;
    const end = start + written.length;
    const isCode = source.zoneAt(start) === "code";
    const call = { name, ...readArguments(source.asWritten(rest)) };
    if (escaped !== undefined) {
      // As in Hugo this holds in code too, so that posts from there read as they did.
      const shown = `{{${kind}${escaped}${kind === "<" ? ">" : "%"}}}`;
      edits.push(isCode ? { start, end, text: shown } : source.hold(start, end, [verbatim(shown)]));
    } else if (isCode) continue;
    else if (/^(rel)?ref$/.test(name) && !shortcodeNames.includes(name))
      edits.push({ start, end, text: (call.args[0] ?? call.named.path ?? "").replaceAll(" ", "%20") });
    else tags.push({ start, end, call, isEnd: !!slash, mayHaveEnd: !slash && !selfClosing });
  }
  pairUp(tags);

  const open: Tag[] = [];
  for (const tag of tags) {
    if (tag.isEnd && tag.partner === open.at(-1)) open.pop();
    const isKnown = shortcodeNames.includes(tag.call.name);
    if (isKnown && (!tag.isEnd || tag.partner)) edits.push(markerFor(source, tag, open[0]));
    else {
      if (!tag.isEnd || !tag.partner) tell(post, text, tag);
      edits.push(source.hold(tag.start, tag.end, [verbatim(text.slice(tag.start, tag.end))]));
    }
    if (isKnown && !tag.isEnd && tag.partner) open.push(tag);
    if (open.length > MOST_DEPTH)
      fail("too-deep", `Shortcodes are nested more than ${MOST_DEPTH} deep.`, {
        line: lineAt(text, tag.start),
        hint: "Close each before the next.",
      });
  }
  return edits.sort((a, b) => a.start - b.start);
};
