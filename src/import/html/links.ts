import type { Element } from "hast";
import { playerFor } from "../../base/players.ts";
import { element, text } from "../../markdown/tree.ts";
import { toWebUrl } from "../../web/fetch.ts";
import { descendantsOf } from "../../web/html-nodes.ts";
import { localLink } from "../addresses.ts";

/** Makes relative addresses absolute, and links to the blog's own pages paths. */
export function resolveLinks(top: Element, base: string | undefined, home: string | undefined): void {
  for (const { tagName, properties } of descendantsOf(top)) {
    for (const name of ["href", "src", "poster"]) {
      const written = properties[name];
      const address = typeof written === "string" && !written.startsWith("#") ? toWebUrl(written, base) : undefined;
      if (address) properties[name] = tagName === "a" ? localLink(home, address) : address;
    }
  }
}

/** The page of a gist, which a script shows, or of a video in a player of Flash. */
function pageOfEmbed(node: Element): string | undefined {
  const gist = /^(?:https?:)?\/\/(gist\.github\.com\/[\w/-]+)\.js/.exec(String(node.properties.src))?.[1];
  if (node.tagName === "script") return gist && `https://${gist}`;
  const addresses = [node, ...descendantsOf(node)].map(({ properties: { src, data, value } }) =>
    String(src ?? data ?? value),
  );
  return addresses
    .map((each) => playerFor(each.replace(/^\/\//, "https://").replace(/^([^?]*?)&/, "$1?"))?.page)
    .find(Boolean);
}

/** What would be taken out as code gets a link in its place, where it has a page. */
export function linkEmbeds(top: Element): void {
  for (const node of descendantsOf(top).filter(({ tagName }) => /^(script|object|embed)$/.test(tagName))) {
    const href = pageOfEmbed(node);
    if (href) Object.assign(node, element("p", {}, [element("a", { href }, [text(href)])]));
  }
}

const RUNS_CODE = /^(script|style|base|meta|link|object|embed|animate|set)$/;

/** Takes out of fetched HTML whatever could run in a reader's browser as the blog's own code. Says if there was any. */
export function removeScripts(top: Element): boolean {
  let found = false;
  for (const parent of [top, ...descendantsOf(top)]) {
    const kept = parent.children.filter((node) => node.type !== "element" || !RUNS_CODE.test(node.tagName));
    found ||= kept.length < parent.children.length;
    parent.children = kept;
    for (const [name, value] of Object.entries(parent.properties)) {
      const isScriptUrl = /^(javascript:|vbscript:|data:(?!image\/))/i.test(String(value).replace(/[\s\p{Cc}]/gu, ""));
      if (!/^(on.|srcdoc$)/i.test(name) && !(isScriptUrl && !/^(alt|title)$/.test(name))) continue;
      delete parent.properties[name];
      found = true;
    }
  }
  return found;
}
