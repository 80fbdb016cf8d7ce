// An unlisted note can be embedded in a listed post. Its text is then public, but its address is not.
import { splitUrl } from "../../base/paths.ts";
import type { Entry } from "../../content/entry.ts";
import { type Context, hrefOf } from "../context.ts";
import { withHrefs } from "./unlinked.ts";

/** Takes finished HTML. The note's files move to their second address, and links to the note itself become text. */
export function withoutAddress({ config, links }: Context, note: Entry, html: string): string {
  const own = hrefOf(config, note.path).replace(/(\/|\.html?)$/i, "");
  /** What is to stand in its place, which is empty where there is nothing. Undefined if it gives nothing away. */
  function instead(url: string): string | undefined {
    const origin = url.startsWith(`${config.origin}/`) ? config.origin : "";
    const href = url.slice(origin.length);
    if (!href.startsWith(own) || !/^($|[/?#]|\.html?)/i.test(href.slice(own.length))) return undefined;
    const { entry, aside } = links.fromRoot(href);
    if (entry && entry !== note) return undefined;
    return aside ? origin + hrefOf(config, aside) + splitUrl(href)[1] : "";
  }
  return withHrefs(html, (url) => instead(url) ?? url);
}
