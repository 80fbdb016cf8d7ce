// Is this mark in code? The parser is asked about the text that is left so far, so no comment above has a say in it.
import type { Root } from "mdast";
import { markRawCode, type Zone, zonesOf } from "./code.ts";
import { hasFenceAfter } from "./comment-ends.ts";
import { startOf } from "./nodes.ts";
import type { Parse } from "./parser.ts";

export interface Lookout {
  /** Takes the next piece of the text that is left. */
  pass(kept: string): void;
  /** Takes a comment that was cut out. */
  skip(start: number, end: number): void;
  /** The zone of `offset`, where all before `next` has been passed or skipped. Both count in the whole text. */
  zoneAt(next: number, offset?: number): Zone | undefined;
  /** Whether the block of the mark last asked about has a fence or a tag above that mark. */
  hasPassedFence(): boolean;
  /** Whether the mark last asked about is in a fenced block that nothing closes, which may have swallowed it. */
  isInOpenFence(offset: number): boolean;
}

/** No span of code goes on over an empty line, or into the next item of a list. */
const BLOCK_END = /\n[ \t>]*(?:\n|[-+*] |\d+[.)] )/g;

/** The start of the line of the last block that can be read without what stands above it. */
function lastFreshStart(tree: Root, text: string, before: number): number {
  const block = tree.children.findLast((node) => startOf(node) <= before);
  const item = block?.type === "list" ? block.children.findLast((node) => startOf(node) <= before) : block;
  return item ? text.lastIndexOf("\n", startOf(item)) + 1 : 0;
}

/** Each question costs a parse of one block or so, and not of the whole post. */
export function codeLookout(text: string, parse: Parse): Lookout {
  let behind = "";
  let known: { until: number; fenceStart?: number; zoneAt(offset: number): Zone | undefined } | undefined;

  function look(next: number): NonNullable<typeof known> {
    BLOCK_END.lastIndex = next;
    const until = BLOCK_END.exec(text)?.index ?? text.length;
    const window = behind + text.slice(next, until);
    const shift = behind.length - next;
    const tree = parse(window);
    markRawCode(tree);
    behind = behind.slice(lastFreshStart(tree, window, behind.length));
    const zones = zonesOf(tree, window.length);
    const last = tree.children.at(-1);
    const isFence = last?.type === "code" && /^[`~]/.test(window.slice(startOf(last), startOf(last) + 1));
    return {
      until,
      fenceStart: isFence ? startOf(last) - shift : undefined,
      zoneAt: (offset) => zones(offset + shift),
    };
  }

  return {
    pass(kept) {
      behind += kept;
    },
    skip(start, end) {
      // What was parsed with the comment in it still holds, unless that reached out of it or hid the start of a fence.
      const isContained = text[start] !== "{" && known?.zoneAt(end - 1) === (text[start] === "<" ? "html" : undefined);
      if (!isContained || text.slice(start, end).includes("\n") || /[`~<]/.test(text[end] ?? "")) known = undefined;
    },
    hasPassedFence: () => /```|~~~|<[a-z]/i.test(behind),
    isInOpenFence: (offset) => (known?.fenceStart ?? offset) < offset && !hasFenceAfter(text, offset),
    zoneAt(next, offset = next) {
      if (!known || next >= known.until) known = look(next);
      return known.zoneAt(offset);
    },
  };
}
