// Follows the arguments through a template of Hugo or Zola, which is never run. What comes out is its HTML, with a mark
// wherever it prints one.
import { ALL, CONTENT, keysIn, type Piece } from "./look.ts";

/** Stand where a condition or loop starts, turns and ends. The spaces keep them out of the names of tags. */
export const [IF, ELSE, END] = [" \uE001 ", " \uE002 ", " \uE003 "];
/** Stands for what is worked out from the rest of the site. */
export const COMPUTED = "\uE004";
export const MARK = /\uE005([^\uE005]*)\uE005/;

const written = (pieces: Piece[]): string =>
  pieces.map((piece) => (typeof piece === "string" ? piece : `\uE005${piece.keys.join()}\uE005`)).join("");

type Variables = Map<string, Piece[]>;

const COMPUTES =
  /\b(partial\w*|template|readFile|readDir|getJSON|getCSV|GetRemote|GetPage|load_data|get_(page|section))\b|[sS]ite\.(\w*Pages|Data|Taxonomies)/;
/** These give something other than what they are given. */
const DERIVES = /^\(?\s*(eq|ne|not|len|md5|i18n|T|errorf|warnf)\b|^index\s+\$\w|\w::\w|\.(Width|Height)\b/;

/** .Get "src", index .Params 0, .Params.src, .Scratch.Get "a", .Inner, $name, a text, or the dot of a `with` */
const GO_TERM =
  /(?<![\w)])\$?\.Get\s+["`]?([\w-]+)["`]?|index\s+\$?\.Params\s+"?([\w-]+)"?|(?<![\w)])\$?\.Params(?:\.(\w+))?|\.(?:Scratch|Store)\.Get\s+"(\w+)"|(\.Inner\w*)|([sS]ite\.BaseURL)|(\$\w+)|("(?:[^"\\]|\\.)*"|`[^`]*`)|(?<![\w)$])(\.)(?!Page|Site)/g;

function goTerms(expression: string, variables: Variables): Piece[][] {
  return [...expression.matchAll(GO_TERM)].map(([, got, indexed, param, kept, inner, home, name, text, dot]) => {
    if (text || home) return [text?.slice(1, -1) ?? "/"];
    const variable = kept ?? name ?? dot;
    if (variable) return variables.get(variable) ?? [];
    return [{ keys: [inner ? CONTENT : (got ?? indexed ?? param)?.toLowerCase() || ALL] }];
  });
}

/** A text, or a name that is no filter, function, keyword or field. */
const TERA_TERM = /"([^"]*)"|'([^']*)'|(?<![\w.]|\|\s*)([a-z_]\w*)(?![\w.]|\s*[(=])/gi;

function teraTerms(expression: string, variables: Variables): Piece[][] {
  return [...expression.replace(/\|\s*(?:default\(value=(\w*)|\w+\()[^()]*\)/g, " $1").matchAll(TERA_TERM)].map(
    ([, double, single, name]) => {
      if (name === undefined) return [double ?? single ?? ""];
      if (/^(true|false|and|or|not|nth)$/.test(name)) return [];
      return variables.get(name) ?? [{ keys: [name === "body" ? CONTENT : name.toLowerCase()] }];
    },
  );
}

function evaluate(expression: string, terms: Piece[][]): Piece[] {
  if (DERIVES.test(expression)) return [];
  const given = terms.filter((term) => keysIn(term).length > 0);
  if (COMPUTES.test(expression)) return /icon/i.test(expression) ? [] : [COMPUTED];
  const format = /\bprintf\s+(["`])((?:(?!\1)[^*])*%[svd](?:(?!\1)[^*])*)\1/.exec(expression)?.[2];
  const values = terms.slice(terms.findIndex(([first]) => first === format) + 1);
  if (format) return format.split(/%[svd]/).flatMap((text, at) => [...(at > 0 ? (values[at - 1] ?? []) : []), text]);
  if (/\bprint\s|~/.test(expression)) return terms.flat().filter((piece) => !String(piece).startsWith("../"));
  if (given.length > 1) return [{ keys: [...new Set(keysIn(given.flat()))] }];
  return given[0] ?? (terms.length === 1 ? (terms[0] as Piece[]) : []);
}

const GO_ACTION = /\{\{-?\s*(\/\*[\s\S]*?\*\/|(?:"(?:[^"\\]|\\.)*"|`[^`]*`|[^"`])*?)\s*-?\}\}/g;
const TERA_ACTION = /\{\{-?\s*([\s\S]*?)\s*-?\}\}|\{%-?\s*([\s\S]*?)\s*-?%\}|\{#[\s\S]*?#\}/g;
/** $a := b, .Scratch.Set "a" b, set a = b */
const ASSIGNMENT = /^(?:(\$\w+)\s*(:?)=|\S*\.(?:Scratch|Store)\.Set\s+"(\w+)"|set\w*\s+(\w+)\s*=)([\s\S]*)/;

const EMPTY_BLOCK = new RegExp(`${IF.trim()}[\\s${COMPUTED}${ELSE}]*${END.trim()}`, "g");

const ELEMENT_BY_ARGUMENT = new RegExp(`(</?)${MARK.source}`, "g");
const ONE_OR_THE_OTHER = new RegExp([IF, MARK.source, ELSE, MARK.source, END].join("\\s*"), "g");

/** A loop that prints nothing only sets variables. */
function withoutEmptyBlocks(skeleton: string): string {
  const less = skeleton.replace(EMPTY_BLOCK, (block) => (block.lastIndexOf(COMPUTED) > 2 ? COMPUTED : ""));
  return less === skeleton ? less : withoutEmptyBlocks(less);
}

export function skeletonOf(template: string, isTera: boolean): string {
  const variables: Variables = new Map();
  /** What the dot was before each open block. */
  const dots: Piece[][] = [];
  const piecesFor = (expression: string): Piece[] =>
    evaluate(expression.trim(), (isTera ? teraTerms : goTerms)(expression, variables));

  function assign(name: string, isNew: boolean, value: Piece[]): void {
    const [before, after] = [isNew ? [] : keysIn(variables.get(name)), keysIn(value)];
    if (before.length === 0) variables.set(name, value);
    else if (after.some((key) => !before.includes(key))) variables.set(name, [{ keys: [...before, ...after] }]);
  }

  const skeleton = template.replace(isTera ? TERA_ACTION : GO_ACTION, (_, printed?: string, statement?: unknown) => {
    const action = printed ?? (typeof statement === "string" ? statement : "");
    const [, keyword, rest = ""] = /^(if|with|range|for|else|elif|end\w*)\b([\s\S]*)/.exec(action) ?? [];
    const [, variable, isNew, kept, set, expression] = ASSIGNMENT.exec(keyword ? rest.trim() : action) ?? [];
    if (expression !== undefined) assign(variable ?? kept ?? set ?? "", !!isNew, piecesFor(expression));
    if (keyword?.startsWith("end")) variables.set(".", dots.pop() ?? []);
    if (keyword?.startsWith("e")) return keyword.startsWith("end") ? END : ELSE;
    if (keyword) {
      dots.push(variables.get(".") ?? []);
      const value = piecesFor(expression ?? rest.replace(/.*\sin\s/, ""));
      if (keyword !== "if") variables.set(".", value);
      if (keyword === "for") variables.set(/\w+/.exec(rest)?.[0] ?? "", value);
      return IF + (/^(range|for)$/.test(keyword) && keysIn(value).length === 0 ? COMPUTED : "");
    }
    return expression !== undefined || action.startsWith("/*") || printed === undefined
      ? ""
      : written(piecesFor(action));
  });
  return withoutEmptyBlocks(skeleton)
    .replace(ELEMENT_BY_ARGUMENT, "$1div")
    .replace(ONE_OR_THE_OTHER, (_, first, second) => written([{ keys: [first, second] }]));
}
