// CommonMark was written for scripts that put spaces between words.
import type { RootContent } from "mdast";
import { CHINESE_OR_JAPANESE, WIDE_PUNCTUATION } from "../../base/scripts.ts";
import { eachNode } from "./nodes.ts";
import { editMatches, type SourceStep, type TreeStep } from "./source.ts";

const WIDE = CHINESE_OR_JAPANESE + WIDE_PUNCTUATION;
const CJK = new RegExp(`[${WIDE}\\p{sc=Hangul}]`, "u");

// Much quicker than the above, and nearly every post that fails it is in another script.
const MAY_BE_CJK = /[\u2e80-\ud7ff\uff01-\uff60]/;

const DELIMITERS = /(?<=([^\s*~\\]))(\*{1,3}|~~)(?=([^\s*~]))/gu;
const PUNCTUATION = /[\p{P}\p{S}]/u;

/** `**` counts for nothing with punctuation on its inner side and a letter on the outer. So a letter that vanishes is put in. */
export const freeEmphasis: SourceStep = (source) =>
  MAY_BE_CJK.test(source.text)
    ? editMatches(source, DELIMITERS, ["code", "html", "address"], ({ 1: before = "", 3: after = "" }, start, end) => {
        if (!CJK.test(before + after) || PUNCTUATION.test(before) === PUNCTUATION.test(after)) return undefined;
        const at = PUNCTUATION.test(before) ? start : end;
        return source.hold(at, at, []);
      })
    : [];

const LINE_END = new RegExp(`(?<=[${WIDE}])\\n(?=[${WIDE}“‘…—])|(?<=[”’…—])\\n(?=[${WIDE}])`, "gu");

function edgeOf(node: RootContent | undefined, side: 0 | -1): string {
  if (node?.type === "text" || node?.type === "inlineCode") return [...node.value].at(side) ?? "";
  return node && "children" in node ? edgeOf(node.children.at(side), side) : "";
}

/** A line end between two Chinese or Japanese characters is no space. Korean does put spaces between words. */
export const joinLines: TreeStep = (tree, { markdown }) => {
  if (!MAY_BE_CJK.test(markdown)) return;
  eachNode(tree, (node, { children }, index) => {
    if (node.type !== "text" || !node.value.includes("\n")) return;
    const [before, after] = [edgeOf(children[index - 1], -1), edgeOf(children[index + 1], 0)];
    const joined = (before + node.value + after).replace(LINE_END, "");
    node.value = joined.slice(before.length, joined.length - after.length);
  });
};
