/** `> `, `- `, `1. `, the `: ` of a definition and the `[^a]: ` of a footnote. */
const CONTAINER_MARKS = /^(?:[ \t>]|(?:[-+*:]|\d+[.)])(?=\s)|\[\^[^\]\s]+\]:)*/;

/** What keeps the next line inside the same quotes, list items and notes as the line that holds this offset. */
export function marginAt(text: string, offset: number): string {
  const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset);
  return (CONTAINER_MARKS.exec(line)?.[0] ?? "").replace(/\[\^.*?\]: */g, "    ").replace(/[^\t>]/g, " ");
}
