// Sees where an old template puts each argument: in its text, in a picture, in a link, or nowhere that a reader sees.
import { Parser } from "htmlparser2";
import { COMPUTED, ELSE, END, IF, MARK, skeletonOf } from "./actions.ts";
import { CONTENT, keysIn, type Look, type Part, type Piece, type Shape } from "./look.ts";

const UNSEEN = /^(script|style|svg|button|noscript|video|audio|iframe|template|textarea|select)$/;
const ROLE_OF_TAG: Record<string, Part["role"]> = { img: "picture", video: "video", audio: "audio", iframe: "frame" };
const BRANCHING = new RegExp(`(${[IF, ELSE, END].map((mark) => ` ?${mark.trim()} ?`).join("|")})`);

/** A condition that adds no argument, such as one for `#center`. */
const FIXED_BRANCH = new RegExp(`${IF}[^${IF.trim()}\uE005]*?${END}`, "g");

const piecesOf = (text: string): Piece[] =>
  text
    .replaceAll(COMPUTED, "")
    .split(new RegExp(MARK, "g"))
    .flatMap((each, at): Piece[] => (at % 2 === 1 ? [{ keys: each.split(",") }] : each ? [each] : []));

/** Of the branches within an attribute, the first that has an argument. Bare arguments stand in for each other. */
function piecesOfAttribute(value = ""): Piece[] {
  const sure = value.replace(FIXED_BRANCH, "");
  const branches = (MARK.test(sure) ? sure : value)
    .split(ELSE)
    .map((branch) => piecesOf(branch.replace(new RegExp(BRANCHING, "g"), "").trim()));
  const given = branches.filter((pieces) => keysIn(pieces).length > 0);
  const areBare = given.length > 1 && given.every(({ length }) => length === 1);
  return areBare ? [{ keys: [...new Set(keysIn(given.flat()))] }] : (given[0] ?? branches[0] ?? []);
}

/** How it treats what stands between the tags, or a file that it is given. */
function shapeIn(template: string, skeleton: string): Shape | undefined {
  const bare = skeleton.replace(new RegExp(BRANCHING, "g"), "").trim();
  const hasContent = bare.includes(CONTENT);
  if (/\breadFile\b|Resources\.Get[\s\S]*\.Content\b/.test(template) && !/<svg|\.svg/.test(template)) return "file";
  if (hasContent && /class=["'][^"']*\bmermaid\b/.test(bare)) return "diagram";
  if (hasContent && /<pre\b|\b(highlight|Highlight)\s|```/.test(template)) return "code";
  if (/<details\b/.test(bare)) return "fold";
  if (/<blockquote\b/.test(bare) && hasContent) return "quote";
  if (/<\w/.test(bare) || bare.includes(COMPUTED) || !bare) return undefined;
  return !hasContent
    ? "text"
    : bare.replace(MARK, "") === "" && !/markdown|RenderString/.test(template)
      ? "html"
      : undefined;
}

/** Branches show the same thing in several ways, a picture links to itself, and a text that names a player's file says what went wrong. */
function withoutRepeats(parts: Part[]): Part[] {
  const nameOf = ({ value }: Part): string => keysIn(value)[0] ?? value.join("");
  const media = new Set(parts.filter(({ role }) => role !== "link" && role !== "text").map(nameOf));
  const seen = new Set<string>();
  // The words of a link stand alone only where it has no address.
  const linkWith = (part: Part): Part | undefined =>
    parts.find(({ role, label }) => part.role === "text" && role === "link" && keysIn(label).includes(nameOf(part)));
  const unique = parts.filter((part) => {
    const identity = `${part.role} ${nameOf(part)}`;
    const isNew = !seen.has(identity) && !(/^(link|text)$/.test(part.role) && media.has(nameOf(part)));
    seen.add(identity);
    return isNew;
  });
  return unique.map((part) => {
    const unless = keysIn(linkWith(part)?.value);
    return unless.length > 0 ? { ...part, unless } : part;
  });
}

export function lookOfTemplate(template: string, isTera: boolean): Look {
  const skeleton = skeletonOf(template, isTera);
  const parts: Part[] = [];
  const open: string[] = [];
  let link: Part | undefined;
  let poster: string | undefined;
  let isPartial = false;
  const countBefore = (mark: string): number => skeleton.slice(0, parser.startIndex).split(mark).length;

  /** What depends on a condition and on no argument may never have been shown. */
  function add(part: Part, depth = countBefore(IF) - countBefore(END)): Part | undefined {
    const isSure = keysIn(part.value).length > 0 || (depth === 0 && /\p{L}/u.test(part.value.join("")));
    if (isSure) parts.push(part);
    return isSure ? part : undefined;
  }

  function addText(text: string, depth: number): void {
    const value = piecesOf(text.replace(/\s+/g, " ").trim());
    const others = keysIn(value).filter((key) => key !== CONTENT);
    if (others.length < keysIn(value).length) {
      if (others.length > 0) add({ role: "text", value: [{ keys: others }] });
      add({ role: "content", value: [{ keys: [CONTENT] }] });
    } else if (link && !link.label?.length) link.label = value;
    else if (!link) add({ role: "text", value }, depth);
  }

  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      const value = piecesOfAttribute(name === "a" ? attributes.href : (attributes.src ?? attributes["data-src"]));
      const role = ROLE_OF_TAG[name === "source" ? (open.at(-1) ?? "") : name];
      open.push(name);
      if (name !== "source") poster = attributes.poster;
      if (name === "a") link = add({ role: "link", value });
      else if (name === "script" && /\/\//.test(value.join("")) && keysIn(value).length > 0)
        add({
          role: "link",
          value: value.map((piece) => (typeof piece === "string" ? piece.replace(/\.js\b/, "") : piece)),
        });
      else if (role) add({ role, value, label: piecesOfAttribute(attributes.alt ?? poster), link: link?.value });
      if (role === "picture" && link) parts.splice(parts.indexOf(link), Number(parts.includes(link)));
      isPartial ||= /^(canvas|form)$/.test(name);
    },
    ontext(text) {
      if (open.some((name) => UNSEEN.test(name))) return;
      isPartial ||= text.includes(COMPUTED);
      let depth = countBefore(IF) - countBefore(END);
      for (const run of text.split(BRANCHING)) {
        if (BRANCHING.test(run)) depth += Number(run.includes(IF.trim())) - Number(run.includes(END.trim()));
        else addText(run, depth);
      }
    },
    onclosetag(name) {
      open.pop();
      if (name === "a") link = undefined;
    },
  });
  parser.end(skeleton);
  return { shape: shapeIn(template, skeleton), parts: withoutRepeats(parts), isPartial };
}
