import type { Parent, Root, RootContent } from "mdast";
import { type Data, unified } from "unified";
import { once } from "../../base/values.ts";
import { isTooDeep, looksTooDeep, refuseNesting } from "./nesting.ts";
import { withTextsJoined } from "./nodes.ts";

/** Undefined where there is no binary for the platform. */
export const loadNative = once(() => import("satteri").catch(() => undefined));

export type Parse = (text: string) => Root;

export interface Dialect {
  parser: "native" | "remark";
  /** What the user's plugins have added to the syntax. */
  extensions?(): Data;
}

const notTooDeep = (text: string, tree: Root | undefined): Root =>
  !tree || isTooDeep(tree) ? refuseNesting(text) : tree;

/** What the native parser is tested against, and what takes its place where it cannot be used. */
async function referenceParser({ extensions }: Dialect): Promise<Parse> {
  const processor = unified()
    .use((await import("remark-parse")).default)
    .use((await import("remark-gfm")).default, { singleTilde: false })
    .use(function () {
      const own = this.data() as Record<string, unknown[]>;
      const added = (extensions?.() ?? {}) as Record<string, unknown[]>;
      for (const key of ["micromarkExtensions", "fromMarkdownExtensions"]) own[key]?.push(...(added[key] ?? []));
    });
  return (text) => notTooDeep(text, looksTooDeep(text) ? undefined : processor.parse(text));
}

export async function loadParser(dialect: Dialect): Promise<Parse> {
  const native = dialect.parser === "native" ? await loadNative() : undefined;
  if (!native) return referenceParser(dialect);
  return (text) => {
    // satteri strikes through ~single~ tildes unless it takes them for subscripts, which can be undone.
    const subscript = text.includes("~");
    const tree = notTooDeep(
      text,
      native.markdownToMdast(text, { features: { frontmatter: false, subscript }, position: true }) as Root,
    );
    if (subscript) restoreTildes(tree);
    return tree;
  };
}

const isSubscript = (node: RootContent): boolean => (node.type as string) === "subscript";

function restoreTildes(parent: Parent): void {
  for (const node of parent.children) if ("children" in node) restoreTildes(node);
  if (!parent.children.some(isSubscript)) return;
  const pieces = parent.children.flatMap((node): RootContent[] =>
    isSubscript(node)
      ? [{ type: "text", value: "~" }, ...(node as Parent).children, { type: "text", value: "~" }]
      : [node],
  );
  parent.children = withTextsJoined(pieces);
}
