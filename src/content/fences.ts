// Where the front matter is. Whatever opens like front matter is read as that or refused, never published as text.
import { fail } from "../base/diagnostics.ts";
import { lineAt } from "../base/lines.ts";
import { looksLikeHold, STRAY_DRAFT } from "./holding-back.ts";

// What pasting leaves behind, and nobody sees.
const BLANK = "[\\p{Zs}\\t\\p{Cf}]*";
// Word processors and phones turn `---` into a dash.
const DASHES = `(?:[\\p{Pd}−]${BLANK}){2,}|[—–―]`;
const OPENING = new RegExp(`^[\\s\\p{Cf}]*(${DASHES}|\\+{2,})${BLANK}([a-z]*)${BLANK}\\n`, "iu");
const YAML_CLOSING = new RegExp(`^(${DASHES}|\\.\\.\\.)${BLANK}(\\n|$)`, "gmu");
const TOML_CLOSING = new RegExp(`^\\+{2,}${BLANK}(\\n|$)`, "gmu");
const FENCE = new RegExp(`(${DASHES}|\\+{2,})${BLANK}$|^${BLANK}(---|\\+\\+\\+)`, "u");
const OUR_KEY =
  /^["']?(title|date|tags|categories|slug|layout|permalink|description|author|aliases|draft|published)["']? *[:=]/i;

interface Opening {
  /** Where the first key may stand. */
  start: number;
  fence: "---" | "+++";
  named?: string;
}

/** The lines from `start` to the closing fence, if all of them could be front matter and one is surely that. */
function isKeysUpToFence(text: string, start: number, fence: Opening["fence"]): boolean {
  const end = findClosing(text, start, fence);
  const lines = text.slice(start, end?.index ?? start).split("\n");
  const couldBe = (line: string): boolean => /^(["']?[\p{L}\w.-]+["']? *[:=]|[\s#[\]]|- |$)/u.test(line);
  return lines.every(couldBe) && lines.some((line) => OUR_KEY.test(line) || looksLikeHold(line));
}

/** A damaged or missing fence opens front matter only where what follows leaves no doubt. */
export function findOpening(text: string): Opening | undefined {
  const [written, marks, named] = OPENING.exec(text) ?? [];
  if (written && marks) {
    const fence = marks.startsWith("+") ? "+++" : "---";
    const isSure = marks.replace(/[\p{Zs}\t\p{Cf}]+$/u, "") === fence || isKeysUpToFence(text, written.length, fence);
    return isSure ? { start: written.length, fence, named } : undefined;
  }
  const [blanks = "", sign] = /^\s*(?=[\w-]+ *([:=]))/.exec(text) ?? [];
  const fence = sign === "=" ? "+++" : "---";
  return sign && isKeysUpToFence(text, blanks.length, fence) ? { start: blanks.length, fence } : undefined;
}

export function findClosing(text: string, start: number, fence: Opening["fence"]): RegExpExecArray | null {
  const closing = fence === "+++" ? TOML_CLOSING : YAML_CLOSING;
  closing.lastIndex = start;
  return closing.exec(text);
}

const LINES_SEARCHED = 60;

/** Front matter that is not read as that must not go out as text: it may have been meant to hold the post back. */
export function refuseStrayKeys(text: string, bodyStart: number): void {
  const lines = text.slice(bodyStart).split("\n", LINES_SEARCHED);
  const first = lines.findIndex((line) => line.trim() !== "");
  let run: string[] = [];
  for (const [index, line] of [...lines, ""].entries()) {
    // A post about front matter shows it as code.
    if (/^ {0,3}(```|~~~)|^ *<pre/.test(line) && (bodyStart > 0 || index > first)) return;
    if (line.trim() !== "" && !/^( {4}|\t|>)/.test(line)) run.push(line);
    else if (line.trim() === "") {
      const keys = run.filter((each) => OUR_KEY.test(each.replace(/^[\s\p{Pd}+]*/u, ""))).length;
      const isFenced = run.some((each) => FENCE.test(each));
      const opensText = index - run.length <= first;
      const opensFile = opensText && bodyStart === 0;
      const holds = run.some(
        (each) => looksLikeHold(each) && (isFenced || opensFile || (opensText && OUR_KEY.test(each))),
      );
      if (
        holds ||
        (bodyStart === 0 && isFenced && STRAY_DRAFT.test(run.join("\n"))) ||
        (keys >= 2 && (opensFile || (isFenced && bodyStart === 0)))
      ) {
        fail(
          "front-matter",
          "This looks like front matter, but does not stand between fences at the top of the file.",
          {
            line: lineAt(text, bodyStart) + index - run.length,
            hint: "Start the file with a line that holds only ---, and end the keys with another. If it is text, put it in a code block.",
          },
        );
      }
      run = [];
    }
  }
}
