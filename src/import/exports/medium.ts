import { posix } from "node:path";
import { fail } from "../../base/diagnostics.ts";
import { decodePath } from "../../base/paths.ts";
import { slugOfTitle } from "../../content/slugs.ts";
import { toWebUrl } from "../../web/fetch.ts";
import { descendantsOf, parseHtml } from "../../web/html-nodes.ts";
import { commonest } from "../addresses.ts";
import { convertHtml } from "../html/convert.ts";
import { removeAll, withClass, wordsWithClass } from "../html/select.ts";
import { convertEach, type Importer, type Source } from "../source.ts";
import type { Incoming, OldBlog } from "../types.ts";
import { datedName, timeOf } from "./shared.ts";

const postsIn = ({ files }: Source): string[] => files.filter((file) => /^posts\/[^/]+\.html$/.test(file));

/** Only posts/ is read. The other folders list followers, sessions and addresses. */
function readMedium(source: Source): OldBlog {
  const homes: string[] = [];

  function convert(file: string): Incoming {
    const page = parseHtml(source.read(file));
    const part = (name: string) => withClass(page, new RegExp(`^${name}$`))[0];
    const words = (name: string): string | undefined => wordsWithClass(page, name);
    const body = part("e-content") ?? fail("import", "It holds no post.");
    const address = toWebUrl(part("p-canonical")?.properties.href as string);
    const date = timeOf(part("dt-published")?.properties.dateTime);
    const isDraft = posix.basename(file).startsWith("draft_") || !date;
    const slug = address && !isDraft ? decodePath(posix.basename(new URL(address).pathname)) : undefined;
    if (slug) homes.push(new URL(".", address).href);

    const [title, subtitle] = [words("p-name"), words("graf--subtitle")];
    removeAll(body, [
      ...withClass(body, /^(graf--(title|subtitle)|js-mixtapeImage|aspectRatioPlaceholder-fill)$/),
      ...withClass(body, /^section-divider$/).slice(0, 1),
    ]);
    for (const { tagName, properties } of descendantsOf(body)) {
      if (tagName === "pre" && properties.dataCodeBlockLang) properties.lang = String(properties.dataCodeBlockLang);
      // Every paragraph has a made-up name, to which only headings are linked.
      if (!/^h\d$/.test(tagName)) delete properties.id;
      delete properties.name;
    }
    const notes: string[] = [];
    const key = /-([\da-f]{10,12})\.html$/.exec(file)?.[1] ?? /[\da-f]{10,12}$/.exec(slug ?? "")?.[0];
    return {
      kind: "post",
      name: datedName(date, slugOfTitle(title ?? posix.parse(file).name)),
      ...convertHtml(body, {}, notes),
      notes,
      fields: {
        title,
        date,
        author: words("p-author"),
        description: subtitle ?? words("p-summary"),
        id: key && `https://medium.com/p/${key}`,
        permalink: slug && `/${slug}/`,
        draft: isDraft || undefined,
      },
    };
  }

  const entries = convertEach(source, postsIn(source), String, convert);
  source.note(
    "posts",
    "Medium's export does not say which stories were unlisted or for members, nor which are replies. Look through them before you publish.",
  );
  const home = commonest(homes);
  return {
    kind: "a Medium export",
    // An address at medium.com cannot come along.
    settings: {
      url: /\bmedium\.com\//.test(home ?? "") ? undefined : home,
      permalink: "/:slug/",
      feed: { aliases: ["/feed/"] },
    },
    entries,
    files: [],
    lost: source.lost,
    notes: source.notes,
  };
}

export const medium: Importer = {
  name: "Medium",
  recognises: (source) =>
    postsIn(source)
      .slice(0, 3)
      .some((file) => /data-field="body"/.test(source.read(file))),
  read: readMedium,
};
