// Prism's tokens go straight to HTML: a tree of them would be built only to be printed.

interface Token {
  type: string;
  alias?: string | string[];
  content: Tokens;
}
export type Tokens = string | Token | Tokens[];

interface Rule {
  pattern: RegExp;
  /** Its first group only says what must come before. */
  lookbehind?: boolean;
  /** It may take back what earlier rules have matched. */
  greedy?: boolean;
  alias?: string | string[];
  inside?: Grammar;
}
export type Grammar = Record<string, RegExp | Rule | (RegExp | Rule)[] | undefined>;
export type Tokenize = (code: string, grammar: Grammar) => Tokens[];

const startTag = (type: string, alias: Rule["alias"]): string =>
  `<span class="token ${type}${alias ? ` ${typeof alias === "string" ? alias : alias.join(" ")}` : ""}">`;

export function printTokens(tokens: Tokens): string {
  if (typeof tokens === "string")
    return /[&<>]/.test(tokens) ? tokens.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;") : tokens;
  if (!Array.isArray(tokens)) return `${startTag(tokens.type, tokens.alias)}${printTokens(tokens.content)}</span>`;
  let html = "";
  for (const token of tokens) html += printTokens(token);
  return html;
}

const rulesOf = (given: Grammar[string]): Rule[] =>
  [given || []].flat().map((rule) => (rule instanceof RegExp ? { pattern: rule } : rule));

/**
 * Gives what Prism gives, in half the time. Prism walks a list of all tokens for each rule, which only greedy rules
 * need. Those after the last greedy one see nothing but the text between two tokens, so they are applied to that here.
 */
export function grammarPrinter(grammar: Grammar, tokenize: Tokenize): (code: string) => string {
  // Prism completes a grammar when it first uses it.
  tokenize("", grammar);
  const kinds = Object.entries(grammar);
  const split = kinds.findLastIndex(([, given]) => rulesOf(given).some((rule) => rule.greedy)) + 1;
  const early = Object.fromEntries(kinds.slice(0, split));
  const late = kinds.slice(split).flatMap(([type, given]) =>
    rulesOf(given).map(({ pattern, lookbehind, alias, inside }) => ({
      pattern,
      lookbehind,
      inside,
      tag: startTag(type, alias),
    })),
  );

  function printGap(gap: string, firstRule: number): string {
    let html = "";
    let rest = gap;
    for (let number = firstRule; number < late.length && rest !== ""; ) {
      const { pattern, lookbehind, inside, tag } = late[number] as (typeof late)[number];
      pattern.lastIndex = 0;
      const match = pattern.exec(rest);
      const end = match ? match.index + match[0].length : 0;
      if (!match || end === 0) {
        number++;
        continue;
      }
      const start = match.index + ((lookbehind && match[1]?.length) || 0);
      const text = rest.slice(start, end);
      html += `${printGap(rest.slice(0, start), number + 1)}${tag}${printTokens(inside ? tokenize(text, inside) : text)}</span>`;
      rest = rest.slice(end);
    }
    return html + printTokens(rest);
  }

  return (code) => {
    let html = "";
    for (const token of tokenize(code, early))
      html += typeof token === "string" ? printGap(token, 0) : printTokens(token);
    return html;
  };
}
