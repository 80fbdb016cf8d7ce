// From the TeX that people wrote for MathJax, KaTeX or LaTeX to that which Temml reads.

/** What MathJax and KaTeX have and Temml lacks. */
export const PREAMBLE = String.raw`
  \gdef\mbox#1{\text{#1}} \gdef\require#1{} \gdef\ensuremath#1{#1} \gdef\textsuperscript#1{^{\text{#1}}}
  \gdef\emph#1{\textit{#1}} \gdef\class#1#2{#2} \gdef\cssId#1#2{#2} \gdef\qedhere{\square}
  \gdef\displaylines#1{\begin{gathered}#1\end{gathered}}
  \gdef\KaTeX{\text{KaTeX}} \gdef\htmlId#1#2{#2} \gdef\htmlClass#1#2{#2} \gdef\htmlData#1#2{#2}
  \gdef\approxcolon{\mathrel{{\approx}{:}}} \gdef\approxcoloncolon{\mathrel{{\approx}{::}}}
  \gdef\simcolon{\mathrel{{\sim}{:}}} \gdef\simcoloncolon{\mathrel{{\sim}{::}}}`;

/** The index after the group in braces that opens at `start`. */
function groupEnd(tex: string, start: number): number {
  let depth = 0;
  for (let at = start; at < tex.length; at++) {
    if (tex[at] === "\\") at++;
    else if (tex[at] === "{") depth++;
    else if (tex[at] === "}" && --depth === 0) return at + 1;
  }
  return -1;
}

/** Up to the brace that opens the meaning: `\newcommand{\a}[2][x]`, `\DeclareMathOperator*{\a}`, `\def\a#1`. */
const DEFINITION =
  /\\(?:(?:new|renew|provide)command|(DeclareMathOperator))(\*?)\s*\{?\s*(\\[a-z@]+|\\.)\s*\}?\s*(?:\[(\d)\]\s*)?(?:\[([^\]]*)\]\s*)?(?=\{)|\\g?def\s*(\\[a-z@]+[^{}]*)(?=\{)/gi;

/** A definition holds for the rest of the post, as in MathJax, and may take the name of a command that Temml has. */
export function splitDefinitions(tex: string): { definitions: string[]; rest: string } {
  const definitions: string[] = [];
  let [rest, at] = ["", 0];
  for (const { 0: head, 1: operator, 2: star, 3: name, 4: count = "0", 5: usual, 6: plain, index } of tex.matchAll(
    DEFINITION,
  )) {
    const end = groupEnd(tex, index + head.length);
    if (index < at || end === -1) continue;
    const meaning = tex.slice(index + head.length, end);
    const slots = Array.from({ length: Number(count) }, (_, n) => `#${n + 1}`);
    if (plain) definitions.push(`\\gdef${plain}${meaning}`);
    else if (operator) definitions.push(`\\gdef${name}{\\operatorname${star}${meaning}}`);
    else if (usual === undefined) definitions.push(`\\gdef${name}${slots.join("")}${meaning}`);
    else {
      const inner = `${name}WithOption`;
      definitions.push(
        `\\gdef${inner}[#1]${slots.slice(1).join("")}${meaning}\\gdef${name}{\\@ifnextchar[${inner}{${inner}[${usual}]}}`,
      );
    }
    rest += tex.slice(at, index);
    at = end;
  }
  return { definitions, rest: (rest + tex.slice(at)).trim() };
}

const RENAMED: [written: RegExp, ours: string][] = [
  [/\\(begin|end)\{displaymath\}/g, ""],
  [/\\(begin|end)\{flalign(\*?)\}/g, "\\$1{align$2}"],
  // Its middle column is an operator, which `align` puts at the start of the right one.
  [/(?<=\\begin\{eqnarray\*?\}(?:(?!\\end\{eqnarray)[\s\S])*?)&\s*(\\[a-z]+|[=<>:]*)\s*&/g, "&$1 "],
  [/\\(begin|end)\{eqnarray(\*?)\}/g, "\\$1{align$2}"],
  [/\\bbox(\[[^\]]*\])?/g, "\\boxed"],
  [/\\let(?<!\\global\\let)\b/g, "\\global\\let"],
];

/** The environments that number their rows, as part of a pattern. */
export const NUMBERING = "equation|align(?:at)?|gather|multline|eqnarray|flalign";

const IS_NUMBERED = new RegExp(String.raw`\\begin\{(?:${NUMBERING})\*?\}`);
const HAS_OWN_ROWS = new RegExp(String.raw`${IS_NUMBERED.source}|\\begin\{CD\}`);
export const NEEDS_DISPLAY = new RegExp(String.raw`${HAS_OWN_ROWS.source}|\\tag\b`);

/** What stands outside every group and environment. */
function outermost(tex: string): string {
  let depth = 0;
  return tex.replace(/\\(?:begin|end)\{[^{}]*\}|\\[a-z]+|\\[\s\S]|[^\\]/gi, (token) => {
    if (token === "{" || token.startsWith("\\begin{") || token === "\\left") depth++;
    else if (token === "}" || token.startsWith("\\end{") || token === "\\right") depth--;
    return depth === 0 ? token : "";
  });
}

/** Temml looks for a label in the last cell of a row alone. */
function withLabelsLast(tex: string): string {
  let [depth, label] = [0, ""];
  return tex.replace(/\\(?:begin|end|label)\{[^{}]*\}|\\[\s\S]|[{}]/g, (token) => {
    if (token.startsWith("\\label") && depth > 0) {
      label = token;
      return "";
    }
    const endsRow = depth === 1 && (token === "\\\\" || token.startsWith("\\end"));
    if (token === "{" || token.startsWith("\\begin")) depth++;
    else if (token === "}" || token.startsWith("\\end")) depth--;
    const before = endsRow ? label : "";
    if (endsRow) label = "";
    return before + token;
  });
}

/** `isCited` tells whether the post refers to a label. */
export function forTemml(written: string, isDisplay: boolean, isCited: (label: string) => boolean): string {
  let tex = RENAMED.reduce((text, [pattern, ours]) => text.replace(pattern, ours), written);
  if (!isDisplay) return tex;
  const top = outermost(tex);
  // Browsers break no line in MathML, so the lines become the rows of a table.
  if (/\\\\(?!\s*$)|\\newline/.test(top) || /(?<!\\)&/.test(top)) {
    const name = /(?<!\\)&/.test(top) ? "align" : "gather";
    if (!HAS_OWN_ROWS.test(tex)) tex = `\\begin{${name}*}\n${tex.replace(/\\newline\b/g, "\\\\")}\n\\end{${name}*}`;
  }
  const label = /\\label\{([^{}]*)\}/.exec(tex)?.[1];
  if (IS_NUMBERED.test(tex)) return withLabelsLast(tex);
  return label && isCited(label) && !NEEDS_DISPLAY.test(tex)
    ? withLabelsLast(`\\begin{equation}${tex}\n\\end{equation}`)
    : tex;
}
