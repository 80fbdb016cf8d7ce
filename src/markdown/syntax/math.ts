import type { Parent, Root, RootContent } from "mdast";
import temml from "temml";
import type { Plugin } from "unified";
import { messageOf } from "../../base/diagnostics.ts";

/** Turns `$x$`, `$$x$$` and `math` fences into MathML. TeX that cannot be read stays as code, with a warning. */
export const remarkMathml: Plugin<[], Root> = () => (tree, file) => {
  const source = String(file);
  // One for the whole post, so that a \gdef holds for the formulas after it.
  const macros = {};

  function typeset(node: RootContent, tex: string, displayMode: boolean): RootContent {
    try {
      const value = temml.renderToString(tex, { displayMode, macros, throwOnError: true });
      // A long formula scrolls, which the keyboard can do only to what it can focus.
      return { type: "html", value: displayMode ? `<span class="formula" tabindex="0">${value}</span>` : value };
    } catch (thrown) {
      const reason = messageOf(thrown)
        .split(/ at (position|end of input)/)[0]
        ?.trim();
      file.message(`This TeX cannot be read, so it is shown as written: ${reason}.`, node.position).note =
        "Mend the formula. For a dollar sign, write \\$.";
      return { type: node.type === "inlineMath" ? "inlineCode" : "code", value: tex };
    }
  }

  function convert(node: RootContent): RootContent {
    if (node.type === "math" || (node.type === "code" && node.lang === "math")) return typeset(node, node.value, true);
    if ("children" in node) convertChildren(node);
    if (node.type !== "inlineMath") return node;
    const end = node.position?.end.offset ?? 0;
    const written = source.slice(node.position?.start.offset, end);
    if (written.startsWith("$$")) return typeset(node, node.value, true);
    // "$5 and $10", "$5-$10": as in Pandoc, a formula hugs its dollar signs and no digit follows it.
    const isMoney = /^\$\S.*\s\$$|^\$\s.*\S\$$/s.test(written) || /\d/.test(source[end] ?? "");
    return isMoney ? { type: "text", value: written } : typeset(node, node.value, false);
  }

  function convertChildren(parent: Parent): void {
    parent.children = parent.children.map(convert);
  }
  convertChildren(tree);
};
