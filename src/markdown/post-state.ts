import { advice, type Code, type Diagnostic, warning } from "../base/diagnostics.ts";
import type { MarkdownSettings } from "./settings.ts";

export interface Heading {
  depth: number;
  id: string;
  text: string;
}

/** What each step is told of the post, and where it leaves what it finds. */
export interface PostState {
  /** With the post's own choices laid over the site's. */
  readonly settings: MarkdownSettings;
  /** Without its comments. */
  readonly markdown: string;
  /** From the front matter. */
  readonly title?: string;
  /** The leading `# heading`, when it is the title. */
  titleHeading?: string;
  /** The same as HTML, if it has a formula. */
  titleHtml?: string;
  headings: Heading[];
  /** The links to parts of the post itself that it seems to lack. */
  lostAnchors: string[];
  /** See url-lines.ts. */
  urlLines: Map<string, number>;
  /** The shortcodes that it calls, with their lines. */
  calls: { name: string; line: number }[];
  /** Reads a piece of Markdown that has no blocks, such as a caption. */
  renderInline(markdown: string): Promise<string>;
  /** The #tags in its text. */
  tags: string[];
  /** Their lines count from the start of the Markdown. */
  warnings: Diagnostic[];
}

export function warn(post: PostState, code: Code, message: string, line: number | undefined, hint: string): void {
  post.warnings.push(warning(code, message, { line, hint }));
}

export function advise(post: PostState, code: Code, message: string, line: number | undefined, hint: string): void {
  post.warnings.push(advice(code, message, { line, hint }));
}
