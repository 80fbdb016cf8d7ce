import { escapeHtml } from "../../base/html.ts";
import { encodeUrl } from "../../base/paths.ts";
import { deepFreeze, memoize, once, own } from "../../base/values.ts";
import { directionOf, nameOfLanguage } from "../../config/language.ts";
import type { Entry, Label } from "../../content/entry.ts";
import { termPath } from "../../content/placing.ts";
import { titleAsHtml } from "../../content/titles.ts";
import type { Heading } from "../../markdown/post-state.ts";
import { allTerms, isInLists, isListed } from "../../site/edition.ts";
import type { List } from "../../site/lists.ts";
import { backlinksIn, relatedPosts } from "../../site/related.ts";
import type { Cards } from "../assets/cards.ts";
import type { Images } from "../assets/images.ts";
import { absoluteUrlOf, type Context, feedIdOf, headDigest, hrefOf, refsOf } from "../context.ts";
import { DateView } from "../date-format.ts";
import type { Facts } from "../facts.ts";
import type { TemplateNames } from "../templates/names.ts";
import { safe } from "../templates/safe.ts";
import { withThemeTwin } from "../templates/theme-side.ts";
import type { Bodies } from "./bodies.ts";
import { commentView, responseFinder } from "./comments.ts";
import { captionHtml, coverHtml, enclosureOf, imageOf } from "./entry-files.ts";
import { alternatesOf, alternateView } from "./languages.ts";
import { lazyObjects, type View } from "./lazy.ts";
import { createSectionsView } from "./lists.ts";
import type { Place } from "./marked-images.ts";
import type { PostText } from "./texts.ts";

/** What templates see of posts and pages. Each field that is read is noted as a fact. */
export interface EntryViews {
  /** An entry as it is shown on other pages. */
  listed(entry: Entry): View;
  /** An entry on its own page. */
  own(entry: Entry): View;
  /** Those of our fields that the blog has a key of its own for. Only the theme sees ours. */
  taken: string[];
  /** The name under which the theme's script is found. */
  scriptName(name: string): string;
  /** `site.sections`. */
  sections: View;
}

interface Sources {
  cards: Cards;
  images: Images;
  names: TemplateNames;
  viewsIn(prefix: string): EntryViews;
  textOf(entry: Entry): PostText;
}

type Field = (entry: Entry, place: Place) => unknown;

// Without `toc:` in its front matter, a post gets a table of contents when it is this long and this divided.
const TOC_MINUTES = 5;
const TOC_HEADINGS = 4;

export const DIAGRAM = /<figure [^<>]*data-mermaid=/;

/** The theme's scripts, each with the HTML that it works on. */
const SCRIPTS: [name: string, sign: RegExp][] = [
  ["copy.js", /<pre[\s>]/],
  ["diagrams.js", DIAGRAM],
  ["reading.js", / data-footnote-ref[ =>]/],
  ["media.js", /(class="zoom"|data-player=)(?<=<a [^>]*)/],
];

const safeIfAny = (html: string): object | undefined => (html ? safe(html) : undefined);

export interface Author {
  name: string;
  email?: string;
  url?: string;
}

export function authorsOf({ config }: Context, entry: Entry): Author[] {
  const { author } = config;
  return entry.fields.authors?.map((name) => (name === author?.name ? author : { name })) ?? (author ? [author] : []);
}

export function createEntryViews(
  context: Context,
  bodies: Bodies,
  { cards, images, names, viewsIn, textOf }: Sources,
  facts: Facts,
): EntryViews {
  const { config, site, edition } = context;
  const termsIn = (taxonomy: string): ((entry: Entry) => object[]) => {
    const slugs = once(() => new Set(allTerms([edition], taxonomy).map((term) => term.slug)));
    const noteTerms = facts.define(`term of ${taxonomy}`, (slug) => String(slugs().has(slug)));
    const viewOf = memoize((label: Label) =>
      Object.freeze({ ...label, url: hrefOf(config, termPath(edition.prefix, taxonomy, label)) }),
    );
    // A term that only unlisted posts have gets no page to link to.
    const hasPage = (label: Label): boolean => {
      noteTerms(label.slug);
      return slugs().has(label.slug);
    };
    return (entry) => (entry.terms[taxonomy] ?? []).filter((label) => isInLists(entry) || hasPage(label)).map(viewOf);
  };
  const ownTerms = new Map(config.taxonomies.map((taxonomy) => [taxonomy, termsIn(taxonomy)]));
  const taxonomiesOf = lazyObjects<Entry>(
    (entry, name) => ownTerms.get(name.toLowerCase())?.(entry),
    () => config.taxonomies,
  );
  const sections = createSectionsView(context, (entry) => listed(entry), facts);

  const responsesOf = memoize(responseFinder(context));
  const noteResponses = facts.defineForEntries("comments", (entry) => JSON.stringify(responsesOf(entry)));
  const responses: Record<string, Field> = {
    comments: (entry) => responsesOf(entry).comments.map(commentView),
    replyUrls: (entry) => responsesOf(entry).threads.map(encodeUrl),
    mentionCounts: (entry) => ({ likes: responsesOf(entry).likes, reposts: responsesOf(entry).reposts }),
  };

  const head: Record<string, Field> = {
    kind: (entry) => entry.kind,
    id: (entry) => feedIdOf(context, entry),
    source: (entry) => entry.source,
    title: (entry) => entry.title,
    titleHtml: ({ fields, title }) =>
      safe(fields.titleHtml ?? (fields.title ? titleAsHtml(fields.title) : escapeHtml(title))),
    isNote: (entry) => entry.isNote,
    isPinned: (entry) => !!entry.fields.pinned,
    hasDescription: (entry) => entry.fields.description !== undefined,
    coverHtml: (entry) => safeIfAny(coverHtml(context, images, entry, "cover")),
    thumbnailHtml: (entry) => safeIfAny(coverHtml(context, images, entry, "thumbnail")),
    tileHtml: (entry) => safeIfAny(coverHtml(context, images, entry, "tile")),
    coverCaptionHtml: (entry) => safeIfAny(captionHtml(context, entry)),
    audioFile: (entry) => enclosureOf(context, entry),
    audioPage: (entry) => entry.fields.audioPage,
    replyUrl(entry) {
      noteResponses(entry);
      return responsesOf(entry).threads.map(encodeUrl)[0];
    },
    slug: (entry) => entry.slug,
    url: (entry) => hrefOf(config, entry.path),
    permalink: (entry) => absoluteUrlOf(config, entry.path),
    date: (entry) => entry.date && new DateView(entry.date),
    updated: (entry) => entry.updated && new DateView(entry.updated),
    tags: termsIn("tags"),
    categories: termsIn("categories"),
    taxonomies: (entry) => (ownTerms.size > 0 ? taxonomiesOf(entry) : undefined),
    section: (entry) => entry.section && sections[entry.section],
    authors: (entry) => authorsOf(context, entry),
    author: (entry) =>
      authorsOf(context, entry)
        .map((author) => author.name)
        .join(", "),
    language: (entry) => entry.language,
    languageName: (entry) => nameOfLanguage(entry.language),
    direction: (entry) => directionOf(entry.language),
    image: (entry) => imageOf(context, entry),
    card: (entry) => imageOf(context, entry) ?? cards.of(entry),
    link: (entry) => entry.fields.link,
    via: (entry) => entry.fields.via,
    draft: (entry) => site.statusOf(entry) === "draft",
    scheduled: (entry) => site.statusOf(entry) === "scheduled",
    unlisted: (entry) => !isListed(entry),
    params: (entry) => deepFreeze(entry.fields.params ?? {}),
  };

  // Nunjucks reads each field twice, and the theme asks what the content needs before it prints it.
  let last: { entry: Entry; place: Place; html(): string } | undefined;
  function contentOf(entry: Entry, place: Place): string {
    if (last?.entry !== entry || last.place !== place)
      last = { entry, place, html: facts.reusable(() => bodies.finish(entry, bodies.load(entry).html(), place)) };
    return last.html();
  }

  const noteScript = facts.define("script", names.forTheme);
  function scriptName(name: string): string {
    noteScript(name);
    return names.forTheme(name);
  }

  function hasContents(entry: Entry): boolean {
    const { headings, minutes } = textOf(entry);
    return headings.length > 0 && (entry.fields.toc ?? (minutes >= TOC_MINUTES && headings.length >= TOC_HEADINGS));
  }

  const body: Record<string, Field> = {
    content: (entry, place) => safe(contentOf(entry, place)),
    themeScripts(entry, place) {
      const needed = SCRIPTS.filter(
        ([name, sign]) => sign.test(contentOf(entry, place)) || (name === "reading.js" && hasContents(entry)),
      );
      return needed.map(([name]) => scriptName(name));
    },
    hasMore: (entry) => bodies.load(entry).head.hasMore,
    summary: (entry) =>
      safe(entry.isNote ? contentOf(entry, "list") : bodies.finish(entry, bodies.load(entry).head.summary, "list")),
    truncated: (entry) => !entry.isNote && bodies.load(entry).head.truncated,
    description: (entry) => entry.fields.description ?? textOf(entry).description,
    words: (entry) => textOf(entry).words,
    minutes: (entry) => textOf(entry).minutes,
    hasMath: (entry, place) =>
      bodies.load(entry).head.hasMath ||
      !!entry.fields.titleHtml ||
      (!!entry.hasInserts && contentOf(entry, place).includes("<math")),
    headings: (entry) => deepFreeze(textOf(entry).headings),
    toc: (entry) => (hasContents(entry) ? outline(textOf(entry).headings) : undefined),
  };

  // From the first to be read to the last: each section by itself, and the other posts by themselves.
  const sequences = once(() => {
    const ofSections = edition.streams.filter(({ kind }) => kind === "section");
    const all = [
      edition.posts.filter(({ section }) => !section).reverse(),
      ...ofSections.map(({ entries, feed }) => (feed ? entries.toReversed() : entries)),
    ];
    return new Map(
      all.flatMap((entries) => entries.map((entry, index): [Entry, [Entry[], number]] => [entry, [entries, index]])),
    );
  });
  function neighbour(entry: Entry, step: number): Entry | undefined {
    const [entries, index = 0] = sequences().get(entry) ?? [];
    return entries?.[index + step];
  }
  const neighbours: Record<string, Field> = {
    previous: (entry) => optional(neighbour(entry, -1)),
    next: (entry) => optional(neighbour(entry, 1)),
  };

  const related = memoize(relatedPosts(edition));
  const allBacklinks = once(() => backlinksIn(edition, context.links));
  const backlinks = (entry: Entry): Entry[] => allBacklinks().get(entry) ?? [];
  const seriesBySlug = once(() => new Map(allTerms([edition], "series").map((series) => [series.slug, series])));
  const seriesOf = (entry: Entry): List | undefined =>
    isInLists(entry) ? seriesBySlug().get(entry.terms.series[0]?.slug ?? "") : undefined;
  const kin: Record<string, Field> = {
    inSeries(entry) {
      const { name, path = "", entries = [] } = seriesOf(entry) ?? {};
      return (
        name && { name, url: hrefOf(config, path), number: entries.indexOf(entry) + 1, posts: entries.map(listed) }
      );
    },
    related: (entry) => related(entry).map(listed),
    backlinks: (entry) => backlinks(entry).map(listed),
  };

  const noteKin = facts.defineForEntries(
    "kin",
    (entry) =>
      [related(entry), backlinks(entry), seriesOf(entry)?.entries ?? []].map(refsOf).join() + seriesOf(entry)?.name,
  );
  const noteHead = facts.defineForEntries("head", (entry) => headDigest(context, entry));
  const noteBody = facts.defineForEntries("body", (entry) => entry.headHash + bodies.digest(entry));
  const noteNeighbours = facts.defineForEntries(
    "neighbours",
    (entry) => `${neighbour(entry, 1)?.ref}${neighbour(entry, -1)?.ref}`,
  );
  const translated: Record<string, Field> = {
    translations: (entry) => site.translationsOf(entry).map((other) => viewsIn(other.prefix).listed(other)),
    hreflangs: (entry) => alternatesOf(context, entry)?.map((each) => alternateView(context, each)),
  };
  const noteTranslated = facts.defineForEntries(
    "translations",
    (entry) => entry.headHash + refsOf(site.translationsOf(entry)) + JSON.stringify(alternatesOf(context, entry)),
  );
  const groups = [
    [head, noteHead],
    [body, noteBody],
    [neighbours, noteNeighbours],
    [kin, noteKin],
    [translated, config.editions.length > 1 ? noteTranslated : noteHead],
    [responses, noteResponses],
  ] as const;
  const fields = new Map(
    groups.flatMap(([group, note]) => Object.entries(group).map(([name, read]) => [name, { read, note }] as const)),
  );

  const viewWithout = (yielded: ReadonlySet<string>, place: Place): ((entry: Entry) => View) =>
    lazyObjects<Entry>(
      function read(entry, name): unknown {
        const field = yielded.has(name) ? undefined : fields.get(name);
        (field?.note ?? noteHead)(entry);
        if (field) return field.read(entry, place);
        if (name === "toString") return () => entry.title;
        // Neighbours lead on for ever, so `dump` gets the head alone.
        if (name === "toJSON") return () => Object.fromEntries(Object.keys(head).map((key) => [key, read(entry, key)]));
        return deepFreeze(own(entry.fields.params ?? {}, name));
      },
      (entry) => {
        noteHead(entry);
        return [...new Set([...fields.keys(), ...Object.keys(entry.fields.params ?? {})])];
      },
    );
  const taken = [...fields.keys()].filter((name) => names.ownKeys.has(name));
  function viewIn(place: Place): (entry: Entry) => View {
    const [ours, theirs] = [viewWithout(new Set(), place), viewWithout(new Set(taken), place)];
    return taken.length > 0 ? (entry) => withThemeTwin(theirs(entry), ours(entry)) : ours;
  }
  const listed: EntryViews["listed"] = memoize(viewIn("list"));
  const optional = (entry: Entry | undefined): View | undefined => entry && listed(entry);
  return { listed, own: viewIn("own"), taken, scriptName, sections };
}

interface Section extends Heading {
  children: Section[];
}

/** Nests each heading under the nearest shallower one above it. */
function outline(headings: Heading[]): Section[] {
  const top: Section[] = [];
  const open: Section[] = [];
  for (const heading of headings) {
    while ((open.at(-1)?.depth ?? 0) >= heading.depth) open.pop();
    const section = { depth: heading.depth, id: heading.id, text: heading.text, children: [] };
    (open.at(-1)?.children ?? top).push(section);
    open.push(section);
  }
  return top;
}
