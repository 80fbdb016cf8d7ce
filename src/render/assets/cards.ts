import { existsSync } from "node:fs";
import { advice, explain, fail } from "../../base/diagnostics.ts";
import { nameHash } from "../../base/hash.ts";
import { memoize, once, plural } from "../../base/values.ts";
import { accentsOf } from "../../config/accent.ts";
import { isoDay } from "../../content/dates.ts";
import type { Entry } from "../../content/entry.ts";
import { slugOfTitle } from "../../content/slugs.ts";
import type { Fonts } from "../../media/font.ts";
import { absoluteUrlOf, type Context } from "../context.ts";
import { formatDate } from "../date-format.ts";
import type { Route } from "../route.ts";

/** The pictures that a link to the blog is shown with. Their addresses are absolute, and undefined with cards off. */
export interface Cards {
  routes: Route[];
  /** Changes with the files that all of them are made from. */
  look?: string;
  ofEdition(prefix: string): string | undefined;
  of(entry: Entry): string | undefined;
}

// Emoji have no outlines. The joiners stay, since they shape Persian and Indic words.
const UNDRAWN = /(?:\p{Emoji_Presentation}|\p{Extended_Pictographic}\uFE0F)\u200D?|(?![\u200C\u200D])\p{Cf}|\uFE0F/gu;
const tidy = (text: string): string => text.normalize("NFC").replace(UNDRAWN, "").replace(/\s+/g, " ").trim();
const loadCards = once(() => import("../../media/card.ts"));
const NOT_ASCII = /[^ -~\u200C\u200D]/gu;

interface Lettering {
  id: string;
  load(): Promise<Fonts>;
}

function letteringOf({ config, sources }: Context, file?: string): Lettering {
  if (file && !existsSync(sources.absolute(file)))
    fail("card", `There is no font ${file}.`, {
      ...config.locate("cards", "font"),
      hint: "Write its path from the blog's folder.",
    });
  const load = once(async () => (await import("../../media/font.ts")).openFonts(file ? sources.read(file) : undefined));
  return { id: file ? sources.hashOf(file) : "", load };
}

/** Fonts take a while to load, so their answers are kept. The built-in one has all of ASCII. */
async function drawableTest(
  { cache }: Context,
  { id, load }: Lettering,
  texts: string[],
): Promise<(text: string) => boolean> {
  const known = cache.table<boolean>("glyphs");
  // With the space, a font that cannot be read is noticed even while no title needs it.
  for (const character of new Set([...(texts.join("").match(NOT_ASCII) ?? []), ...(id && " ")])) {
    if (!known.rows.has(id + character)) known.set(id + character, (await load()).canDraw(character));
  }
  return (text) => text !== "" && (text.match(NOT_ASCII) ?? []).every((character) => known.rows.get(id + character));
}

function warnOfShared({ diagnostics }: Context, posts: Entry[], font?: string): void {
  if (posts.length === 0) return;
  const who = posts.length > 1 ? `This post and ${plural(posts.length - 1, "other")} share` : "This post shares";
  diagnostics.push(
    advice("card", `${who} the site's card, since ${font ?? "the built-in font"} lacks letters of the title.`, {
      file: posts[0]?.source,
      hint: "In blog.yaml, set `cards.font` to a font file that has them, or `cards: false`.",
    }),
  );
}

async function drawnCards(editions: [Context, ...Context[]], font?: string): Promise<Cards> {
  const [main] = editions;
  const { config, site, links, sources } = main;
  const posts = site.entries.filter(
    ({ kind, section, fields }) => (kind === "post" || section) && !fields.image && !fields.cover,
  );
  const texts = new Map<Entry, string[]>(
    posts.map((post) => [post, [post.title, post.date ? formatDate(post.date, "long", post.language) : ""].map(tidy)]),
  );
  const names = new Map(editions.map(({ config }) => [config.prefix, tidy(config.title)]));
  const lettering = letteringOf(main, font);
  const canDraw = await drawableTest(main, lettering, [...names.values(), ...[...texts.values()].flat()]);
  const address = config.url.replace(/^https?:\/\/|\/$/g, "");
  const nameIn = (prefix: string): string =>
    canDraw(names.get(prefix) ?? "") ? (names.get(prefix) as string) : address;
  const accent = config.theme.accent && accentsOf(config.theme.accent).light;
  const face = links.avatar?.file;
  const look = `${accent} ${face && sources.hashOf(face)} ${lettering.id}`;
  // Cards go without an avatar that is no picture to sharp.
  const portrait = once(async () =>
    face ? (await loadCards()).portraitOf(sources.read(face)).catch(() => undefined) : undefined,
  );

  function routeOf(title: string, name: string, date = ""): Route {
    const id = nameHash([title, name, date, look].join("\n"), 10);
    return {
      path: `/cards/${slugOfTitle(title)}.${id}.png`,
      kind: "file",
      origin: { name: `the card of "${title}"` },
      isImmutable: true,
      key: () => id,
      // Drawing one again is about as quick as keeping it in the cache.
      make: async () =>
        (await loadCards()).drawCard({ title, name, date, accent, avatar: await portrait() }, await lettering.load()),
    };
  }
  const siteCard = memoize((prefix: string) => routeOf(nameIn(prefix), nameIn(prefix) === address ? "" : address));
  const cardOf = memoize((entry: Entry) => {
    const [title = "", date = ""] = texts.get(entry) ?? [];
    if (!canDraw(title)) return siteCard(entry.prefix);
    return routeOf(title, nameIn(entry.prefix), canDraw(date) || !entry.date ? date : isoDay(entry.date));
  });
  warnOfShared(
    main,
    posts.filter((post) => cardOf(post) === siteCard(post.prefix) && texts.get(post)?.[0]),
    font,
  );

  const routes = [...[...names.keys()].map(siteCard), ...posts.map(cardOf)];
  return {
    routes: [...new Map(routes.map((route) => [route.path, route])).values()],
    look,
    ofEdition: (prefix) => absoluteUrlOf(config, siteCard(prefix).path),
    of: (entry) => absoluteUrlOf(config, cardOf(entry).path),
  };
}

const NO_CARDS: Cards = { routes: [], ofEdition: () => undefined, of: () => undefined };

/** Takes the context of each edition, the main one first. */
export async function createCards(editions: Context[]): Promise<Cards> {
  const { config, diagnostics } = editions[0] as Context;
  if (!config.cards) return NO_CARDS;
  const font = config.cards.font?.replace(/^\/+/, "");
  return drawnCards(editions as [Context], font).catch((thrown) => {
    diagnostics.push(...explain(thrown, font));
    return NO_CARDS;
  });
}
