import { nameHash } from "../../base/hash.ts";
import { scriptJson } from "../../base/html.ts";
import { textOfHtml } from "../../base/html-text.ts";
import { hasScheme, hostOf } from "../../base/paths.ts";
import { addTo, isRecord } from "../../base/values.ts";
import { type Moment, parseDate, twoDigits } from "../../content/dates.ts";
import type { Assets } from "../assets/assets.ts";
import { type Context, editionHref, hrefOf, linkTo } from "../context.ts";
import { type DateView, formatDate } from "../date-format.ts";
import type { Facts } from "../facts.ts";
import { safe, safeAsText } from "../templates/safe.ts";
import type { Filter } from "../templates/theme-side.ts";
import { calendarOf } from "./calendar.ts";
import { fill, languageIn } from "./labels.ts";
import type { View } from "./lazy.ts";
import { firstOfMonth } from "./site-view.ts";
import { structuredData } from "./structured-data.ts";

type DatedView = { date: DateView };

/** What nunjucks calls a filter on. */
interface Running {
  ctx: { page?: View; post?: View };
}

const draws = new WeakMap<object, number>();

/** Differs from page to page and from call to call, but not from build to build. */
function random(this: Running, items: ArrayLike<unknown> | undefined): unknown {
  const { ctx } = this;
  draws.set(ctx, (draws.get(ctx) ?? 0) + 1);
  const number = Number.parseInt(nameHash(`${ctx.page?.url} ${ctx.post?.url} ${draws.get(ctx)}`, 8), 16);
  return items?.[number % items.length];
}

/** What we add to nunjucks' own filters. */
export function createFilters(context: Context, assets: Assets, facts: Facts): Record<string, Filter> {
  const { config } = context;
  const noteUrl = facts.define("url", (url) => linkTo(context, url));

  function url(path: unknown): string {
    const written = String(path ?? "");
    // Only a sub-path makes the answer depend on what else the site holds.
    if (config.base) noteUrl(written);
    return linkTo(context, written);
  }

  function toMoment(value: unknown): Moment {
    if (isRecord(value) && typeof value.time === "number") return value as unknown as Moment;
    const moment = parseDate(String(value), config.timezone);
    if (typeof moment === "string") throw new Error(`The date "${value}" ${moment}`);
    return moment;
  }

  function byPeriod(posts: DatedView[], monthly: boolean): View[] {
    const groups = new Map<number, DatedView[]>();
    for (const post of posts) {
      const { year, month } = post.date;
      addTo(groups, year * 100 + (monthly ? month : 1), post);
    }
    return [...groups].map(([key, inPeriod]) => {
      const [year, month] = [Math.floor(key / 100), key % 100];
      const path = monthly ? `/${year}/${twoDigits(month)}/` : `/${year}/`;
      return {
        year,
        month: monthly ? month : undefined,
        date: firstOfMonth(year, month),
        url: editionHref(config, path),
        posts: inPeriod,
      };
    });
  }

  return {
    url,
    absoluteUrl: (path: unknown) => (hasScheme(String(path)) ? path : config.origin + url(path)),
    asset(name: string, options?: { optional?: boolean }) {
      const path = assets.pathOf(String(name));
      if (!path && !options?.optional) throw new Error(`There is no file "${name}" in static/`);
      return path && hrefOf(config, path);
    },
    date(
      this: Running,
      value: unknown,
      style: string | Intl.DateTimeFormatOptions = "long",
      language = languageIn(this.ctx, config),
    ) {
      return value ? formatDate(toMoment(value), style, language) : "";
    },
    host: (address: unknown) => hostOf(String(address)),
    fill(this: Running, label: unknown, n: unknown) {
      return fill(label, n, languageIn(this.ctx, config));
    },
    limit: (items: unknown[] | undefined, count: number) => items?.slice(0, count) ?? [],
    text: (html: unknown) => textOfHtml(String(html ?? "")),
    json: (value: unknown) => safe(scriptJson(value, safeAsText)),
    dump: (value: unknown, spaces?: number) => JSON.stringify(value, safeAsText, spaces),
    random,
    jsonLd: (page: View) => safe(scriptJson(structuredData(page, config))),
    byYear: (posts: DatedView[]) => byPeriod(posts, false),
    byMonth: (posts: DatedView[]) => byPeriod(posts, true),
    calendar: (posts: DatedView[]) => calendarOf(posts, config.language),
  };
}
