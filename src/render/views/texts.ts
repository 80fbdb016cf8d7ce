// What a post says, for its description, contents and reading time. With shortcodes or embeds, the finished text decides.
import { attributesOf, withoutComments } from "../../base/html.ts";
import { textOfHtml } from "../../base/html-text.ts";
import { sectionsOf } from "../../base/sections.ts";
import type { Entry } from "../../content/entry.ts";
import type { Body } from "../../markdown/markdown.ts";
import type { Heading } from "../../markdown/post-state.ts";
import { describe } from "../../markdown/transforms/summary.ts";
import { countProse, readingMinutes } from "../../markdown/transforms/words.ts";
import type { Facts } from "../facts.ts";
import type { Bodies } from "./bodies.ts";

export type PostText = Pick<Body, "description" | "headings" | "words" | "minutes">;

const HEADING = /(<h([1-6])\s[^>]*>)(.*?)<\/h\2>/gs;

const headingsIn = (html: string): Heading[] =>
  [...withoutComments(html).matchAll(HEADING)].flatMap(([, tag = "", depth, inside = ""]) => {
    const id = attributesOf(tag).get("id");
    return id && id !== "footnote-label" ? { depth: Number(depth), id, text: textOfHtml(inside) } : [];
  });

/** Those of Markdown are in no description. What a shortcode was given to say is. */
const CAPTION = /<(figcaption|summary)\b.*?<\/\1>/gs;
const EMBEDDED_FOOTNOTES = /<ol class="footnotes".*?<\/ol>/gs;

/** A shortcode that asks gets the text as it was parsed, since the finished one would depend on its own answer. */
export function textReader(bodies: Bodies, facts: Facts, isInShortcode: () => boolean): (entry: Entry) => PostText {
  function finishedText(entry: Entry): PostText {
    const { head, html: parsed } = bodies.load(entry);
    const html = bodies.finish(entry, parsed(), "own");
    const counter = countProse(sectionsOf(html).prose);
    return {
      description: describe(
        bodies.finish(entry, head.summary.replace(CAPTION, ""), "list").replace(EMBEDDED_FOOTNOTES, ""),
        true,
      ),
      headings: headingsIn(html),
      words: counter.words,
      minutes: readingMinutes(counter),
    };
  }
  const texts = new Map<Entry, () => PostText>();
  return (entry) => {
    if (!entry.hasInserts || isInShortcode()) return bodies.load(entry).head;
    if (!texts.has(entry))
      texts.set(
        entry,
        facts.reusable(() => finishedText(entry)),
      );
    return (texts.get(entry) as () => PostText)();
  };
}
