import { nameHash } from "../../base/hash.ts";
import { memoize, once } from "../../base/values.ts";
import type { Entry } from "../../content/entry.ts";
import { slugOfTitle } from "../../content/slugs.ts";
import { absoluteUrlOf, type Context } from "../context.ts";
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
  const { config, site } = context;
  if (!config.cards) return { routes: [], of: () => undefined };
  const posts = site.entries.filter((entry) => entry.kind === "post" && !entry.fields.image);
  const titles = new Map(posts.map((post) => [post, tidy(post.title)]));
  const siteTitle = tidy(config.title);
  const canDraw = await drawableTest(context, [siteTitle, ...titles.values()]);
  const address = config.url.replace(/^https?:\/\/|\/$/g, "");
  const siteName = canDraw(siteTitle) ? siteTitle : address;

  function routeOf(title: string, footer: string): Route {
    const id = nameHash(`card ${title}\n${footer}`, 10);
    // Drawing one again is about as quick as keeping it in the cache.
    const make = async (): Promise<Buffer> => (await loadCards()).drawCard(title, footer);
    const origin = { name: `the card of "${title}"` };
    return {
      path: `/cards/${slugOfTitle(title)}.${id}.png`,
      kind: "file",
      origin,
      isImmutable: true,
      key: () => id,
      make,
    };
  }
  const siteCard = routeOf(siteName, siteName === address ? "" : address);
  const cardOf = memoize((title: string) => (canDraw(title) ? routeOf(title, siteName) : siteCard));

  return {
    routes: [...new Map([siteCard, ...[...titles.values()].map(cardOf)].map((route) => [route.path, route])).values()],
    ofSite: absoluteUrlOf(config, siteCard.path),
    of: (entry) => absoluteUrlOf(config, cardOf(titles.get(entry) ?? "").path),
  };
}
