import { memoize } from "../../base/values.ts";
import { labelsIn } from "../../config/labels.ts";
import type { Entry } from "../../content/entry.ts";
import type { Assets } from "../assets/assets.ts";
import type { Cards } from "../assets/cards.ts";
import type { Images } from "../assets/images.ts";
import type { NamedFiles } from "../assets/named-files.ts";
import { type Context, hrefOf } from "../context.ts";
import type { Facts } from "../facts.ts";
import type { TemplateNames } from "../templates/names.ts";
import { extendTemplates } from "../templates/plugin-extensions.ts";
import { safe } from "../templates/safe.ts";
import { createTemplates, type Templates } from "../templates/templates.ts";
import { type Bodies, createBodies } from "./bodies.ts";
import { createEntryViews, DIAGRAM, type EntryViews } from "./entry-view.ts";
import { createFilters } from "./filters.ts";
import type { Identity } from "./identity.ts";
import { labelsView, languageIn } from "./labels.ts";
import type { View } from "./lazy.ts";
import { SHORTCODE_FILTERS, shortcodeRunner } from "./shortcodes.ts";
import { createDataView, createSiteView } from "./site-view.ts";
import { createTextFilters } from "./text-filters.ts";
import { type PostText, textReader } from "./texts.ts";

/** The templates, with all that they can see. */
export interface Theme {
  templates: Templates;
  /** A whole page. */
  renderPage(template: string, variables: View): string;
  names: TemplateNames;
  views: EntryViews;
  bodies: Bodies;
  textOf(entry: Entry): PostText;
  facts: Facts;
  labelsIn(language: string): View;
  globals: { site: View; data: View };
}

/** What templates draw on besides the site itself. */
interface Supplies {
  images: Images;
  assets: Assets;
  named: NamedFiles;
  cards: Cards;
  identity: Identity;
  names: TemplateNames;
  /** The entries, of any edition, one of whose shortcodes is at work. */
  running: Set<Entry>;
  /** An entry is always seen through its own edition. */
  viewsIn(prefix: string): EntryViews;
}

export function createTheme(context: Context, supplies: Supplies, facts: Facts): Theme {
  const { images, assets, names, running } = supplies;
  const templates = createTemplates(names, facts);
  const labelsOf = memoize((language: string) => labelsView(labelsIn(language, context.config.wordings), language));
  const runShortcode = shortcodeRunner({
    templates,
    running,
    variablesOf: (entry) => ({
      ...globals,
      post: supplies.viewsIn(entry.prefix).listed(entry),
      labels: labelsOf(entry.language),
    }),
    sourceOf: (name) => names.find(name)?.source ?? "",
  });
  const bodies = createBodies(context, images, runShortcode);
  const textOf = textReader(bodies, facts, () => running.size > 0);
  const views: EntryViews = createEntryViews(context, bodies, { ...supplies, textOf }, facts);

  // A post looks the same in the index as under each of its tags, so it is rendered once.
  const renderPartial = (name: string, post?: View): object =>
    safe(templates.render(name, { post, labels: labelsOf(languageIn({ post }, context.config)) }));
  const rendered = memoize((name: string) =>
    memoize((post: View | undefined) => facts.reusable(() => renderPartial(name, post))),
  );
  // A shortcode sees other descriptions than a page does.
  const partial = (name: string, post?: View): object =>
    running.size > 0 ? renderPartial(name, post) : rendered(name)(post)();

  const globals = { site: createSiteView(context, views, supplies, facts), data: createDataView(context, facts) };
  templates.extend(
    {
      ...createFilters(context, assets, facts),
      ...createTextFilters(context, images, supplies.named),
      ...SHORTCODE_FILTERS,
    },
    {
      ...globals,
      labels: labelsOf(context.config.language),
      partial,
    },
    "ours",
  );
  extendTemplates(context, templates);

  /** A diagram is nothing without its script, so a page gets that under any base.njk. */
  function renderPage(template: string, variables: View): string {
    const html = templates.render(template, variables);
    const path = html.includes("data-mermaid=") && DIAGRAM.test(html) && assets.pathOf(views.scriptName("diagrams.js"));
    if (!path || html.includes(path)) return html;
    const end = html.includes("</body>") ? html.lastIndexOf("</body>") : html.length;
    return `${html.slice(0, end)}<script type="module" src="${hrefOf(context.config, path)}"></script>\n${html.slice(end)}`;
  }
  return { templates, renderPage, names, views, bodies, textOf, facts, labelsIn: labelsOf, globals };
}
