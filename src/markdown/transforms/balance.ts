import { htmlVoidElements } from "html-void-elements";
import { Parser } from "htmlparser2";
import { CALL_ELEMENT } from "../markers.ts";

/** Closes what the HTML leaves open and drops end tags that close nothing. All else stays as written. */
export function balanceHtml(html: string): string {
  let balanced = "";
  const written = (): string => html.slice(parser.startIndex, parser.endIndex + 1);
  let selfClosed = false;
  // What follows a shortcode that had to be closed early is still inside it, and may not be meant for showing.
  let end: number | undefined;
  const parser: Parser = new Parser(
    {
      onopentag(name, _attributes, isImplied) {
        balanced += isImplied ? `<${name}>` : written();
        selfClosed = !isImplied && written().endsWith("/>");
      },
      onclosetag(name, isImplied) {
        if (name === CALL_ELEMENT && isImplied && parser.endIndex < html.length - 1) end ??= parser.startIndex;
        if (!htmlVoidElements.includes(name) && !(selfClosed && isImplied)) balanced += `</${name}>`;
        selfClosed = false;
      },
      ontext(text) {
        balanced += text;
        selfClosed = false;
      },
    },
    { decodeEntities: false },
  );
  parser.end(html);
  return end === undefined || end >= html.length ? balanced : balanceHtml(html.slice(0, end));
}
