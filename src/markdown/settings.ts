import type { Config } from "../config/config.ts";
import type { Labels } from "../config/labels.ts";
import type { MarkdownPlugin } from "../plugins/load.ts";

type BodyLabel = "footnotes" | "backToText" | "sectionLink" | "note" | "tip" | "important" | "warning" | "caution";

/** All that shapes a post's HTML besides its text. Plain data, since it is hashed and sent to workers. */
export interface MarkdownSettings {
  parser: "native" | "remark";
  smartPunctuation: boolean;
  math: boolean;
  images: boolean;
  language: string;
  homes: string[];
  plugins: MarkdownPlugin[];
  labels: Pick<Labels, BodyLabel>;
}

export function markdownSettings(config: Config, plugins: MarkdownPlugin[]): MarkdownSettings {
  const { footnotes, backToText, sectionLink, note, tip, important, warning, caution } = config.labels;
  return {
    ...config.markdown,
    parser: plugins.some((plugin) => plugin.extendsSyntax) ? "remark" : config.markdown.parser,
    images: config.images !== false,
    language: config.language,
    homes: config.homes,
    plugins,
    labels: { footnotes, backToText, sectionLink, note, tip, important, warning, caution },
  };
}
