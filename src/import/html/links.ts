import type { Element } from "hast";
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

/** A gist is shown by a script, in whose place it gets a link. */
export function linkGists(top: Element): void {
  for (const node of descendantsOf(top).filter(({ tagName }) => tagName === "script")) {
    const page = /^(?:https?:)?\/\/(gist\.github\.com\/[\w/-]+)\.js/.exec(String(node.properties.src))?.[1];
    if (page)
      Object.assign(node, element("p", {}, [element("a", { href: `https://${page}` }, [text(`https://${page}`)])]));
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
