import { Parser } from "htmlparser2";
import { type Diagnostic, warning } from "../base/diagnostics.ts";
import type { Config } from "../config/config.ts";
import { escapeMarkdown, writeNewPost } from "../content/new-post.ts";
import { decodeDocument } from "../web/encoding.ts";
import { failureOf, fetchDocument } from "../web/fetch.ts";

export interface ShareOptions {
  comment?: string;
  via?: string;
  timeout: number;
}

const LONGEST = 600;

/** What a page says of itself, as text. */
function describePage(html: string): { title?: string; description?: string } {
  const said = new Map<string, string>();
  let inTitle = false;
  new Parser({
    onopentag(name, { property, name: key, content }) {
      inTitle = name === "title" && !said.has("title");
      if (name === "meta" && content?.trim()) said.set(`meta ${(property ?? key)?.toLowerCase()}`, content);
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
  return { title: first("meta og:title", "title"), description: first("meta og:description", "meta description") };
}

/** Writes a post about a page, whether or not the page can be reached. Returns its path. */
export async function share(
  root: string,
  config: Config,
  link: string,
  { comment, via, timeout }: ShareOptions,
  diagnostics: Diagnostic[],
): Promise<string> {
  let page: ReturnType<typeof describePage> = {};
  try {
    const { bytes, headers } = await fetchDocument(link, { timeout });
    const type = headers.get("content-type");
    if (!type || /html/.test(type)) page = describePage(decodeDocument(bytes, type));
  } catch (thrown) {
    diagnostics.push(
      warning("network", `${link} ${failureOf(thrown)}`, {
        hint: "The post has the address as its title. Change it in the file.",
      }),
    );
  }
  const { host, pathname } = new URL(link);
  const body = [page.description && `> ${escapeMarkdown(page.description)}`, comment?.trim()]
    .filter(Boolean)
    .join("\n\n");
  return writeNewPost(root, config, page.title ?? host + pathname.replace(/\/$/, ""), { link, via }, `${body}\n`);
}
