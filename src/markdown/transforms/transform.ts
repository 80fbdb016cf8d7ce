import type { Root } from "hast";
import type { MarkdownSettings } from "../settings.ts";

export interface Heading {
  depth: number;
  id: string;
  text: string;
}

/** What a transform is told of the post, and where it leaves what it finds. */
export interface PostState {
  readonly settings: MarkdownSettings;
  /** From the front matter. */
  readonly title?: string;
  /** The leading `# heading`, when it is the title. */
  titleHeading?: string;
  headings: Heading[];
}

/** Changes a post's HTML tree, after the user's plugins have. */
export type Transform = (tree: Root, post: PostState) => void | Promise<void>;
