// How errors, warnings and notes are printed. Like ones stand together, under one excerpt and one remedy.
import { type Diagnostic, isError, labelOf, placeOf } from "../base/diagnostics.ts";
import { addTo } from "../base/values.ts";
import { paint, printable, say } from "./terminal.ts";

const PLACES_SHOWN = 4;

/** What differs between messages of one kind: `a key`, "a name", <tag>, [[a link]], a path, a file's name or a number. */
const PARTICULARS = /`[^`]*`|"[^"]*"|<[^<>]*>|\[\[.*?\]\]|(?<!\S)\S*(?:[/#\d]|\.\w)\S*/g;

const kindOf = (found: Diagnostic): string =>
  `${labelOf(found)} ${found.code} ${found.message.replace(PARTICULARS, "")}`;

const weightOf = (found: Diagnostic): number => (isError(found) ? 2 : found.advice ? 0 : 1);

function groupBy(diagnostics: Diagnostic[], keyOf: (found: Diagnostic) => string): Diagnostic[][] {
  const groups = new Map<string, Diagnostic[]>();
  for (const found of diagnostics) addTo(groups, keyOf(found), found);
  return [...groups.values()];
}

function headline(found: Diagnostic): string {
  const place = printable(placeOf(found));
  const label = paint(isError(found) ? "red" : found.advice ? "cyan" : "yellow", `${labelOf(found)}:`);
  return `${place ? `${paint("bold", place)}: ` : ""}${label} ${printable(found.message)} ${paint("dim", `[${found.code}]`)}`;
}

/** The further places of one message. Each error has to be mended, so all of those are named. */
function repeats([first, ...others]: Diagnostic[], mostPlaces: number): string[] {
  if (!first || others.length === 0) return [];
  const places = others.slice(0, isError(first) ? undefined : mostPlaces).map(placeOf);
  const more = others.length > places.length ? ` and ${others.length - places.length} more` : "";
  return [printable(`  ${others.length + 1} times; also at ${places.join(", ")}${more}`)];
}

function linesOfKind(kind: Diagnostic[], whereAllAre: string | undefined, mostPlaces: number): string[] {
  const [same = [], ...variants] = groupBy(kind, ({ message, hint }) => message + hint);
  const first = same[0] as Diagnostic;
  const lines = [headline(first)];
  if (first.excerpt?.trim()) lines.push(`  ${paint("dim", `${first.line} |`)} ${printable(first.excerpt)}`);
  if (first.hint) lines.push(`  ${printable(first.hint)}`);
  lines.push(...repeats(same, mostPlaces));

  // A URL that goes offline is never a mere count.
  const isCut = whereAllAre && !isError(first) && first.code !== "withdrawn";
  const shown = isCut ? variants.slice(0, PLACES_SHOWN) : variants;
  for (const group of shown) {
    const found = group[0] as Diagnostic;
    lines.push(headline(found));
    if (found.hint && found.hint !== first.hint) lines.push(`  ${printable(found.hint)}`);
    lines.push(...repeats(group, mostPlaces));
  }
  const left = variants.slice(shown.length).flat().length;
  if (left > 0) lines.push(`  And ${left} more like these, ${kind.length} in all. ${whereAllAre} has them all.`);
  return lines;
}

/** The worst come last, so that they stay on the screen. A long run is cut short only if `whereAllAre` has the rest. */
export function printDiagnostics(diagnostics: Diagnostic[], whereAllAre?: string, mostPlaces = PLACES_SHOWN): void {
  const sorted = diagnostics.toSorted((a, b) => weightOf(a) - weightOf(b));
  const lines = groupBy(sorted, kindOf).flatMap((kind) => linesOfKind(kind, whereAllAre, mostPlaces));
  if (lines.length > 0) say(lines.join("\n"));
}
