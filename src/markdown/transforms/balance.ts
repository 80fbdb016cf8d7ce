import { htmlVoidElements } from "html-void-elements";
import { Parser } from "htmlparser2";

/** Closes what the HTML leaves open and drops end tags that close nothing. All else stays as written. */
export function balanceHtml(html: string): string {
  let balanced = "";
  const written = (): string => html.slice(parser.startIndex, parser.endIndex + 1);
  let selfClosed = false;
  const parser: Parser = new Parser(
    {
      onopentag(name, _attributes, isImplied) {
        balanced += isImplied ? `<${name}>` : written();
        selfClosed = !isImplied && written().endsWith("/>");
      },
      onclosetag(name, isImplied) {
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
  return balanced;
}
