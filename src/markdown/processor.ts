import type { Root } from "hast";
import type { List } from "mdast";
import rehypeStringify from "rehype-stringify";
import remarkRehype, { defaultHandlers } from "remark-rehype";
import { type Pluggable, type PluggableList, type Plugin, type Processor, unified } from "unified";
import type { VFile } from "vfile";
import type { MarkdownPlugin } from "../plugins/load.ts";
import type { MarkdownSettings } from "./settings.ts";
import { parserPlugins } from "./syntax/parser.ts";
import { makeAccessible } from "./transforms/accessible.ts";
import { markAlerts } from "./transforms/alerts.ts";
import { prepareImages } from "./transforms/figures.ts";
import { anchorHeadings, takeTitle } from "./transforms/headings.ts";
import { highlightCode } from "./transforms/highlight.ts";
import type { Transform } from "./transforms/transform.ts";

export type MarkdownProcessor = Processor<Root, Root, Root, Root, string>;

/** What is made of the tree between the last plugin and rehype-stringify, in this order. */
export const TRANSFORMS: Transform[] = [
  takeTitle,
  anchorHeadings,
  prepareImages,
  markAlerts,
  makeAccessible,
  highlightCode,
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

/** One frozen unified pipeline: parser, remark plugins, remark-rehype, rehype plugins, rehype-stringify. */
export async function createProcessor(settings: MarkdownSettings): Promise<MarkdownProcessor> {
  const { labels, plugins } = settings;
  const processor = unified().use(await parserPlugins(settings));
  if (settings.math) processor.use((await import("./syntax/math.ts")).remarkMathml);
  processor.use(await importAll(plugins, "remark"));
  if (settings.smartPunctuation) processor.use((await import("remark-smartypants")).default, { dashes: "oldschool" });
  return processor
    .use(remarkRehype, {
      allowDangerousHtml: true,
      clobberPrefix: "",
      handlers: { listItem },
      footnoteLabel: labels.footnotes,
      footnoteBackLabel: labels.backToText,
    })
    .use(await importAll(plugins, "rehype"))
    .use(rehypeStringify, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } })
    .freeze() as unknown as MarkdownProcessor;
}
