// What a text holds that a reader could miss. Sources, old pages and new pages are all brought to this one form.
import { Parser } from "htmlparser2";
import { decodePath } from "../../base/paths.ts";

export interface Contents {
  text: string;
  /** Alt texts, titles and addresses, where words may stand too. */
  aside: string;
  /** The text of each block of code. */
  code: string[];
  pictures: string[];
  links: string[];
  /** Frames, players, scripts and widgets, each by its address or its name. */
  embeds: string[];
}

const NO_TEXT = /^(script|style|template|noscript|iframe|video|audio|object|svg|math|select|textarea|button)$/;
const PLAYS = /^(iframe|video|audio|source|object|embed|script)$/;
/** These dress up a quotation or a formula that is there without them. */
const HELPER_SCRIPT = /\/(widgets|embed|embeds|ei|sdk)\.js|mathjax|katex|mermaid/i;
const INLINE = /^(a|abbr|b|code|del|em|font|i|ins|kbd|mark|s|small|span|strong|u)$/;
/** A block that WordPress fills in on each visit. */
const DYNAMIC_BLOCK = /^ wp:(?!footnotes|block |more|nextpage|spacer|separator)([\w/-]+) .*\/$/s;

export function contentsOf(html: string): Contents {
  const found: Contents = { text: "", aside: "", code: [], pictures: [], links: [], embeds: [] };
  /** For each open element: its widget, how much had been found before it, and where its code starts in the text. */
  const open: { name: string; widget?: string; before: number; codeStart?: number }[] = [];
  const amount = (): number => found.text.length + found.pictures.length + found.embeds.length;
  let hidden = 0;
  new Parser({
    onopentag(name, { src, href, data, alt, title, class: classes, ...others }) {
      if (!INLINE.test(name)) found.text += " ";
      // A service's script fills such an element from its attribute.
      const widget = others["data-attrs"] || name === "object" ? (classes?.split(" ")[0] ?? name) : undefined;
      const isCode = name === "pre" && !/mermaid|math/.test(classes ?? "");
      open.push({ name, widget, before: amount(), codeStart: isCode ? found.text.length : undefined });
      found.aside += ` ${alt ?? ""} ${title ?? ""} ${decodePath(src ?? href ?? "")} ${others.poster ?? ""}`;
      const address = src ?? data ?? others["data-src"];
      if (name === "img" && address && !hidden) found.pictures.push(address);
      else if (name === "a" && href && !href.startsWith("#")) found.links.push(href);
      else if (PLAYS.test(name) && address && !HELPER_SCRIPT.test(address)) found.embeds.push(address);
      if (NO_TEXT.test(name)) hidden++;
    },
    ontext(text) {
      if (hidden) found.aside += open.at(-1)?.name === "script" ? "" : text;
      else found.text += text;
    },
    oncomment: (comment) => void found.embeds.push(...(DYNAMIC_BLOCK.exec(comment)?.slice(1) ?? [])),
    onclosetag(name) {
      const { widget, before, codeStart } = open.pop() ?? {};
      if (codeStart !== undefined) found.code.push(found.text.slice(codeStart).trim());
      if (widget && before === amount()) found.embeds.push(widget);
      if (NO_TEXT.test(name)) hidden--;
      if (!INLINE.test(name)) found.text += " ";
    },
  }).end(html);
  return found;
}
