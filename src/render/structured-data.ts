import { own } from "../base/values.ts";
import type { Config } from "../config/config.ts";
import type { Label } from "../content/entry.ts";
import type { Author, View } from "./entry-view.ts";

const TYPES = { home: "Blog", post: "BlogPosting", page: "WebPage" };

const person = ({ name, url }: Author): object => ({ "@type": "Person", name, url });

/** A page in schema.org's terms. Fields are set one by one, since adding to a spread object is slow. */
export function structuredData(page: View, config: Config): object {
  const { kind, title } = page;
  const data: Record<string, unknown> = {
    "@context": "https://schema.org",
    url: page.permalink,
    inLanguage: page.language,
    description: page.description || undefined,
    "@type": own(TYPES, kind as string) ?? "CollectionPage",
  };
  if (kind === "home") return { ...data, name: config.title, author: config.author && person(config.author) };
  if (kind !== "post") {
    data.name = title;
    return data;
  }

  const authors = page.authors as Author[];
  const { date } = page;
  data.headline = title;
  data.datePublished = date;
  data.dateModified = page.updated ?? date;
  data.author = authors.length > 0 ? authors.map(person) : undefined;
  data.image = page.card;
  data.keywords = (page.tags as Label[]).map((tag) => tag.name).join(", ") || undefined;
  data.wordCount = page.words;
  return data;
}
