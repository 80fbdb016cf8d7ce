import { Parser } from "htmlparser2";

/** What a page says of itself. */
export interface PageFacts {
  title?: string;
  description?: string;
  image?: string;
  /** Each `link` and `a` that has a `rel`, in their order. */
  links: { rels: string[]; href: string }[];
}

const LONGEST = 600;

export function factsOfPage(html: string): PageFacts {
  const said = new Map<string, string>();
  const links: PageFacts["links"] = [];
  let inTitle = false;
  new Parser({
    onopentag(name, { property, name: key, content, rel, href }) {
      inTitle = name === "title" && !said.has("title");
      if (name === "meta" && content?.trim()) said.set(`meta ${(property ?? key)?.toLowerCase()}`, content);
      if (/^(link|a)$/.test(name) && rel && href !== undefined)
        links.push({ rels: rel.toLowerCase().split(/\s+/), href });
    },
    ontext: (text) => inTitle && said.set("title", (said.get("title") ?? "") + text),
    onclosetag() {
      inTitle = false;
    },
  }).end(html);
  const first = (...keys: string[]): string | undefined =>
    keys
      .map((key) => [...(said.get(key) ?? "").replace(/[\s\p{Cc}]+/gu, " ").trim()].slice(0, LONGEST).join(""))
      .find(Boolean);
  return {
    title: first("meta og:title", "title"),
    description: first("meta og:description", "meta description"),
    image: said.get("meta og:image"),
    links,
  };
}
