// What a shortcode shows: read from its old template, or guessed from its name and its calls.
import type { Arguments } from "../markup.ts";
import { type Role, roleOf } from "./arguments.ts";
import type { Call } from "./calls.ts";

/** Fixed text, or the first of these arguments that is given. */
export type Piece = string | { keys: string[] };

/** In place of an argument's name: what stands between the tags, and all the arguments that have a place. */
export const [CONTENT, ALL] = ["$content", "$all"];

export interface Part {
  role: Role | "content" | "frame";
  value: Piece[];
  /** A picture's alt text, a link's text, or a video's poster. */
  label?: Piece[];
  /** Where a picture leads. */
  link?: Piece[];
  /** A text is left out where one of these is given. */
  unless?: string[];
}

export type Shape = keyof typeof SHAPES;

export interface Look {
  shape?: Shape;
  parts: Part[];
  /** Its template worked something out that a stand-in cannot. */
  isPartial?: boolean;
}

/** By the words of a name, the surest first. */
const SHAPES = {
  // What stands between the tags of these was not for readers.
  hidden:
    /^(?!hide (toggle|block|inline)$).*\b(comment|hide|hidden|private|secret|encrypt(or)?|protect(ed)?|todo|draft)\b/,
  // These add nothing to the post itself.
  ornament:
    /^(toc|table of contents|icon|br|clear\w*|sign ?up|subscribe|newsletter|share|katex|mathjax|styles|assert|ensure)$/,
  diagram: /\bmermaid\b/,
  math: /^(math|katex|latex|tex|mathjax)$/,
  code: /^(code|code ?block|highlight|prism|terminal|console|sourcecode)$/,
  file: /^(include( code)?|read ?file|(inline|embed|code) file)$/,
  html: /^(raw ?html|html|raw|unsafe)$/,
  tab: /^(tab|tab ?item|tab ?pane)$/,
  tabs: /^((sub)*tabs|tab ?group|tabbed)$/,
  fold: /\b(details?|fold(ing)?|collaps\w+|expand|spoiler|toggle|accordion|hide)\b/,
  callout: /\b(note|notice|alert|admonition|callout|hint|tip|info|warning|caution|danger|important|panel)\b/,
  gallery: /\b(gallery|group ?picture|gp|carousel|img ?row)$/,
  quote: /quote$|^(epigraph|cq)$/,
  text: /^(base ?url|site ?url)$/,
};

export function shapeOf(name: string, hasContent: boolean): Shape | undefined {
  const words = name
    .replace(/(?<=[a-z])(?=[A-Z])|[-_/]/g, " ")
    .toLowerCase()
    .trim();
  const shapes = Object.keys(SHAPES) as Shape[];
  return shapes.find((shape) => SHAPES[shape].test(words) && !(shape === "ornament" && hasContent));
}

export const keysIn = (pieces: Piece[] = []): string[] =>
  pieces.flatMap((piece) => (typeof piece === "string" ? [] : piece.keys));

function givenAs(key: string, given: Arguments): string | undefined {
  const placed = Object.entries(given).flatMap(([name, value]) => (/^\d+$/.test(name) && value) || []);
  return key === ALL ? placed.join(" ") : given[key];
}

export const fill = (pieces: Piece[], given: Arguments): string =>
  pieces
    .map((piece) => (typeof piece === "string" ? piece : piece.keys.map((key) => givenAs(key, given)).find(Boolean)))
    .join("");

/** A part that is made of arguments is there only if one of them is given. */
export const isShown = ({ role, value }: Part, { given, content }: Call): boolean =>
  role === "content"
    ? !!content?.trim()
    : keysIn(value).length === 0 || keysIn(value).some((key) => givenAs(key, given));

const ORDER = ["picture", "video", "audio", "text", "link"];

/** One part for each argument that is no setting. */
export function partsOfCalls(calls: Call[]): Part[] {
  const roles = new Map<string, Role>();
  for (const [key, value = ""] of calls.flatMap(({ given }) => Object.entries(given))) {
    const role = roleOf(key, value);
    if (role && !roles.has(key)) roles.set(key, role);
  }
  const keysWith = (wanted: Role): string[] => [...roles].filter(([, role]) => role === wanted).map(([key]) => key);
  const [[picture], [link], texts] = [keysWith("picture"), keysWith("link"), keysWith("text")];
  const label = texts.find((key) => /^(text|content|label|title|name)$/.test(key));
  const hasPlayer = keysWith("video").length > 0;
  const piece = (key?: string): Piece[] | undefined => (key ? [{ keys: [key] }] : undefined);
  const isTaken = (key: string): boolean =>
    key === "alt" || (!!link && key === (picture ? "link" : label)) || (hasPlayer && /^(poster|cover)$/.test(key));
  return [...roles]
    .filter(([key]) => !isTaken(key))
    .map(([key, role]): Part => {
      if (role === "picture")
        return { role, value: [{ keys: [key] }], label: piece("alt"), link: piece(link && "link") };
      if (role === "video") return { role, value: [{ keys: [key] }], label: [{ keys: ["poster", "cover"] }] };
      return { role, value: [{ keys: [key] }], label: key === link && !picture ? piece(label) : undefined };
    })
    .sort((a, b) => ORDER.indexOf(a.role) - ORDER.indexOf(b.role));
}
