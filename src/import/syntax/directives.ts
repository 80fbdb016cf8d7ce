// The boxes of Astro's themes, VuePress and markdown-it, `:::tip[Title]` … `:::`, and `::github{repo="a/b"}`, become shortcodes.
import { argumentsIn, outsideCode } from "../markup.ts";
import { callOf, endOfCall } from "../shortcodes/calls.ts";

/** Its colons, its name, [a label], {attributes}, or a title after a space. */
const DIRECTIVE = /^([ \t]*)(:{2,})[ \t]*(?:([a-z][\w-]*)(?:\[(.*)\])?(?:\{(.*)\})?(?:[ \t]+(.*))?)?[ \t]*$/gim;

export function convertDirectives(markdown: string): string {
  if (!/^[ \t]*::/m.test(markdown)) return markdown;
  return outsideCode(markdown, (prose, reveal) => {
    const open: string[] = [];
    return prose.replace(
      DIRECTIVE,
      (line, margin, colons: string, name?: string, label?, attributes?, words?, at = 0) => {
        const title = reveal(label ?? words ?? "").trim();
        const given = { ...argumentsIn(attributes ?? ""), ...(title && { title }) };
        if (colons.length === 2) return name && attributes ? margin + callOf(name, given, false) : line;
        if (!name) return open.length > 0 ? margin + endOfCall(open.pop() as string) : line;
        if (!/^[ \t]*:{3,}[ \t]*$/m.test(prose.slice(at))) return line;
        open.push(name);
        return margin + callOf(name, given, true);
      },
    );
  });
}
