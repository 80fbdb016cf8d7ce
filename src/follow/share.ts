import { join } from "node:path";
import { type Diagnostic, warning } from "../base/diagnostics.ts";
import type { Config } from "../config/config.ts";
import { escapeMarkdown, newPost } from "../content/new-post.ts";
import { save } from "../save/save.ts";
import { decodeDocument } from "../web/encoding.ts";
import { failureOf, fetchDocument } from "../web/fetch.ts";
import { factsOfPage, type PageFacts } from "../web/page-facts.ts";

export interface ShareOptions {
  comment?: string;
  via?: string;
  timeout: number;
}

/** Writes a post about a page, whether or not the page can be reached. Returns its path. */
export async function share(
  root: string,
  config: Config,
  link: string,
  { comment, via, timeout }: ShareOptions,
  diagnostics: Diagnostic[],
): Promise<string> {
  let page: Partial<PageFacts> = {};
  try {
    const { bytes, headers } = await fetchDocument(link, { timeout });
    const type = headers.get("content-type");
    if (!type || /html/.test(type)) page = factsOfPage(decodeDocument(bytes, type));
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
  const made = newPost(root, config, page.title ?? host + pathname.replace(/\/$/, ""), { link, via }, `${body}\n`);
  save(root, [made]);
  return join(root, made.file);
}
