// The links to a post whose name or address changes. Each is found by its looks, and confirmed by the build's own resolver.
import { posix } from "node:path";
import { decodeHTMLAttribute } from "entities/decode";
import { decodePath, encodePath, isLocalUrl, splitUrl } from "../base/paths.ts";
import { once } from "../base/values.ts";
import { CONFIG_FILE } from "../config/config.ts";
import type { Entry } from "../content/entry.ts";
import { urlByName } from "../markdown/markers.ts";
import type { Link } from "../markdown/transforms/links.ts";
import { type TextFile, withText } from "../save/text-file.ts";
import { linksOf } from "../site/links.ts";
import { createResolver, type Resolver } from "../site/resolver.ts";
import type { Blog } from "./blog.ts";

export interface Move {
  /** The entries that move, each with its new path. */
  paths: Map<Entry, string>;
  /** The date at the start of a file's or folder's name, the rest of that name, and the date that it gets. */
  name?: { day: string; rest: string; newDay: string };
}

const LINKS: [pattern: RegExp, kind?: "note" | "ref"][] = [
  [/(?<=\[\[)[^[\]|#\n]+?(?=\\?[|#\]])/g, "note"],
  [/(?<=\{\{[<%]\s*(?:rel)?ref\s+(?:[^{}]*path=)?["'`]?)[^"'`{}#=\s][^"'`{}#=\n]*?(?=["'`#]|\s*[>%]\}\})/g, "ref"],
  // [a](<b c.md>), [a](b.md) and [a]: b.md
  [/(?<=\][(:]\s*<)[^<>\n]+|(?<=\][(:][\s>]*)(?:\\[()]|[^\s()<>]|\([^\s()]*\))+/g],
  // An attribute, an argument, or a value in front matter.
  [
    /(?<=(?:=|\{\{[<%][^{}]*\s)\s*")[^"\n]+|(?<==\s*')[^'\n]+|(?<=^\s*\w+: +["']?)[^\s"'[][^"'\n#]*?(?=["']?\s*(?:#.*)?$)/gm,
  ],
  // The same without quotes.
  [/(?<=\b(?:href|src|poster)=|\{\{[<%][^{}\n]*[\s=])[^\s"'`<>{}=]+(?=[\s>])/g],
  // Each picture of a srcset, one in CSS, and a path after any key.
  [/(?<=srcset\s*=\s*["'](?:[^"']*,)?\s*)[^\s"',]+|(?<=url\(["']?)[^\s"')]+|(?<=:\s+["']?)\/[^\s"',}]*/g],
  [/https?:\/\/[^\s<>"')\]]*[^\s<>"')\].,;:!?]/g],
];

const SHOWN_SHORTCODE = /\{\{[<%]\/\*.*?\*\/[>%]\}\}/gs;

const unescaped = (written: string): string => decodeHTMLAttribute(written.replace(/\\([^\da-z./])/gi, "$1"));

function resolverOf({ site, content, config }: Blog): Resolver {
  const files = {
    content: content.files,
    skipped: [],
    statics: new Map(),
    anchorsOf: () => ({ ids: [], headings: [] }),
  };
  return createResolver(site, files, config, []);
}

/** The links of each entry that lead to no post, page or file under content/. */
export function looseLinks(blog: Blog): { entry: Entry; link: Link }[] {
  const { resolve } = resolverOf(blog);
  return blog.site.entries.flatMap((entry) =>
    linksOf(entry, blog.config).flatMap((link) => {
      const target = resolve(entry, link);
      return target.entry || target.file ? [] : { entry, link };
    }),
  );
}

/** Gives a function that mends the links in a file, which are read as that entry's. */
export function linkMender(blog: Blog, { paths, name }: Move): (from: Entry, file: TextFile) => TextFile {
  const { config, zonesIn } = blog;
  const { resolve, attachmentAt } = resolverOf(blog);

  function withNewName(written: string): string {
    if (!name) return written;
    const { day, rest, newDay } = name;
    const isOurs = (step: string): boolean =>
      decodePath(unescaped(step))
        .normalize("NFC")
        .toLowerCase()
        .startsWith(day + rest.normalize("NFC").toLowerCase());
    return written.replace(/(?:\\[^\da-z.]|[^/\\])+/gi, (step) =>
      step.startsWith(day) && isOurs(step) ? newDay + step.slice(day.length) : step,
    );
  }

  function withNewPath(written: string, from: Entry, old: string, path: string): string {
    for (const spell of [encodePath, String]) {
      const [before = "", after = ""] = [old, path].map((each) => spell(each.replace(/\/$/, "")));
      if (before && /^(\/|https?:)/.test(written) && written.includes(before))
        return written.replace(before, () => after);
    }
    const [relative, suffix] = splitUrl(written);
    const isByAddress = posix.join(from.path, decodePath(relative), "/") === posix.join(old, "/");
    return isByAddress && relative.replace(/^\.\/?$/, "") ? encodePath(path) + suffix : written;
  }

  function mended(written: string, from: Entry, kind?: "note" | "ref"): string {
    if (!kind && !isLocalUrl(written, config.homes)) return written;
    const url = kind ? urlByName(kind, written.trim()) : unescaped(written);
    const { entry, path } = resolve(from, { url, line: 1, isGuess: true });
    const owner = entry ?? attachmentAt().get(path)?.owner;
    // A link from the post that moves, by its own address, has to start from the root now.
    const newPath =
      owner && (paths.get(owner) ?? ((paths.get(from) ?? from.path) !== from.path ? owner.path : undefined));
    // `translationOf` also takes a bare name, which is no link.
    const isNamed = from.fields.translationOf?.url === written.trim();
    if (!newPath) return isNamed ? withNewName(written) : written;
    const placed = kind ? written : withNewPath(written, from, owner.path, newPath);
    return paths.has(owner) ? withNewName(placed) : placed;
  }

  return (from, opened) => {
    const zoneAt = once(() => zonesIn(opened.text));
    const searched = opened.text.replace(SHOWN_SHORTCODE, (shown) => " ".repeat(shown.length));
    const found = LINKS.flatMap(([pattern, kind]) =>
      [...searched.matchAll(pattern)].map(({ 0: written, index }) => ({
        index,
        written,
        now: mended(written, from, kind),
      })),
    );
    let [file, free] = [opened, opened.text.length];
    // From the end, so that the places hold. Two patterns can find one link.
    for (const { index, written, now } of found.sort((a, b) => b.index - a.index)) {
      if (now === written || index + written.length > free) continue;
      if (opened.file !== CONFIG_FILE && zoneAt()(index) === "code") continue;
      file = withText(file, file.text.slice(0, index) + now + file.text.slice(index + written.length));
      free = index;
    }
    return file;
  };
}
