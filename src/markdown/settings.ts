import type { Config } from "../config/config.ts";
import type { Labels } from "../config/labels.ts";
import type { ParserName } from "./parser.ts";

type BodyLabel = "footnotes" | "backToText" | "sectionLink" | "note" | "tip" | "important" | "warning" | "caution";

/** All that shapes a post's HTML besides its text. Plain data, since it is hashed and sent to workers. */
export interface MarkdownSettings {
  parser: ParserName;
  smartPunctuation: boolean;
  labels: Pick<Labels, BodyLabel>;
}

export function markdownSettings(config: Config): MarkdownSettings {
  const { footnotes, backToText, sectionLink, note, tip, important, warning, caution } = config.labels;
  return { ...config.markdown, labels: { footnotes, backToText, sectionLink, note, tip, important, warning, caution } };
}
