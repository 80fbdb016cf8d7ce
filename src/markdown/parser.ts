import type { Parent, Root, RootContent } from "mdast";
import type { PluggableList, Plugin } from "unified";
import { once } from "../base/values.ts";

export type ParserName = "native" | "remark";

// Undefined where there is no binary for the platform.
const loadNative = once(() => import("satteri").catch(() => undefined));

/** The unified plugins that turn text into mdast. */
export async function parserPlugins(name: ParserName): Promise<PluggableList> {
  const native = name === "native" ? await loadNative() : undefined;
  if (!native) return (await import("./reference-parser.ts")).referenceParser;

  const nativeParser: Plugin<[], string, Root> = function () {
    this.parser = (text) => {
      // satteri strikes through ~single~ tildes unless it takes them for subscripts, which can be undone.
      const subscript = text.includes("~");
      const tree = native.markdownToMdast(text, {
        features: { frontmatter: false, subscript },
        position: false,
      }) as Root;
      if (subscript) restoreTildes(tree);
      return tree;
    };
  };
  return [nativeParser];
}

function restoreTildes(parent: Parent): void {
  parent.children = parent.children.flatMap((node): RootContent[] => {
    if (!("children" in node)) return [node];
    restoreTildes(node);
    if ((node.type as string) !== "subscript") return [node];
    return [{ type: "text", value: "~" }, ...node.children, { type: "text", value: "~" }];
  });
}
