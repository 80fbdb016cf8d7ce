import type { Element } from "hast";
import { sanitize } from "hast-util-sanitize";
import { toHtml } from "hast-util-to-html";
import { toWebUrl } from "./fetch.ts";
import { descendantsOf } from "./html-nodes.ts";

// No images or frames: a stranger must not get to make readers' browsers call elsewhere.
const ALLOWED = {
  tagNames:
    "p br a b strong i em code pre blockquote q cite del ins s sub sup kbd abbr ul ol li dl dt dd table thead tbody tr th td".split(
      " ",
    ),
  attributes: { a: ["href"] },
  protocols: { href: ["http", "https"] },
  strip: ["script", "style"],
  clobber: [],
};

/** The children of `top` as HTML that is safe to show under a post. A picture becomes a link to it. `base` is where it was written. */
export function strangersHtml(top: Element, base?: string): string {
  for (const node of descendantsOf(top)) {
    if (/^(h\d|div|address)$/.test(node.tagName)) node.tagName = "p";
    if (node.tagName === "img")
      Object.assign(node, {
        tagName: "a",
        children: [{ type: "text", value: `[${node.properties.alt || "image"}]` }],
        properties: { href: node.properties.src },
      });
  }
  const safe = sanitize({ type: "root", children: top.children }, ALLOWED) as Element;
  for (const link of descendantsOf(safe).filter(({ tagName }) => tagName === "a")) {
    link.properties = { href: toWebUrl(link.properties.href?.toString(), base), rel: ["nofollow", "ugc"] };
  }
  return toHtml(safe).trim();
}
