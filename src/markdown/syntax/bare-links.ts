// GitHub's bare links end only at a space, and take anything with an @ for an e-mail address.
import type { RootContent } from "mdast";
import { verbatim } from "./code.ts";
import { addressShown, eachNode, replaceNodes } from "./nodes.ts";
import { type Edit, LINK_END, type SourceStep, type TreeStep } from "./source.ts";

/** Quotation marks, dashes and the punctuation of other scripts. An en dash within a word is in many of Wikipedia's addresses. */
const ENDS_LINK =
  /[“”„‘’‚«»‹›—―…·،؛؟।\u3000-\u3004\u3008-\u3020\u30fb\uff01-\uff0f\uff1a-\uff20\uff3b-\uff40\uff5b-\uff65\u00a0\u202f\p{Extended_Pictographic}]|–(?![\p{L}\p{N}])|(?<=\/)–/gu;
const MAY_NEED_AN_END = /[^\0-~](?<=(?:https?:\/\/|www\.)[!-~]*.)/i;

export const endBareLinks: SourceStep = (source) => {
  if (!MAY_NEED_AN_END.test(source.text)) return [];
  const overlong = new Set<string>();
  eachNode(source.tree(), (node) => {
    const address = addressShown(node);
    if (address && address.search(ENDS_LINK) !== -1) overlong.add(address);
  });
  const edits: Edit[] = [];
  const { text } = source;
  for (const address of overlong) {
    for (let at = text.indexOf(address); at !== -1; at = text.indexOf(address, at + address.length)) {
      if (/(<|\[|\]\()$/.test(text.slice(Math.max(0, at - 2), at))) continue;
      for (const { index } of address.matchAll(ENDS_LINK))
        edits.push({ start: at + index, end: at + index, text: LINK_END });
    }
  }
  return edits.sort((a, b) => a.start - b.start);
};

/** `logo@2x.png`, `left-pad@1.3.x` and the like. */
const FILE_OR_VERSION =
  /@v?\d+(\.\d+)?(x\b|\.[\dx])|\.(png|jpe?g|gif|webp|avif|svg|css|js|json|ts|html?|txt|pdf|service)$/i;

const textIn = (node: RootContent | undefined): string => (node?.type === "text" ? node.value : "");

/** Takes back the links to what is no e-mail address, and keeps every address that is shown as it was typed. */
export const tidyBareLinks: TreeStep = (tree, { settings, markdown: text }) => {
  if (!text.includes("@") && !settings.smartPunctuation) return;
  replaceNodes(tree, (node, parent, index) => {
    const address = addressShown(node);
    if (!address || node.type !== "link") return undefined;
    const [before, after] = [textIn(parent.children[index - 1]), textIn(parent.children[index + 1])];
    const isGuessedMail =
      node.url === `mailto:${address}` && !text.includes(`<${address}>`) && !text.includes(`[${address}]`);
    // A handle such as @me@example.social, or git@example.org:me/blog.git.
    if (isGuessedMail && (/[@!/]$/.test(before) || /^[:/][\w~/]/.test(after) || FILE_OR_VERSION.test(address)))
      return [verbatim(address, node.position)];
    return settings.smartPunctuation ? [{ ...node, children: [verbatim(address)] }] : undefined;
  });
};
