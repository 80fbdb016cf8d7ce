// A diagram as SVG, at build time.
import { nameHash } from "../../base/hash.ts";
import { escapeHtml } from "../../base/html.ts";

/** The theme's colours for the library's, so that a drawing follows light and dark with no style sheet of its own. */
const COLOURS: [names: RegExp, colour: string][] = [
  [/^(_text|fg)$/, "currentColor"],
  [/^(_group-fill|bg)$/, "var(--paper, #fff)"],
  [/^_(node-fill|group-hdr|key-badge)$/, "var(--panel, #f3f3f3)"],
  [/^_inner-stroke$/, "var(--rule, #ccc)"],
];

/** Takes what `inKnownForms` gave. `place` is its number in the post. */
export async function draw(code: string, label: string, place: number): Promise<string> {
  const svg = (await import("beautiful-mermaid")).renderMermaidSVG(code, { transparent: true, padding: 8 });
  // Several drawings may share a page.
  const id = `d${nameHash(`${place}${code}`, 6)}-`;
  // Its labels are as small as can be read, so on a phone it scrolls and does not shrink.
  return svg
    .replace(/<style>[\s\S]*?<\/style>| data-[\w-]+="[^"]*"|\n\s*/g, "")
    .replace(/<[^>]*>/g, (tag) =>
      tag
        .replace(
          /var\(--([\w-]+)\)/g,
          (_, name) => COLOURS.find(([names]) => names.test(name))?.[1] ?? "var(--muted, #666)",
        )
        .replace(/ id="|url\(#/g, `$&${id}`)
        .replace(/(\.\d\d)\d+/g, "$1"),
    )
    .replace(
      / style="--bg[^"]*"/,
      ` style="max-width:none" role="img" aria-label="${escapeHtml(label).replaceAll("$", "$$$$")}"`,
    );
}
