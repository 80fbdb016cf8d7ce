// A definition is parsed as a list item, so that it can hold whatever an item can.
import type { List, Paragraph, RootContent } from "mdast";
import { replaceNodes, splitLines } from "./nodes.ts";
import { editMatches, type SourceStep, type TreeStep } from "./source.ts";

/** The empty text that opens each item which is a definition. */
const flags = new WeakSet<object>();

function newFlag(): RootContent {
  const flag: RootContent = { type: "text", value: "" };
  flags.add(flag);
  return flag;
}

export const markDefinitions: SourceStep = (source, { settings }) =>
  settings.definitionLists
    ? editMatches(
        source,
        /:(?<=[^\s>][ \t]*\n(?:[ \t>]*\n)?[ \t>]{0,8}:)([ \t]+)(?=\S)/g,
        ["code", "html"],
        ([, space], start, end) => ({
          start,
          end,
          text: `+${space}${source.hold(start, start, [newFlag()]).text}`,
        }),
      )
    : [];

const isDefinition = (item: List["children"][number]): boolean =>
  flags.has((item.children[0] as Paragraph | undefined)?.children?.[0] ?? item);

const isFlow = ({ type }: RootContent): boolean => /^(paragraph|list|code|blockquote|table|heading)$/.test(type);

/** A node that remark-rehype makes this element of. To smart punctuation, a term or a meaning starts afresh as a paragraph does. */
const named = (hName: string, children: RootContent[]): RootContent =>
  ({ type: hName === "dl" || children.some(isFlow) ? hName : "paragraph", data: { hName }, children }) as never;

/** A list with the same bullet that stands right beside definitions was parsed as one with them. */
function apart(list: List): List[] {
  const runs: List[] = [];
  for (const item of list.children) {
    const last = runs.at(-1)?.children;
    if (last?.[0] && isDefinition(last[0]) === isDefinition(item)) last.push(item);
    else runs.push({ ...list, spread: false, children: [item] });
  }
  return runs.length > 1 ? runs : [list];
}

export const makeDefinitionLists: TreeStep = (tree, { settings, markdown }) => {
  if (!settings.definitionLists || !/^[ \t>]*:[ \t]/m.test(markdown)) return;
  const isDefinitions = (node: RootContent | undefined): node is List =>
    node?.type === "list" && node.children.some(isDefinition);
  let current: RootContent[] = [];

  replaceNodes(tree, (node) => (isDefinitions(node) ? apart(node) : undefined));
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
