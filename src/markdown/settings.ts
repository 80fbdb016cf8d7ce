import type { Config } from "../config/config.ts";
import { type Labels, labelsIn, type Wording } from "../config/labels.ts";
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
  "quotes",
] as const;

/** All that shapes a post's HTML besides its text. Plain data, since it is hashed and sent to workers. */
export interface MarkdownSettings extends Readonly<Config["markdown"]> {
  images: boolean;
  /** It is a text of blog.yaml, of data/ or of an argument. */
  isSnippet?: boolean;
  /** In a vault, also in a text that is read without the rest of its dialect. */
  hasPercentComments: boolean;
  language: string;
  /** The tags by which a file's name can give its language. */
  suffixes: string[];
  /** The keys of front matter that hold terms, besides tags and categories. */
  taxonomies: string[];
  wordings: Wording[];
  homes: string[];
  /** Those that have a template. What a template says shapes the page, and not the parsed post. */
  shortcodeNames: string[];
  plugins: MarkdownPlugin[];
  labels: Pick<Labels, (typeof BODY_LABELS)[number]>;
}

/** A change to any other label leaves the parsed posts as they are. */
const ofBody = (labels: Partial<Labels>): MarkdownSettings["labels"] =>
  Object.fromEntries(
    BODY_LABELS.flatMap((name) => (name in labels ? [[name, labels[name]]] : [])),
  ) as MarkdownSettings["labels"];

export function markdownSettings(
  config: Config,
  plugins: MarkdownPlugin[],
  shortcodeNames: string[] = [],
): MarkdownSettings {
  return {
    ...config.markdown,
    parser: plugins.some((plugin) => plugin.extendsSyntax) ? "remark" : config.markdown.parser,
    images: config.images !== false,
    hasPercentComments: !!config.markdown.obsidian,
    language: config.language,
    homes: config.homes,
    taxonomies: config.taxonomies,
    shortcodeNames,
    plugins,
    suffixes:
      config.editions.length > 1 ? config.editions.map(({ prefix, language }) => prefix.slice(1) || language) : [],
    wordings: config.wordings.map(({ language, labels }) => ({ language, labels: ofBody(labels) })),
    labels: ofBody(config.labels),
  };
}

/** The same for a post in another language. */
export const settingsIn = (language: string, settings: MarkdownSettings): MarkdownSettings => ({
  ...settings,
  language,
  labels: ofBody(labelsIn(language, settings.wordings)),
});

/** For a text that is no post, so that what plugins and shortcodes do to one does not apply. */
export const settingsForSnippets = (settings: MarkdownSettings): MarkdownSettings => ({
  ...settings,
  isSnippet: true,
  plugins: [],
  shortcodes: false,
  embeds: false,
  keepComments: false,
});

/** Two texts on one page would both have a first footnote. */
export const withFootnotesNamed = (html: string, name: string): string =>
  html.replace(/(?<=(?:id="|href="#|describedby="))(?=fn(?:ref)?-|footnote-label)/g, `${name}-`);
