// What search and the word count need of a post, from one reading of its HTML.
import { textOfHtml } from "./html-text.ts";
import { chunks } from "./values.ts";

export interface Section {
  /** The first section has neither, and a footnote's heading is empty. */
  id?: string;
  heading?: string;
  /** With a line for each paragraph. */
  text: string;
}

export interface Sectioned {
  /** Cut at each heading that can be linked to and at each footnote, in Unicode's composed form. */
  sections: Section[];
  /** Without listings and alt texts. */
  prose: string;
}

// Unicode keeps these for a program's own use.
const [CUT, ASIDE, END] = ["\ufdd0", "\ufdd1", "\ufdd2"];
const MARKS = /[\ufdd0-\ufdd2]/g;
const NOT_PROSE = /\ufdd1[^\ufdd1]*\ufdd1|\ufdd0[^\ufdd0]*\ufdd0([^\ufdd0]*)\ufdd0/g;
const ENDS = /[ \ufdd2]*\ufdd2[ \ufdd2]*/g;

function mark(name: string, text: string, id = ""): string {
  if (name === "pre") return END + ASIDE + text.replace(MARKS, "") + ASIDE + END;
  if (name === "img") return ASIDE + text + ASIDE;
  if (id && /^h\d$/.test(name)) return [CUT, id, CUT, text.replaceAll(CUT, " "), CUT].join("");
  if (name === "li" && id.startsWith("fn-")) return [CUT, id, CUT, CUT, text].join("");
  return /^(p|li|tr|d[dt]|h\d|figcaption|summary)$/.test(name) ? END + text + END : text;
}

const proseIn = (marked: string): string => marked.replace(NOT_PROSE, (_, heading = "") => proseIn(heading));

const tidy = (text = ""): string => text.replace(ENDS, "\n").trim().normalize("NFC");

export function sectionsOf(html: string): Sectioned {
  const marked = textOfHtml(html.replace(MARKS, ""), { mark });
  const pieces = marked.replaceAll(ASIDE, "").split(CUT);
  const headed = chunks(pieces.slice(1), 3).map(([id, heading, text]) => ({
    id,
    heading: tidy(heading),
    text: tidy(text),
  }));
  return { sections: [{ text: tidy(pieces[0]) }, ...headed], prose: proseIn(marked).replaceAll(END, "") };
}
