// What search and the word count need of a post, from one reading of its HTML.
import { textOfHtml } from "./html-text.ts";
import { chunks } from "./values.ts";

export interface Section {
  /** The first section has no heading. */
  id?: string;
  heading?: string;
  text: string;
}

export interface Sectioned {
  /** Cut at each heading that can be linked to, in Unicode's composed form. */
  sections: Section[];
  /** Without listings and alt texts. */
  prose: string;
}

// Unicode keeps these for a program's own use.
const [CUT, ASIDE] = ["\ufdd0", "\ufdd1"];
const MARKS = /[\ufdd0\ufdd1]/g;
const NOT_PROSE = /\ufdd1[^\ufdd1]*\ufdd1|\ufdd0[^\ufdd0]*\ufdd0([^\ufdd0]*)\ufdd0/g;

function mark(name: string, text: string, id?: string): string {
  if (name === "pre" || name === "img") return ASIDE + text.replace(MARKS, "") + ASIDE;
  return id && /^h\d$/.test(name) ? [CUT, id, CUT, text.replaceAll(CUT, " "), CUT].join("") : text;
}

const proseIn = (marked: string): string => marked.replace(NOT_PROSE, (_, heading = "") => proseIn(heading));

export function sectionsOf(html: string): Sectioned {
  const marked = textOfHtml(html.replace(MARKS, ""), { mark });
  const pieces = marked.replaceAll(ASIDE, "").split(CUT);
  const tidy = (text = ""): string => text.replaceAll("  ", " ").trim().normalize("NFC");
  const headed = chunks(pieces.slice(1), 3).map(([id, heading, text]) => ({
    id,
    heading: tidy(heading),
    text: tidy(text),
  }));
  return { sections: [{ text: tidy(pieces[0]) }, ...headed], prose: proseIn(marked) };
}
