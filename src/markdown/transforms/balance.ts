import { Parser } from "htmlparser2";

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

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
        if (!VOID.test(name) && !(selfClosed && isImplied)) balanced += `</${name}>`;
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
