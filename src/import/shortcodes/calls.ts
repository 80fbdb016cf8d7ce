// Calls of shortcodes in Hugo's spelling, which is ours, and which every other generator's become first.
import { type Arguments, argumentsIn, outsideCode } from "../markup.ts";

export interface Call {
  name: string;
  given: Arguments;
  /** Undefined if it has no end. */
  content?: string;
}

const quoted = (value: string): string => `"${value.replace(/["\\]/g, "\\$&").replace(/\s*\n\s*/g, " ")}"`;

/** The start of a call. */
export function callOf(name: string, given: Arguments, hasEnd: boolean): string {
  const written = Object.entries(given).map(
    ([key, value = ""]) => ` ${/^\d+$/.test(key) ? "" : `${key}=`}${quoted(value)}`,
  );
  return `{{< ${name}${written.join("")} ${hasEnd ? "" : "/"}>}}`;
}

export const endOfCall = (name: string): string => `{{< /${name} >}}`;

const writeCall = ({ name, given, content }: Call): string =>
  callOf(name, given, content !== undefined) + (content === undefined ? "" : content + endOfCall(name));

const NAME = /\s*(?:(\/)\s*)?([\w./-]*\w)/.source;
/** They end where another call starts, so that one which is never closed does not search the whole post. */
const ARGUMENTS = /((?:"(?:[^"\\]|\\.)*"|`[^`]*`|(?!\{\{[<%])[^"`])*?)/.source;
const TAG = new RegExp(String.raw`\{\{[<%](?!/\*)${NAME}${ARGUMENTS}(/?)(?<!\s)\s*[>%]\}\}`, "g");

/** What a call is to become: Markdown, another call, or undefined to stay as it was typed. */
export type Change = (call: Call, written: string) => string | Call | undefined;

/** Changes each call, the inner ones first. */
export function mapCalls(markdown: string, change: Change): string {
  if (!/\{\{[<%]/.test(markdown)) return markdown;
  return outsideCode(markdown, (prose, reveal) => {
    // Each call that may yet have an end, and the text after it.
    const open: { call?: Call; tag: string; text: string }[] = [{ tag: "", text: "" }];
    const append = (text: string): void => {
      (open.at(-1) as (typeof open)[0]).text += text;
    };
    function close(end?: string): void {
      const { call, tag, text } = open.pop() as Required<(typeof open)[0]>;
      const written = end ? tag + text + end : tag;
      const changed = change({ ...call, content: end && reveal(text) }, reveal(written)) ?? written;
      append((typeof changed === "string" ? changed : writeCall(changed)) + (end ? "" : text));
    }
    let at = 0;
    for (const { 0: tag, 1: isEnd, 2: name = "", 3: rest = "", 4: isAlone, index } of prose.matchAll(TAG)) {
      append(prose.slice(at, index));
      at = index + tag.length;
      if (!isEnd) open.push({ call: { name, given: argumentsIn(reveal(rest)) }, tag, text: "" });
      const start = isEnd ? open.findLastIndex(({ call }) => call?.name === name) : -1;
      if (start !== -1) {
        while (open.length > start + 1) close();
        close(tag);
      } else if (isEnd) append(tag);
      else if (isAlone) close();
    }
    append(prose.slice(at));
    while (open.length > 1) close();
    return open[0]?.text ?? "";
  });
}

export function callsIn(markdown: string): Call[] {
  const calls: Call[] = [];
  mapCalls(markdown, (call) => void calls.push(call));
  return calls;
}
