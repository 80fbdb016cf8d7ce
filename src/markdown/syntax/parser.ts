import type { Parent, Root, RootContent } from "mdast";
import type { PluggableList, Plugin } from "unified";
import { once } from "../../base/values.ts";
import type { MarkdownSettings } from "../settings.ts";
import { isTooDeep, looksTooDeep, refuseNesting } from "./nesting.ts";

/** Undefined where there is no binary for the platform. */
export const loadNative = once(() => import("satteri").catch(() => undefined));

/** What the native parser is tested against, and what takes its place where it cannot be used. */
async function referenceParser(math: boolean): Promise<PluggableList> {
  return [
    (await import("remark-parse")).default,
    [(await import("remark-gfm")).default, { singleTilde: false }],
    ...(math ? [(await import("remark-math")).default] : []),
    [limitNesting, looksTooDeep],
  ];
}

/** The unified plugins that turn text into mdast. */
export async function parserPlugins({
  parser,
  math,
  plugins,
}: Pick<MarkdownSettings, "parser" | "math" | "plugins">): Promise<PluggableList> {
  const native = parser === "native" ? await loadNative() : undefined;
  if (!native) return referenceParser(math);

  const nativeParser: Plugin<[], string, Root> = function () {
    this.parser = (text) => {
      // satteri strikes through ~single~ tildes unless it takes them for subscripts, which can be undone.
      const subscript = text.includes("~");
      const tree = native.markdownToMdast(text, {
        features: { frontmatter: false, subscript, math },
        // Positions take time, and nothing else reads them.
        position: math || plugins.length > 0,
      }) as Root;
      if (subscript && !isTooDeep(tree)) restoreTildes(tree);
      return tree;
    };
  };
  return [nativeParser, limitNesting];
}

const limitNesting: Plugin<[((text: string) => boolean)?]> = function (isHopeless) {
  const parse = this.parser;
  this.parser = (text, file) => {
    const tree = isHopeless?.(text) ? undefined : (parse?.(text, file) as Root);
    return !tree || isTooDeep(tree) ? refuseNesting(text) : tree;
  };
};

const isSubscript = (node: RootContent): boolean => (node.type as string) === "subscript";

function restoreTildes(parent: Parent): void {
  for (const node of parent.children) if ("children" in node) restoreTildes(node);
  if (!parent.children.some(isSubscript)) return;
  parent.children = parent.children.flatMap((node): RootContent[] =>
    isSubscript(node)
      ? [{ type: "text", value: "~" }, ...(node as Parent).children, { type: "text", value: "~" }]
      : [node],
  );
}
