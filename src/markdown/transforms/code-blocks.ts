import type { Element, ElementContent, Text } from "hast";
import { advise, type PostState } from "../post-state.ts";
import { classesOf, eachElement, element, isElement, text } from "../tree.ts";
import { type Fence, type Range, readFence } from "./fence.ts";
import { highlight } from "./highlight.ts";
import type { Transform } from "./transform.ts";

/** A fenced block as remark-rehype made it. Undefined once a plugin has coloured it. */
export function listingIn(pre: Element): { code: Element; source: string; info: string } | undefined {
  const [code] = pre.children;
  const [source] = isElement(code, "code") && code.children.length === 1 ? code.children : [];
  if (!isElement(code, "code") || source?.type !== "text") return undefined;
  const language = classesOf(code)
    .find((name) => name.startsWith("language-"))
    ?.slice("language-".length);
  return { code, source: source.value, info: [language, code.data?.meta].filter(Boolean).join(" ") };
}

/** Splits tokens at line ends, so that each line can have an element of its own. */
function inLines(nodes: ElementContent[]): ElementContent[][] {
  const lines: ElementContent[][] = [[]];
  for (const node of nodes) {
    const pieces =
      node.type === "element"
        ? inLines(node.children).map((children) => (children.length > 0 ? [{ ...node, children }] : []))
        : (node as Text).value.split("\n").map((value) => (value ? [text(value)] : []));
    lines.at(-1)?.push(...(pieces[0] ?? []));
    for (const piece of pieces.slice(1)) lines.push(piece);
  }
  return lines;
}

/** `mark`, `ins` and `del` keep their meaning in a feed reader. The number is drawn by CSS, so it is never copied. */
function dressLines(tokens: ElementContent[], fence: Fence, signs: string[]): ElementContent[] {
  return inLines(tokens)
    .slice(0, -1)
    .map((children, index) => {
      const isIn = (ranges: Range[]): boolean => ranges.some(([from, to]) => from <= index + 1 && index + 1 <= to);
      const sign = signs[index];
      const tagName =
        sign === "+" || isIn(fence.added)
          ? "ins"
          : sign === "-" || isIn(fence.removed)
            ? "del"
            : isIn(fence.marked)
              ? "mark"
              : "span";
      const lead = sign ? [element("span", { className: ["sign"] }, [text(sign)])] : [];
      const dataLine = fence.firstNumber === undefined ? undefined : fence.firstNumber + index;
      return element(tagName, { className: ["line"], dataLine }, [...lead, ...children, text("\n")]);
    });
}

async function dress(pre: Element, post: PostState): Promise<void> {
  const listing = listingIn(pre);
  if (!listing?.info) return;
  const { code, info } = listing;
  const fence = readFence(info);
  const lines = listing.source.split("\n");
  const ranges = [...fence.marked, ...fence.added, ...fence.removed];
  if (ranges.some(([from]) => from >= lines.length)) {
    const message = `A line is marked that this block lacks: it has ${lines.length - 1}.`;
    advise(post, "markdown", message, pre.position?.start.line, "Count from 1 at the block's first line.");
  }
  const signs = fence.isDiff ? lines.map((line) => /^[+\- ]/.exec(line)?.[0] ?? "") : [];
  const source = lines.map((line, index) => line.slice(signs[index]?.length)).join("\n");
  const hasLines = fence.isDiff || ranges.length > 0 || fence.firstNumber !== undefined;
  const tokens = (await highlight(source, fence.language, hasLines)) ?? [text(source)];
  code.children = hasLines ? dressLines(tokens, fence, signs) : tokens;

  if (hasLines || fence.title || info.startsWith("{")) {
    const others = classesOf(code).filter((name) => !name.startsWith("language-"));
    const className = [...(fence.language ? [`language-${fence.language}`] : []), ...others];
    code.properties.className = className.length > 0 ? className : undefined;
  }
  if (!fence.title) return;
  const children = [element("figcaption", {}, [text(fence.title)]), { ...pre }];
  Object.assign(pre, element("figure", { className: ["listing"] }, children));
}

/** Colours code by CSS class, and gives it the title, numbers and marks that its fence asks for. */
export const dressCodeBlocks: Transform = async (tree, post) => {
  const blocks: Element[] = [];
  eachElement(tree, /^pre$/, (pre) => blocks.push(pre));
  for (const pre of blocks) await dress(pre, post);
};
