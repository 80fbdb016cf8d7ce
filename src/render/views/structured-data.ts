import { own } from "../../base/values.ts";
import type { Config } from "../../config/config.ts";
import type { Label } from "../../content/entry.ts";
import type { Author } from "./entry-view.ts";
import type { View } from "./lazy.ts";

const TYPES = { home: "Blog", post: "BlogPosting", page: "WebPage" };

const person = ({ name, url }: Author): object => ({ "@type": "Person", name, url });

/** A page in schema.org's terms. */
export function structuredData(page: View, config: Config): object {
  const { kind, title } = page;
  const common = {
    "@context": "https://schema.org",
    url: page.permalink,
    inLanguage: page.language,
    description: page.description || undefined,
    "@type": own(TYPES, kind as string) ?? "CollectionPage",
  };
  if (kind === "home") return { ...common, name: config.title, author: config.author && person(config.author) };
  if (kind !== "post") return { ...common, name: title };

  const authors = page.authors as Author[];
  return {
    ...common,
    headline: title,
    datePublished: page.date,
    dateModified: page.updated ?? page.date,
    author: authors.length > 0 ? authors.map(person) : undefined,
    image: page.card,
    keywords: (page.tags as Label[]).map((tag) => tag.name).join(", ") || undefined,
    wordCount: page.words,
  };
}
