// rehype-stringify pays for each node and attribute, so what is HTML already, or nearly, is handed to it in one piece.
import type { Root, RootContent } from "hast";
import { escapeText } from "./plain-blocks.ts";
import { classesOf, isElement } from "./tree.ts";

/** A code block as remark-rehype made it, with no attribute from a plugin. */
function printListing(pre: RootContent): string | undefined {
  if (!isElement(pre, "pre") || pre.children.length !== 1 || Object.keys(pre.properties).join() !== "tabIndex") return;
  const code = pre.children[0];
  if (!isElement(code, "code") || code.children.length !== 1) return;
  const names = Object.keys(code.properties).join();
  const classes = classesOf(code).join(" ");
  if (names !== "" && (names !== "className" || !/^[\w,+#-]+$/.test(classes))) return;
  const source = code.children[0];
  if (source?.type !== "raw" && source?.type !== "text") return;
  const html = source.type === "raw" ? source.value : escapeText(source.value);
  return `<pre tabindex="0"><code${classes && ` class="${classes}"`}>${html}</code></pre>`;
}

/** A tree that prints as `tree` does. */
export function foldHtml(tree: Root): Root {
  const children: RootContent[] = [];
  let value = "";
  for (const node of tree.children) {
    const html = node.type === "raw" ? node.value : printListing(node);
    if (html !== undefined) value += html;
    else {
      children.push({ type: "raw", value }, node);
      value = "";
    }
  }
  children.push({ type: "raw", value });
  return { ...tree, children };
}
