// A definition is parsed as a list item, so that it can hold whatever an item can.
import type { List, Paragraph, PhrasingContent, RootContent } from "mdast";
import { replaceNodes, splitLines } from "./nodes.ts";
import { editMatches, type SourceStep, type TreeStep } from "./source.ts";

const FLAG = { type: "text", value: "" } as const;

export const markDefinitions: SourceStep = (source, { settings }) =>
  settings.definitionLists
    ? editMatches(
        source,
        /:(?<=[^\s>][ \t]*\n(?:[ \t>]*\n)?[ \t>]{0,8}:)([ \t]+)(?=\S)/g,
        ["code", "html"],
        ([, space], start, end) => ({
          start,
          end,
          text: `+${space}${source.hold(start, start, [FLAG]).text}`,
        }),
      )
    : [];

const firstOf = (item: List["children"][number]): PhrasingContent | undefined =>
  (item.children[0] as Paragraph | undefined)?.children?.[0];

const isFlow = ({ type }: RootContent): boolean => /^(paragraph|list|code|blockquote|table|heading)$/.test(type);

/** A node that remark-rehype makes this element of. To smart punctuation, a term or a meaning starts afresh as a paragraph does. */
const named = (hName: string, children: RootContent[]): RootContent =>
  ({ type: hName === "dl" || children.some(isFlow) ? hName : "paragraph", data: { hName }, children }) as never;

export const makeDefinitionLists: TreeStep = (tree, { settings, markdown }) => {
  if (!settings.definitionLists || !/^[ \t>]*:[ \t]/m.test(markdown)) return;
  const isDefinitions = (node: RootContent | undefined): node is List =>
    node?.type === "list" && node.children.some((item) => firstOf(item) === FLAG);
  let current: RootContent[] = [];

  replaceNodes(tree, (node, { children: siblings }, index) => {
    if (node.type === "paragraph" && isDefinitions(siblings[index + 1])) return [];
    if (!isDefinitions(node)) return undefined;
    const terms = siblings[index - 1];
    if (terms?.type !== "paragraph") {
      // With no term above it, it was text after all.
      for (const item of node.children)
        (item.children[0] as Paragraph).children?.unshift({ type: "text", value: ": " });
      return node.children.flatMap((item) => item.children);
    }
    const members = [
      ...splitLines(terms.children).map((line) => named("dt", line)),
      ...node.children.map(({ children }) =>
        named("dd", children.length === 1 && children[0]?.type === "paragraph" ? children[0].children : children),
      ),
    ];
    const goesOn = isDefinitions(siblings[index - 2]) && siblings[index - 3]?.type === "paragraph";
    if (goesOn) current.push(...members);
    else current = members;
    return goesOn ? [] : [named("dl", current)];
  });
};
