import { VFile, type Options as VFileOptions } from "vfile";
import { type Diagnostic, warning } from "../base/diagnostics.ts";
import { withoutComments } from "../base/html.ts";
import { type Section, sectionsOf } from "../base/sections.ts";
import { memoize, once } from "../base/values.ts";
import { pluginFailure } from "../plugins/failure.ts";
import { findLeftovers } from "./leftovers/find.ts";
import { CALL_END } from "./markers.ts";
import type { Heading, PostState } from "./post-state.ts";
import { atWork, createProcessor } from "./processor.ts";
import { type MarkdownSettings, settingsForSnippets, settingsIn } from "./settings.ts";
import { asOneLine } from "./syntax/arguments.ts";
import { balanceHtml } from "./transforms/balance.ts";
import { withoutAnchors } from "./transforms/headings.ts";
import { type Link, linksIn } from "./transforms/links.ts";
import { cutSummary, describe } from "./transforms/summary.ts";
import { countProse, readingMinutes } from "./transforms/words.ts";
import { lineOfUrl } from "./url-lines.ts";

/** A post as HTML. Its URLs are still as the author wrote them, so it holds wherever the post is published. */
export interface Body {
  html: string;
  summary: string;
  truncated: boolean;
  /** Its summary ends at a `<!--more-->`. */
  hasMore: boolean;
  hasMath: boolean;
  description: string;
  headings: Heading[];
  words: number;
  minutes: number;
  /** The line of each of `urlsIn(html)`, from the start of the Markdown. */
  urlLines: number[];
}

export interface Rendered {
  body: Body;
  sections: Section[];
  links: Link[];
  /** The leading `# heading`, when it is the title. */
  heading?: string;
  titleHtml?: string;
  captionHtml?: string;
  tags: string[];
  calls: PostState["calls"];
  /** It is not finished until its shortcodes have run and its embeds are in. */
  hasInserts: boolean;
  /** Their lines count from the start of the Markdown. */
  warnings: Diagnostic[];
}

/** `file` is what plugins are told about the source. */
export type RenderMarkdown = (
  markdown: string,
  post: { title?: string; math?: boolean; language?: string; coverCaption?: string },
  file?: () => VFileOptions,
) => Promise<Rendered>;

const FOOTNOTES = /<section data-footnotes.*/s;

export function createMarkdown(site: MarkdownSettings): RenderMarkdown {
  // Labels and quotation marks are options of the processor, so each language has its own.
  const loadIn = memoize(async (language: string) => {
    const settings = settingsIn(language, site);
    return { settings, processor: await createProcessor(settings) };
  });

  const renderCaption = once(() => createMarkdown({ ...settingsForSnippets(site), definitionLists: false }));

  return async (written, { title, math = site.math, language = site.language, coverCaption }, about) => {
    const { settings, processor } = await loadIn(language);
    const file = new VFile(settings.plugins.length > 0 ? { ...about?.(), value: written } : written);
    const comments = processor.takeComments(written);
    const markdown = comments.text;
    const inSource = <T extends { line?: number }>(found: T): T => ({
      ...found,
      line: found.line && comments.lineOf(found.line),
    });
    async function renderInline(text: string): Promise<string> {
      const { body } = await renderCaption()(asOneLine(text), { title: "", math, language });
      return body.html.replace(/^<p>|<\/p>$/g, "");
    }
    const found = { headings: [], lostAnchors: [], urlLines: new Map(), calls: [], tags: [], warnings: [] };
    const post: PostState = { settings: { ...settings, math }, markdown, title, renderInline, ...found };
    const tree = await processor.toTree(file, post, comments).catch((thrown) => {
      const name = atWork.get(file);
      throw name ? pluginFailure(name, "on this file", thrown) : thrown;
    });
    const whole = processor.toHtml(tree, file);
    const html = (settings.keepComments ? whole : withoutComments(whole)).trim();
    const { sections, prose } = sectionsOf(html);
    const counter = countProse(prose);

    const { tree: start, truncated, hasMarker, hasRawHtml } = cutSummary(tree);
    let summary = withoutAnchors(processor.toHtml(start, file)).trim();
    if (hasRawHtml) summary = balanceHtml(summary).trim();

    const { links, urls } = linksIn(html, post);
    const body = {
      html,
      summary,
      truncated,
      hasMore: hasMarker,
      hasMath: html.includes("<math"),
      description: describe(summary) || (truncated && !hasMarker ? describe(html.replace(FOOTNOTES, "")) : ""),
      headings: post.headings,
      words: counter.words,
      minutes: readingMinutes(counter),
      urlLines: urls.map((url) => comments.lineOf(lineOfUrl(post, url))),
    };
    const ofPlugins = file.messages.map(({ reason, source, line, note }) =>
      warning("markdown", source ? `${reason} (${source})` : reason, { line, hint: note }),
    );
    const hasInserts = html.includes(CALL_END) || html.includes(">~ref/") || links.some(({ isEmbed }) => isEmbed);
    const hasShortcode = (name: string): boolean => settings.shortcodeNames.includes(name);
    if (!hasInserts) post.warnings.push(...findLeftovers(html, () => markdown, { ...post.settings, hasShortcode }));
    const warnings = [...comments.warnings, ...[...post.warnings, ...ofPlugins].map(inSource)];
    return {
      body,
      sections,
      heading: post.titleHeading,
      titleHtml: post.titleHtml,
      captionHtml: coverCaption && (await renderInline(coverCaption)),
      tags: post.tags,
      links: links.map(inSource),
      calls: post.calls.map(inSource),
      hasInserts,
      warnings,
    };
  };
}
