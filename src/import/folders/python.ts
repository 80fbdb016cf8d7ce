// Reads the settings of a Python file without running it: those that are written out, or put together from others.
import { own } from "../../base/values.ts";
import type { Settings } from "./values.ts";

const TOKEN =
  /#.*|([rRuUbBfF]{0,2})("""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|[\w.]+|\\\n|\n[ \t]*|[=+]=|\S/g;
const CONSTANTS: Settings = { True: true, False: false, None: null };

function evaluate(tokens: string[], known: Settings): unknown {
  const take = (token: string): boolean => tokens[0] === token && !!tokens.shift();
  const refuse = (): never => {
    throw new Error("It is not written out.");
  };
  const named = (name: string): unknown =>
    Object.hasOwn(CONSTANTS, name) ? CONSTANTS[name] : Object.hasOwn(known, name) ? known[name] : refuse();

  function text(token: string): string {
    const [, prefix = "", , inside = ""] = /^(\w*)("""|'''|"|')([\s\S]*)\2$/.exec(token) ?? [];
    const plain = /r/i.test(prefix)
      ? inside
      : inside.replace(/\\(["'\\n])/g, (_, mark) => (mark === "n" ? "\n" : mark));
    return /f/i.test(prefix)
      ? plain.replace(/\{\{|\}\}|\{(.*?)\}/g, (match, name) => (name === undefined ? match[0] : named(name)) as string)
      : plain;
  }
  const isText = (): boolean => /^\w*["']/.test(tokens[0] ?? "");

  function items(close: string): unknown[] {
    const list: unknown[] = [];
    while (!take(close)) {
      const item = expression();
      list.push(take(":") ? [item, expression()] : item);
      if (!take(",") && tokens[0] !== close) refuse();
    }
    return list;
  }

  function atom(): unknown {
    if (take("not")) return !atom();
    if (take("[")) return items("]");
    if (take("{")) return Object.fromEntries(items("}").map((item) => (Array.isArray(item) ? item : refuse())));
    if (take("(")) {
      if (take(")")) return [];
      const first = expression();
      return take(",") ? [first, ...items(")")] : take(")") ? first : refuse();
    }
    if (!isText()) return /^\d/.test(tokens[0] ?? "") ? Number(tokens.shift()) : named(tokens.shift() ?? "");
    let joined = "";
    while (isText()) joined += text(tokens.shift() as string);
    return joined;
  }

  function expression(): unknown {
    let value = atom();
    while (take("+")) value = Array.isArray(value) ? value.concat(atom()) : String(value) + atom();
    if (!take("if")) return value;
    const holds = atom();
    const otherwise = take("else") ? expression() : refuse();
    return holds ? value : otherwise;
  }

  const value = expression();
  return tokens.length > 0 ? refuse() : value;
}

/** `unread` names those that are worked out in some other way, or set only under a condition. */
export function readAssignments(code: string): { settings: Settings; unread: Set<string> } {
  const statements: { isTop: boolean; tokens: string[] }[] = [];
  let depth = 0;
  for (const [token] of `\n${code}`.matchAll(TOKEN)) {
    if (token.startsWith("\n") && depth === 0) statements.push({ isTop: token === "\n", tokens: [] });
    else if (!/^(#|\\?\n)/.test(token)) statements.at(-1)?.tokens.push(token);
    depth += own({ "(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1 }, token) ?? 0;
  }

  const settings: Settings = {};
  const unread = new Set<string>();
  for (const { isTop, tokens } of statements) {
    const names: string[] = [];
    if (tokens[1] === "+=") tokens.splice(1, 1, "=", tokens[0] as string, "+");
    while (tokens[1] === "=") names.push(...tokens.splice(0, 2).slice(0, 1));
    if (names.length === 0 && /^[A-Z_]+\b/.test(tokens[0] ?? "")) unread.add(tokens[0]?.split(".")[0] ?? "");
    try {
      const value = isTop && names.length > 0 ? evaluate(tokens, settings) : undefined;
      for (const name of names) {
        if (isTop) Object.defineProperty(settings, name, { value, enumerable: true, configurable: true });
        else unread.add(name);
      }
    } catch {
      for (const name of names) unread.add(name);
    }
  }
  return { settings, unread };
}

/** A Python pattern as one of ours, where it can be. */
export function toRegExp(pattern: string, flags = ""): RegExp {
  const source = pattern
    .replace(/\(\?[aiuL]+\)/g, "")
    .replaceAll("(?P<", "(?<")
    .replaceAll("\\A", "^")
    .replaceAll("\\Z", "$");
  return new RegExp(source, flags + (pattern.includes("(?i)") && !flags.includes("i") ? "i" : ""));
}
