import type { Config } from "../config/config.ts";
import type { Label } from "../content/entry.ts";
import type { Author, View } from "./entry-view.ts";

const person = ({ name, url }: Author): object => ({ "@type": "Person", name, url });

/** A page in schema.org's terms. */
export function structuredData(page: View, config: Config): object {
  const { kind, title, description } = page;
  const common = {
    "@context": "https://schema.org",
    url: page.permalink,
    inLanguage: page.language,
    description: description || undefined,
  };
  if (kind === "home")
    return { ...common, "@type": "Blog", name: config.title, author: config.author && person(config.author) };
  if (kind !== "post") return { ...common, "@type": kind === "page" ? "WebPage" : "CollectionPage", name: title };

  const authors = page.authors as Author[];
  const date = page.date;
  return {
    ...common,
    "@type": "BlogPosting",
    headline: title,
    datePublished: date,
    dateModified: page.updated ?? date,
    author: authors.length > 0 ? authors.map(person) : undefined,
    image: page.card,
    keywords: (page.tags as Label[]).map((tag) => tag.name).join(", ") || undefined,
    wordCount: page.words,
  };
}
