import type { Config } from "../config/config.ts";
import type { Labels } from "../config/labels.ts";
import type { MarkdownPlugin } from "../plugins/load.ts";

const BODY_LABELS = [
  "footnotes",
  "backToText",
  "sectionLink",
  "enlarge",
  "playOn",
  "diagram",
  "diagramText",
  "note",
  "tip",
  "important",
  "warning",
  "caution",
] as const;

/** All that shapes a post's HTML besides its text. Plain data, since it is hashed and sent to workers. */
export interface MarkdownSettings extends Readonly<Config["markdown"]> {
  images: boolean;
  language: string;
  homes: string[];
  /** Those that have a template. What a template says shapes the page, and not the parsed post. */
  shortcodeNames: string[];
  plugins: MarkdownPlugin[];
  labels: Pick<Labels, (typeof BODY_LABELS)[number]>;
}

export function markdownSettings(
  config: Config,
  plugins: MarkdownPlugin[],
  shortcodeNames: string[] = [],
): MarkdownSettings {
  return {
    ...config.markdown,
    parser: plugins.some((plugin) => plugin.extendsSyntax) ? "remark" : config.markdown.parser,
    images: config.images !== false,
    language: config.language,
    homes: config.homes,
    shortcodeNames,
    plugins,
    labels: Object.fromEntries(BODY_LABELS.map((name) => [name, config.labels[name]])) as MarkdownSettings["labels"],
  };
}
