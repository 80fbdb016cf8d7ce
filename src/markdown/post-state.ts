import type { Code, Diagnostic } from "../base/diagnostics.ts";
import { warning } from "../base/diagnostics.ts";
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
  readonly markdown: string;
  /** From the front matter. */
  readonly title?: string;
  /** The leading `# heading`, when it is the title. */
  titleHeading?: string;
  headings: Heading[];
  /** Their lines count from the start of the Markdown. */
  warnings: Diagnostic[];
}

export function warn(post: PostState, code: Code, message: string, line: number | undefined, hint: string): void {
  post.warnings.push(warning(code, message, { line, hint }));
}
