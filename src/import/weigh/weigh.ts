// Compares each finished page with what its post held before, whatever the source.
import { posix } from "node:path";
import type { Code, Diagnostic } from "../../base/diagnostics.ts";
import { decodePath } from "../../base/paths.ts";
import { addTo } from "../../base/values.ts";
import { shorten, withoutFormulas } from "../markup.ts";
import type { Original, Weight } from "../types.ts";
import { type Addressed, codeAsProse, missingAddresses, missingWords, wordsOf } from "./compare.ts";
import { type Contents, contentsOf } from "./contents.ts";
import { ofTheme, postFinder } from "./old-pages.ts";

/** The worst first. */
const CAUSES = {
  words: ["Words are missing", "Compare the post with the old one, and put them back."],
  pictures: ["Pictures are missing", "Put each back as ![what it shows](its address)."],
  embeds: ["Embeds are missing", "Paste each one's HTML into the post, or link to it."],
  links: ["Links are missing", "Put each back as [its text](its address)."],
  code: ["Code is shown as prose", "Copy it from the old post, and put a line of ``` before and after it."],
  "missing-image": [
    "Pictures lead nowhere",
    "Put each file beside its post or in static/, or correct its address. If the old site still has it, import again with --download.",
  ],
  "stand-in": [
    "A shortcode shows less than it did",
    "Finish its stand-in in templates/shortcodes/, and every post that uses it follows.",
  ],
  markup: ["Markup was not understood", "Run `blog build`, which has the line and the remedy for each."],
  "broken-link": ["Links by a name or a relative path lead nowhere", "Write the path to the post's .md file."],
} as const;

type Cause = keyof typeof CAUSES;

const CAUSE_OF_CODE: Partial<Record<Code, Cause>> = {
  "missing-image": "missing-image",
  "unreadable-image": "missing-image",
  ...Object.fromEntries(["markup", "shortcode", "tex", "lost-text", "markdown"].map((code) => [code, "markup"])),
};

const ADDRESSED: Addressed[] = ["pictures", "embeds", "links"];

export interface Weighed {
  file: string;
  original: Original;
  /** Its text as its page shows it. */
  html: string;
  /** What the page shows around that, such as the title and the cover. */
  around: string;
}

type Found = [cause: Cause, what: string];

const lackOf = (old: Contents, now: Contents): Found[] => [
  ...missingWords(withoutFormulas(old.text), now.text + now.aside).map((word): Found => ["words", word]),
  ...ADDRESSED.flatMap((kind) => missingAddresses(kind, old, now).map((address): Found => [kind, address])),
  ...codeAsProse(old, now).map((block): Found => ["code", block]),
];

/** What each page lacks of the same page on the old site, where that is at hand. */
function lackOfOldPages(pages: { original: Original; now: Contents }[]): Map<Original, Found[]> {
  const paired = pages.flatMap(({ original, now }) => (original.readOld ? { original, now, ...original.readOld } : []));
  const postOn = postFinder(paired.filter(({ isPage }) => isPage).map(({ read, now }) => ({ read, text: now.text })));
  const olds = paired.map(({ isPage, path, read }) => (isPage ? postOn(read(), path) : contentsOf(read())));
  const lacks = paired.map(({ now }, index) => (olds[index] ? lackOf(olds[index], now) : []));
  // A short word of the theme's is found within other words on most pages, and missed on only a few.
  const wordsOn = (index: number): Found[] => wordsOf(olds[index]?.text ?? "").map((word) => ["words", word]);
  const furniture = ofTheme(lacks.map((lack, index) => [...new Set([...lack, ...wordsOn(index)].map(String))]));
  return new Map(
    paired.map(({ original }, index) => [
      original,
      lacks[index]?.filter((found) => !furniture.has(String(found))) ?? [],
    ]),
  );
}

function isDeadBy(message: string, address: string): boolean {
  const path = /nothing is published at (.*)\.$/.exec(message)?.[1];
  return !!path && posix.normalize(decodePath(address)).endsWith(path);
}

/** `findings` are those of a build. */
export function weigh(posts: Weighed[], findings: Diagnostic[]): Weight {
  const pages = posts.map(({ html, around, ...post }) => {
    const now = contentsOf(html);
    return { ...post, now: { ...now, aside: `${now.aside} ${around}` } };
  });
  const ofOldPages = lackOfOldPages(pages);
  const findingsIn = new Map<string | undefined, Diagnostic[]>();
  for (const found of findings) addTo(findingsIn, found.file, found);

  const byCause = new Map<Cause, Weight["flaws"][0]["posts"]>();
  let whole = 0;
  for (const { file, original, now } of pages) {
    const lack = [
      ...lackOf(original.contents, now),
      ...(ofOldPages.get(original) ?? []),
      ...(original.unshown ?? []).map((name): Found => ["stand-in", name]),
    ];
    for (const { code, message } of findingsIn.get(file) ?? []) {
      const cause = CAUSE_OF_CODE[code];
      // To the build, an address that a shortcode has put together is just a link.
      const shown = code === "broken-link" ? [...now.pictures, ...now.embeds] : [];
      for (const address of shown.filter((each) => isDeadBy(message, each))) lack.push(["missing-image", address]);
      const relative = code === "broken-link" && /^The link to (?![/#]|\w+:)(.*) leads nowhere/.exec(message)?.[1];
      if (relative) lack.push(["broken-link", relative]);
      if (cause)
        lack.push([
          cause,
          /`(.*)`\.$|^The \w+ (.*) (?:is missing|cannot be read)/.exec(message)?.slice(1).join("") ?? message,
        ]);
    }
    const ofPost = new Map<Cause, string[]>();
    for (const [cause, what] of lack) addTo(ofPost, cause, shorten(what, 120));
    for (const [cause, all] of ofPost) addTo(byCause, cause, { file, what: [...new Set(all)] });
    if (lack.length === 0) whole++;
  }
  const flaws = Object.entries(CAUSES).flatMap(([cause, [message, hint]]) => {
    const affected = byCause.get(cause as Cause)?.sort((a, b) => b.what.length - a.what.length);
    return affected ? { cause, message, hint, posts: affected } : [];
  });
  return { weighed: posts.length, whole, flaws };
}
