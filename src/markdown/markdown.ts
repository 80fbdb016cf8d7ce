import { once } from "../base/values.ts";
import { type Heading, takeTitle, withoutAnchors } from "./headings.ts";
import { highlightBlock } from "./highlight.ts";
import { type Link, localLinks } from "./links.ts";
import { createProcessor } from "./processor.ts";
import type { MarkdownSettings } from "./settings.ts";
import { cutSummary, describe } from "./summary.ts";
import { transformTree } from "./transform.ts";
import { readingMinutes } from "./words.ts";

/** A post as HTML. Its URLs are still as the author wrote them, so it holds wherever the post is published. */
export interface Body {
  html: string;
  summary: string;
  truncated: boolean;
  description: string;
  headings: Heading[];
  words: number;
  minutes: number;
}

export interface Rendered {
  body: Body;
  links: Link[];
  /** The leading `# heading`, when it is the title. */
  heading?: string;
}

export type RenderMarkdown = (markdown: string, post: { title?: string }) => Promise<Rendered>;

export function createMarkdown(settings: MarkdownSettings): RenderMarkdown {
  const loadProcessor = once(() => createProcessor(settings));

  return async (markdown, post) => {
    const processor = await loadProcessor();
    const tree = await processor.run(processor.parse(markdown), markdown);
    const heading = takeTitle(tree, post.title);
    const { headings, counter, codeBlocks, hasMoreMarker } = transformTree(tree, settings);
    for (const block of codeBlocks) await highlightBlock(block);
    const html = processor.stringify(tree).trim();

    const { tree: start, truncated, hasRawHtml } = cutSummary(tree, hasMoreMarker);
    let summary = withoutAnchors(processor.stringify(start)).trim();
    if (hasRawHtml) summary = (await import("./balance.ts")).balanceHtml(summary).trim();

    const description = describe(summary);
    const body = {
      html,
      summary,
      truncated,
      description,
      headings,
      words: counter.words,
      minutes: readingMinutes(counter),
    };
    return { body, heading, links: localLinks(html, markdown) };
  };
}
