import { nameHash } from "../../base/hash.ts";
import { memoize, once } from "../../base/values.ts";
import { accentsOf } from "../../config/accent.ts";
import { isoDay, type Moment } from "../../content/dates.ts";
import type { Entry } from "../../content/entry.ts";
import { slugOfTitle } from "../../content/slugs.ts";
import { absoluteUrlOf, type Context } from "../context.ts";
import { formatDate } from "../date-format.ts";
import type { Route } from "../route.ts";

/** The pictures that a link to the blog is shown with. Their addresses are absolute, and undefined with cards off. */
export interface Cards {
  routes: Route[];
  ofSite?: string;
  of(entry: Entry): string | undefined;
}

const tidy = (text: string): string =>
  text
    .normalize("NFC")
    .replace(/\p{Cf}|\uFE0F/gu, "")
    .replace(/\s+/g, " ")
    .trim();
const loadCards = once(() => import("../../media/card.ts"));
const NOT_ASCII = /[^ -~]/gu;

/** The font takes a while to load, so its answers are kept. It has all of ASCII. */
async function drawableTest({ cache }: Context, texts: string[]): Promise<(text: string) => boolean> {
  const known = cache.table<boolean>("glyphs");
  for (const character of new Set(texts.join("").match(NOT_ASCII))) {
    if (!known.rows.has(character)) known.set(character, (await import("../../media/font.ts")).canDraw(character));
  }
  return (text) => text !== "" && (text.match(NOT_ASCII) ?? []).every((character) => known.rows.get(character));
}

export async function createCards(context: Context): Promise<Cards> {
  const { config, site, links, sources } = context;
  if (!config.cards) return { routes: [], of: () => undefined };
  const posts = site.entries.filter((entry) => entry.kind === "post" && !entry.fields.image && !entry.fields.cover);
  const titles = new Map(posts.map((post) => [post, tidy(post.title)]));
  const dates = new Map(
    posts.map((post) => [post, tidy(formatDate(post.date as Moment, "long", post.fields.language ?? config.language))]),
  );
  const siteTitle = tidy(config.title);
  const canDraw = await drawableTest(context, [siteTitle, ...titles.values(), ...dates.values()]);
  const address = config.url.replace(/^https?:\/\/|\/$/g, "");
  const siteName = canDraw(siteTitle) ? siteTitle : address;
  const accent = config.theme.accent && accentsOf(config.theme.accent).light;
  const face = links.avatar?.file;
  const look = `${accent} ${face && sources.hashOf(face)}`;
  // A picture that cannot be read is warned of with the others.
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
      make: async () => (await loadCards()).drawCard({ title, name, date, accent, avatar: await portrait() }),
    };
  }
  const siteCard = routeOf(siteName, siteName === address ? "" : address);
  const cardOf = memoize((post: Entry) => {
    const [title = "", date = ""] = [titles.get(post), dates.get(post)];
    return canDraw(title) ? routeOf(title, siteName, canDraw(date) ? date : isoDay(post.date as Moment)) : siteCard;
  });

  return {
    routes: [...new Map([siteCard, ...posts.map(cardOf)].map((route) => [route.path, route])).values()],
    ofSite: absoluteUrlOf(config, siteCard.path),
    of: (entry) => absoluteUrlOf(config, cardOf(entry).path),
  };
}
