import { memoize } from "../../base/values.ts";
import type { Assets } from "../assets/assets.ts";
import type { Cards } from "../assets/cards.ts";
import type { Context } from "../context.ts";
import type { Facts } from "../facts.ts";
import { extendTemplates } from "../templates/plugin-extensions.ts";
import { safe } from "../templates/safe.ts";
import { createTemplates, type Templates } from "../templates/templates.ts";
import type { Bodies } from "./bodies.ts";
import { createEntryViews, type EntryViews, type View } from "./entry-view.ts";
import { createFilters } from "./filters.ts";
import { createDataView, createSiteView } from "./site-view.ts";

/** The templates, with all that they can see. */
export interface Theme {
  templates: Templates;
  views: EntryViews;
  facts: Facts;
  globals: { site: View; data: View };
}

/** What templates draw on besides the site itself. */
interface Supplies {
  bodies: Bodies;
  assets: Assets;
  cards: Cards;
}

export function createTheme(context: Context, { bodies, assets, cards }: Supplies, facts: Facts): Theme {
  const templates = createTemplates(context, facts);
  const views = createEntryViews(context, bodies, cards, facts);

  // A post looks the same in the index as under each of its tags, so it is rendered once.
  const rendered = memoize((name: string) =>
    memoize((post: View | undefined) => facts.reusable(() => safe(templates.render(name, { post })))),
  );
  const partial = (name: string, post?: View): object => rendered(name)(post)();

  const globals = { site: createSiteView(context, views, cards, facts), data: createDataView(context, facts) };
  templates.extend(createFilters(context, assets, facts), { ...globals, labels: context.config.labels, partial });
  extendTemplates(context, templates);
  return { templates, views, facts, globals };
}
