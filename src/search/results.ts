// A post that was found, in the shape that Pagefind gives one.

import type { Section } from "../base/sections.ts";
import { type Excerpt, excerptOf, type Mark, marksIn, withMarks, worthOf } from "./excerpt.ts";
import type { SearchText } from "./format.ts";
import type { Query } from "./query.ts";
import type { Ranking } from "./rank.ts";
import { cutWords } from "./words.ts";

export interface ResultOptions {
  baseUrl?: string;
  excerptLength?: number;
  highlightParam?: string;
}

interface Passage extends Section {
  marks: Mark[];
  excerpt: Excerpt;
  /** Of its excerpt and its heading together. */
  worth: number;
  /** Places in the post's `content`, which count what stands between spaces. */
  location: number;
  locations: number[];
}

const wholeText = ({ heading, text }: Section): string =>
  [heading, text].filter(Boolean).join(" ").replaceAll("\n", " ");
const spacedCount = (text: string): number => (text ? text.split(" ").length : 0);

function locationsOf(text: string, marks: Mark[], first: number): number[] {
  let [location, at] = [first, 0];
  return marks.map(({ start }) => {
    for (; at < start; at++) if (/[ \n]/.test(text.charAt(at))) location++;
    return location;
  });
}

function passagesOf(sections: Section[], find: (text: string) => Mark[], words: number): Passage[] {
  let next = 0;
  return sections.map((section) => {
    const { heading = "", text } = section;
    const [inHeading, inText] = [find(heading), find(text)];
    const excerpt = text ? excerptOf(text, inText, words) : excerptOf(heading, inHeading, words);
    const location = next;
    next += spacedCount(wholeText(section));
    const locations = [
      ...locationsOf(heading, inHeading, location),
      ...locationsOf(text, inText, location + spacedCount(heading)),
    ];
    const worth = excerpt.worth + worthOf(inHeading);
    return {
      ...section,
      marks: [...inHeading, ...inText],
      excerpt,
      worth,
      location,
      locations: [...new Set(locations)],
    };
  });
}

/** A post's own URL has the blog's sub-path already. */
function urlOf(raw: string, typed: string, { baseUrl = "/", highlightParam }: ResultOptions): string {
  const base = baseUrl.replace(/\/+$/, "");
  const url = raw.startsWith(`${base}/`) ? raw : base + raw;
  if (!highlightParam) return url;
  return `${url}?${new URLSearchParams(cutWords(typed).map(({ text }): [string, string] => [highlightParam, text]))}`;
}

const weighted = (locations: number[]): object[] =>
  locations.map((location) => ({ weight: 1, balanced_score: 1, location }));

const anchorOf = ({ id, heading, location }: Passage): object => ({ element: "h2", id, text: heading, location });

export function resultOf(
  post: SearchText,
  typed: string,
  query: Query,
  ranking: Ranking,
  options: ResultOptions,
): object {
  const { title, date, language, description = "", sections } = post;
  const find = (text: string): Mark[] => marksIn(text, query, ranking);
  const words = options.excerptLength ?? 30;
  const passages = passagesOf(sections, find, words);
  const inTitle = find(title);
  const opening = passages.find(({ text, heading }) => text || heading);
  const richest = passages.reduce(
    (best, passage) => (passage.worth > best.worth ? passage : best),
    opening ?? (passages[0] as Passage),
  );
  const ofDescription = excerptOf(description, find(description), words);
  const isDescribed = ofDescription.worth > richest.worth || (!!description && richest.worth === 0);
  const { html, plain } = isDescribed ? ofDescription : richest.excerpt;
  // Someone who typed the title wants the post from its start.
  const leadsWithin = !isDescribed && richest.id && worthOf(richest.marks) > worthOf(inTitle);

  const url = urlOf(post.url, typed, options);
  const linkTo = ({ id }: Passage): string => (id ? `${url}#${encodeURIComponent(id)}` : url);
  const shown = passages.filter((passage) => passage.marks.length > 0);
  const locations = shown.flatMap((passage) => passage.locations);
  const content = sections.map(wholeText).filter(Boolean).join(" ");
  return {
    url,
    raw_url: post.url,
    content,
    raw_content: content,
    word_count: spacedCount(content),
    excerpt: html,
    plain_excerpt: plain,
    filters: {},
    meta: { title, name: title, ...(date && { date }) },
    anchors: passages.filter(({ heading }) => heading).map(anchorOf),
    locations,
    weighted_locations: weighted(locations),
    sub_results: (shown.length > 0 ? shown : [{ ...richest, id: undefined }]).map((passage) => ({
      title: (passage.id && passage.heading) || title,
      url: linkTo(passage),
      anchor: passage.id ? anchorOf(passage) : undefined,
      excerpt: passage.excerpt.html,
      plain_excerpt: passage.excerpt.plain,
      locations: passage.locations,
      weighted_locations: weighted(passage.locations),
    })),
    // These are ours.
    language,
    marked_title: withMarks(title, inTitle),
    nearest: leadsWithin
      ? { title: withMarks(richest.heading ?? "", find(richest.heading ?? "")), url: linkTo(richest) }
      : undefined,
  };
}
