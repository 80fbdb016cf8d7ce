const TOKENS = ["year", "month", "day", "slug", "title", "categories", "category", "i_month", "i_day"] as const;

export type PermalinkParts = Record<(typeof TOKENS)[number], string>;

const TOKEN = /:(i_month|i_day|[a-z]+)/g;

/** What is wrong with a pattern, if anything. */
export function permalinkProblem(pattern: string): string | undefined {
  const used = [...pattern.matchAll(TOKEN)].map((match) => match[1] ?? "");
  const unknown = used.find((name) => !(TOKENS as readonly string[]).includes(name));
  if (unknown) return `has the unknown part :${unknown} (the parts are ${TOKENS.map((name) => `:${name}`).join(", ")})`;
  return used.includes("slug") || used.includes("title") ? undefined : "needs :slug, or posts would share a URL";
}

export function fillPermalink(pattern: string, parts: PermalinkParts): string {
  // A post may have no category, which leaves no empty folder.
  return pattern.replace(TOKEN, (_, name: keyof PermalinkParts) => parts[name]).replace(/\/{2,}/g, "/");
}
