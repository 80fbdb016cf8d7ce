// The statements that beautiful-mermaid is known to draw as Mermaid does. It skips what it does not know without a word,
// so a diagram with any other is left to the real Mermaid. test/markdown/diagrams/ holds this file to that.
import { CHINESE_OR_JAPANESE } from "../../base/scripts.ts";

/** Not a keyword, nor the start of one that the library looks for. */
const NAME =
  /(?!(?:end|graph|flowchart|subgraph|style|class|click|default|link|direction|state|note|loop|alt|opt|par|and|else|rect|break|critical|box|actor|title|href|call|scale|hide|over|off)(?:\b|(?<=loop|alt|opt|par|and|else|rect|break|critical)))[A-Za-z]\w*/
    .source;
/** The library guesses how wide a label is, and guesses too narrow in other scripts. */
const LETTERS = `\\p{sc=Latin}\\p{sc=Hangul}${CHINESE_OR_JAPANESE}`;
/** Words and plain punctuation: no entity, Markdown, formula, icon, bracket or tag but `<br>`. */
const WORDS = `[${LETTERS}\\d](?:[${LETTERS}\\d .,?!'+%=/]|-(?!-)|(?<=[a-z])_(?=[a-z])|<br ?/?>)*(?<!/)`;
const LABEL = `(?:${WORDS}|"${WORDS}")`;

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`, "u");

const BRACKETS = ["[ ]", "( )", "{ }", "(( ))", "([ ])", "[[ ]]", "[( )]", "{{ }}"];
const SHAPE = BRACKETS.map((pair) => pair.replace(/\S/g, "\\$&").replace(" ", () => LABEL)).join("|");
const ARROW = `(?:<?(?:-->|==>|-\\.->)|---|===|-\\.-)(?: *\\|${LABEL}\\|)?|-- ${WORDS} -->|== (?=[^=]*==>)${WORDS} ==>|-\\. ${WORDS} \\.->`;
// To Mermaid, an `&` that touches a name is part of it.
const FLOW_PIECE = new RegExp(` *(?:(${NAME})(${SHAPE})?|(${ARROW})(?<![-=](?=[ox]))|(?<= )(&)(?= ))`, "gyu");
const SUBGRAPH = whole(`subgraph (?:(${NAME}) ?\\[${LABEL}\\]|(${NAME}))`);

// Laying out takes time by the square.
const MOST_ARROWS = 100;

interface Flow {
  /** Each name so far, with the subgraph that it was first seen in. */
  homes: Map<string, string | undefined>;
  subgraph?: string;
  arrows: number;
}

/** Boxes with arrows between them. Gives the line with the spaces that the library wants. */
function readChain(line: string, flow: Flow): string | undefined {
  const pieces = [...line.matchAll(FLOW_PIECE)];
  if (pieces.map(([piece]) => piece).join("") !== line || pieces.length % 2 === 0) return undefined;
  let [before, group] = [[] as string[], [] as string[]];
  for (const [index, [, name, shape, arrow]] of pieces.entries()) {
    if (!!name !== (index % 2 === 0)) return undefined;
    if (arrow) [before, group] = [group, []];
    if (!name) continue;
    const isKnown = flow.homes.has(name);
    // The library keeps a box's first label, puts it in every subgraph that names it, and draws no arrow to itself well.
    if (
      isKnown &&
      (shape || flow.homes.get(name) === name || (flow.subgraph && flow.homes.get(name) !== flow.subgraph))
    )
      return undefined;
    if (before.includes(name)) return undefined;
    if (!isKnown) flow.homes.set(name, flow.subgraph);
    flow.arrows += Math.max(1, before.length);
    group.push(name);
  }
  return pieces.map(([piece]) => piece.trim().replace(/ +\|/, "|")).join(" ");
}

function readFlowchart([header = "", ...lines]: string[]): string[] | undefined {
  const [, direction = "TD"] = /^(?:graph|flowchart)(?: (TD|TB|LR|BT|RL))?$/.exec(header) ?? [undefined, ""];
  if (!direction) return undefined;
  const flow: Flow = { homes: new Map(), arrows: 0 };
  const read = lines.map((line, index) => {
    const [, labelled, name = labelled] = SUBGRAPH.exec(line) ?? [];
    if (
      name
        ? flow.subgraph || flow.homes.has(name)
        : line === "end" && (!flow.subgraph || SUBGRAPH.test(lines[index - 1] ?? ""))
    )
      return undefined;
    if (name) flow.homes.set(name, name);
    if (!name && line !== "end") return readChain(line, flow);
    flow.subgraph = name;
    return line;
  });
  return read.includes(undefined) || flow.subgraph || flow.arrows > 2 * MOST_ARROWS
    ? undefined
    : [`graph ${direction}`, ...(read as string[])];
}

const STATE = `${NAME}|\\[\\*\\]`;
const TRANSITION = whole(`(${STATE}) *--> *(${STATE})(?: *: *${WORDS})?`);

/** The library gives each `[*]` a dot of its own, where Mermaid has one start and one end. */
function isPlainStates(lines: string[]): boolean {
  const steps = lines.filter((line) => !/^direction (tb|lr)$/.test(line)).map((line) => TRANSITION.exec(line));
  return (
    steps.every((step) => step && step[1] !== step[2]) &&
    [1, 2].every((side) => steps.filter((step) => step?.[side] === "[*]").length <= 1)
  );
}

const PARTICIPANT = whole(`(?:participant|actor) (${NAME})(?: as ${WORDS})?`);
const MESSAGE = whole(`(${NAME}) *--?>> *(${NAME}) *: *${WORDS}`);
const SECTION = whole(`(loop|opt|alt|else) ${WORDS}`);

/** Each participant once and before the messages, and blocks that are not nested and hold a message in each part. */
function isPlainSequence(lines: string[]): boolean {
  const names = lines.map((line) => PARTICIPANT.exec(line)?.[1]);
  const outline = lines.map((line, index) =>
    names[index] ? "p" : MESSAGE.test(line) ? "m" : line === "end" ? ")" : (SECTION.exec(line)?.[1] ?? "?"),
  );
  const declared = names.filter(Boolean);
  return (
    new Set(declared).size === declared.length && /^p*(m|(loop|opt)m+\)|altm+(elsem+)*\))+$/.test(outline.join(""))
  );
}

/** The diagram as the library wants it, or undefined if any statement might come out wrong. */
export function inKnownForms(source: string): string | undefined {
  const lines = source
    .replace(/^[ \t]*acc(Title|Descr) *:.*/gm, "")
    // No label that is known has a semicolon, so one that is cut here is refused anyway.
    .split(/^\s*(graph|flowchart)/.test(source) ? /[\n;]/ : "\n")
    .map((line) => line.trim().replaceAll("\t", " "))
    .filter(Boolean);
  const [header = "", ...body] = lines;
  if (body.length === 0 || body.length > MOST_ARROWS) return undefined;
  // In these two kinds Mermaid knows a keyword in any letter case, and the library in lower case alone.
  const folded = body.map((line) =>
    /^(?!participant|actor|loop|opt|alt|else|end|direction)\w+( \w|$)/.test(line) ? "?" : line.toLowerCase(),
  );
  if (/^stateDiagram(-v2)?$/.test(header)) return isPlainStates(folded) ? lines.join("\n") : undefined;
  if (header === "sequenceDiagram") return isPlainSequence(folded) ? lines.join("\n") : undefined;
  return readFlowchart(lines)?.join("\n");
}
