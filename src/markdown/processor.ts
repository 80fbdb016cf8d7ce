import type { Root } from "hast";
import rehypeStringify from "rehype-stringify";
import remarkRehype from "remark-rehype";
import { type Processor, unified } from "unified";
import { parserPlugins } from "./parser.ts";
import type { MarkdownSettings } from "./settings.ts";

export type MarkdownProcessor = Processor<Root, Root, Root, Root, string>;

/** One frozen unified pipeline: parser, remark plugins, remark-rehype, rehype plugins, rehype-stringify. */
export async function createProcessor(settings: MarkdownSettings): Promise<MarkdownProcessor> {
  const { labels } = settings;
  const processor = unified().use(await parserPlugins(settings.parser));
  if (settings.smartPunctuation) processor.use((await import("remark-smartypants")).default, { dashes: "oldschool" });
  return processor
    .use(remarkRehype, {
      allowDangerousHtml: true,
      clobberPrefix: "",
      footnoteLabel: labels.footnotes,
      footnoteBackLabel: labels.backToText,
    })
    .use(rehypeStringify, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } })
    .freeze() as unknown as MarkdownProcessor;
}
