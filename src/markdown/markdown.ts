import type { Root } from "hast";
import { VFile, type Options as VFileOptions } from "vfile";
import { type Diagnostic, warning } from "../base/diagnostics.ts";
import { memoize } from "../base/values.ts";
import { pluginFailure } from "../plugins/failure.ts";
import { atWork, createProcessor, type MarkdownProcessor, TRANSFORMS } from "./processor.ts";
import type { MarkdownSettings } from "./settings.ts";
import { withoutAnchors } from "./transforms/headings.ts";
import { type Link, localLinks } from "./transforms/links.ts";
import { cutSummary, describe } from "./transforms/summary.ts";
import type { Heading, PostState } from "./transforms/transform.ts";
import { countProse, readingMinutes } from "./transforms/words.ts";

/** A post as HTML. Its URLs are still as the author wrote them, so it holds wherever the post is published. */
export interface Body {
  html: string;
  summary: string;
  truncated: boolean;
  hasMath: boolean;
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
  /** Their lines count from the start of the Markdown. */
  warnings: Diagnostic[];
}

/** `file` is what plugins are told about the source. */
export type RenderMarkdown = (
  markdown: string,
  post: { title?: string; math?: boolean },
  file?: () => VFileOptions,
) => Promise<Rendered>;

export function createMarkdown(settings: MarkdownSettings): RenderMarkdown {
  const processorFor = memoize((math: boolean) => createProcessor({ ...settings, math }));
  const syntaxPlugins = settings.plugins.filter((plugin) => plugin.extendsSyntax).map((plugin) => plugin.name);

  async function toTree(processor: MarkdownProcessor, file: VFile): Promise<Root> {
    try {
      if (syntaxPlugins.length > 0) atWork.set(file, syntaxPlugins.join(" or "));
      return await processor.run(processor.parse(file), file);
    } catch (thrown) {
      const name = atWork.get(file);
      throw name ? pluginFailure(name, "on this file", thrown) : thrown;
    }
  }

  return async (markdown, post, about) => {
    const processor = await processorFor(post.math ?? settings.math);
    const file = new VFile(settings.plugins.length > 0 ? { ...about?.(), value: markdown } : markdown);
    const tree = await toTree(processor, file);
    const state: PostState = { settings, title: post.title, headings: [] };
    for (const transform of TRANSFORMS) await transform(tree, state);
    const counter = countProse(tree);
    const html = processor.stringify(tree, file).trim();

    const { tree: start, truncated, hasRawHtml } = cutSummary(tree);
    let summary = withoutAnchors(processor.stringify(start, file)).trim();
    if (hasRawHtml) summary = (await import("./transforms/balance.ts")).balanceHtml(summary).trim();

    const description = describe(summary);
    const body = {
      html,
      summary,
      truncated,
      hasMath: html.includes("<math"),
      description,
      headings: state.headings,
      words: counter.words,
      minutes: readingMinutes(counter),
    };
    const warnings = file.messages.map(({ reason, source, line, note }) =>
      warning("markdown", source ? `${reason} (${source})` : reason, { line, hint: note }),
    );
    return { body, heading: state.titleHeading, links: localLinks(html, markdown), warnings };
  };
}
