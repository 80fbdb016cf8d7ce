import type { Root } from "hast";
import type { List } from "mdast";
import rehypeStringify from "rehype-stringify";
import remarkRehype, { defaultHandlers } from "remark-rehype";
import { type Pluggable, type PluggableList, type Plugin, unified } from "unified";
import type { VFile } from "vfile";
import type { MarkdownPlugin } from "../plugins/load.ts";
import type { PostState } from "./post-state.ts";
import type { MarkdownSettings } from "./settings.ts";
import { endBareLinks, tidyBareLinks } from "./syntax/bare-links.ts";
import { keepLineEnds } from "./syntax/breaks.ts";
import { freeEmphasis, joinLines } from "./syntax/cjk.ts";
import { type Comments, takeComments } from "./syntax/comments.ts";
import { makeDefinitionLists, markDefinitions } from "./syntax/definition-lists.ts";
import { curlElisions } from "./syntax/elisions.ts";
import { readEmoji } from "./syntax/emoji.ts";
import { readHeadingIds } from "./syntax/heading-ids.ts";
import { readInlineFootnotes } from "./syntax/inline-footnotes.ts";
import { warnOfLostText } from "./syntax/lost-text.ts";
import { typesetMath } from "./syntax/math.ts";
import {
  keepEscapes,
  readEmbeds,
  readMarks,
  readSuffixes,
  readTags,
  readTasks,
  readWikiLinks,
} from "./syntax/obsidian.ts";
import { loadParser } from "./syntax/parser.ts";
import { smartPunctuation } from "./syntax/quotes.ts";
import { defuseTags, warnOfComponents, warnOfLoneTags } from "./syntax/raw-tags.ts";
import { readShortcodes } from "./syntax/shortcodes.ts";
import { type Check, readSource, type SourceStep, type TreeStep } from "./syntax/source.ts";
import { makeAccessible } from "./transforms/accessible.ts";
import { markAlerts } from "./transforms/alerts.ts";
import { dressCodeBlocks } from "./transforms/code-blocks.ts";
import { markDiagrams } from "./transforms/diagrams.ts";
import { embedVideos, makeGalleries } from "./transforms/embeds.ts";
import { prepareImages } from "./transforms/figures.ts";
import { anchorHeadings, resolveOwnAnchors, takeTitle } from "./transforms/headings.ts";
import { makePlayers } from "./transforms/players.ts";
import { collectTags } from "./transforms/tags.ts";
import type { Transform } from "./transforms/transform.ts";
import { adviseOfUnshown } from "./transforms/unshown.ts";
import { noteUrlLines } from "./url-lines.ts";

export interface MarkdownProcessor {
  takeComments(markdown: string): Comments;
  toTree(file: VFile, post: PostState, comments: Comments): Promise<Root>;
  toHtml(tree: Root, file: VFile): string;
}

/** What is done to the text, once its comments are out, before its last parse. In this order. */
const SOURCE_STEPS: SourceStep[] = [
  readInlineFootnotes,
  readShortcodes,
  readTasks,
  readWikiLinks,
  typesetMath,
  readTags,
  keepEscapes,
  markDefinitions,
  defuseTags,
  endBareLinks,
  freeEmphasis,
];

const CHECKS: Check[] = [warnOfLoneTags, warnOfComponents, warnOfLostText];

/** What is done to the parsed tree before the user's remark plugins. */
const TREE_STEPS: TreeStep[] = [
  noteUrlLines,
  readMarks,
  readHeadingIds,
  readSuffixes,
  readEmbeds,
  makeDefinitionLists,
  tidyBareLinks,
  readEmoji,
  keepLineEnds,
  joinLines,
  curlElisions,
];

/** What is made of the HTML tree between the last plugin and rehype-stringify. */
const TRANSFORMS: Transform[] = [
  collectTags,
  takeTitle,
  anchorHeadings,
  resolveOwnAnchors,
  embedVideos,
  makePlayers,
  prepareImages,
  makeGalleries,
  markAlerts,
  makeAccessible,
  adviseOfUnshown,
  markDiagrams,
  dressCodeBlocks,
];

/** The user's plugin that is at work on a file, so that a failure can name it. */
export const atWork = new WeakMap<VFile, string | undefined>();

const handOverTo =
  (name?: string): Plugin =>
  () =>
  (_tree, file) =>
    void atWork.set(file, name);

async function importAll(plugins: MarkdownPlugin[], kind: MarkdownPlugin["kind"]): Promise<PluggableList> {
  const list: PluggableList = [];
  for (const { name, url, version, options } of plugins.filter((plugin) => plugin.kind === kind)) {
    const plugin = await (await import("../plugins/modules.ts")).importVersion(url, version);
    const hasOptions = typeof plugin === "function" && options !== undefined;
    list.push(handOverTo(name), (hasOptions ? [plugin, options] : plugin) as Pluggable, handOverTo());
  }
  return list;
}

const isLoose = (list: List): boolean =>
  !!list.spread || list.children.some((item) => item.spread ?? item.children?.length > 1);

const looseLists = new WeakMap<List, boolean>();

/** remark-rehype looks through a whole list for each of its items, so it is handed the answer and an empty list. */
const listItem: typeof defaultHandlers.listItem = (state, node, parent) => {
  if (parent?.type !== "list") return defaultHandlers.listItem(state, node, parent);
  if (!looseLists.has(parent)) looseLists.set(parent, isLoose(parent));
  return defaultHandlers.listItem(state, node, { type: "list", spread: looseLists.get(parent), children: [] });
};

const inlineCode: typeof defaultHandlers.inlineCode = (state, node) =>
  node.data?.isVerbatim ? ({ type: "text", value: node.value } as never) : defaultHandlers.inlineCode(state, node);

/** One frozen unified pipeline: parser, remark plugins, remark-rehype, rehype plugins, rehype-stringify. */
export async function createProcessor(settings: MarkdownSettings): Promise<MarkdownProcessor> {
  const { labels, plugins } = settings;
  const processor = unified().use(await importAll(plugins, "remark"));
  if (settings.smartPunctuation) processor.use(await smartPunctuation(labels.quotes, settings.language));
  processor
    .use(remarkRehype, {
      allowDangerousHtml: true,
      clobberPrefix: "",
      handlers: { listItem, inlineCode },
      footnoteLabel: labels.footnotes,
      footnoteBackLabel: labels.backToText,
    })
    .use(await importAll(plugins, "rehype"))
    .use(rehypeStringify, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } });
  const parse = await loadParser({ ...settings, extensions: () => processor.data() });
  // For plugins that parse text of their own.
  processor.parser = parse;
  processor.freeze();
  const syntaxPlugins = plugins.filter((plugin) => plugin.extendsSyntax).map((plugin) => plugin.name);

  return {
    takeComments: (markdown) => takeComments(markdown, parse, settings),
    async toTree(file, post, comments) {
      atWork.set(file, syntaxPlugins.join(" or "));
      const parsed = await readSource(parse, { steps: SOURCE_STEPS, checks: CHECKS }, post, comments);
      atWork.delete(file);
      for (const step of TREE_STEPS) await step(parsed, post);
      const tree = (await processor.run(parsed, file)) as Root;
      for (const transform of TRANSFORMS) await transform(tree, post);
      return tree;
    },
    toHtml: (tree, file) => String(processor.stringify(tree, file)),
  };
}
