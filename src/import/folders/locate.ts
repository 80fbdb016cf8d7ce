// Files get other names here, so each address in a post is looked up among the old blog's files.
import { posix } from "node:path";
import { decodePath, encodePath, hasScheme, splitUrl } from "../../base/paths.ts";
import { addTo, once } from "../../base/values.ts";
import { MARKDOWN_FILE } from "../../content/names.ts";
import { mapTargets } from "../markup.ts";
import { safeName } from "../placement.ts";
import { mapCalls } from "../shortcodes/calls.ts";
import type { Source } from "../source.ts";
import type { Placed, Reading } from "./reading.ts";

export const MEDIA_FILE = /\.(a?png|jpe?g|gif|webp|avif|svg|mp4|webm|mov|mp3|m4a|ogg|pdf)$/i;

/** The build skips a file or folder whose name starts with _. */
export const visibleName = (name: string): string => name.replace(/(?<=^|\/)_+(?=[^/])/g, "");

export type Locate = (target: string) => string;

/** `copies` holds the new name of each file that is copied, and gains those that only a post names. */
export function locator(source: Source, reading: Reading, copies: Map<string, string>): (from: Placed) => Locate {
  const { documents, followsFiles } = reading;
  const byFile = new Map(documents.map((document) => [document.file, document]));
  const byBundle = new Map(documents.map((document) => [document.bundle, document]));
  const ownerOf = (file: string): Placed | undefined =>
    file.includes("/") ? (byBundle.get(posix.dirname(file)) ?? ownerOf(posix.dirname(file))) : undefined;
  const pathOfCopy = (name: string): string => name.replace(/^\w+/, "");
  const published = new Set([...copies.values()].map(pathOfCopy));

  const mediaNamed = once(() => {
    const files = new Map<string, string[]>();
    for (const file of source.files.filter((each) => MEDIA_FILE.test(each) && !ownerOf(each)))
      addTo(files, posix.basename(file), file);
    return files;
  });

  function pathOfFile(file: string, from: Placed): string | undefined {
    if (from.bundle && file.startsWith(`${from.bundle}/`)) return visibleName(file.slice(from.bundle.length + 1));
    const owner = ownerOf(file);
    if (owner?.path && !owner.fields.draft)
      return owner.path.replace(/(\.html?|\/)?$/, "/") + visibleName(file.slice(`${owner.bundle}/`.length));
    // Under content/, it is published only with a post that shows it.
    if (!copies.has(file) && followsFiles) copies.set(file, `content/files/${safeName(file)}`);
    return copies.has(file) ? pathOfCopy(copies.get(file) ?? "") : undefined;
  }

  function ofMedia(name: string, from: Placed): string | undefined {
    const [beside, fromTop] = [posix.join(posix.dirname(from.file), name), posix.join("/", name)];
    if (name.startsWith("/") && published.has(fromTop)) return undefined;
    if (!name.startsWith("/") && source.has(beside)) return pathOfFile(beside, from);
    if (from.bundle && source.has(posix.join(from.bundle, name))) return visibleName(name.replace(/^\//, ""));
    if (published.has(posix.join(from.path?.replace(/[^/]*$/, "") ?? "/", name))) return undefined;
    // Themes and plugins also take a path from the top of the site, or of its content.
    if (published.has(fromTop)) return fromTop;
    const inSource = ["content", "source", "src", "."]
      .map((top) => posix.join(top, fromTop.replace(/^\/[@~]\//, "/")))
      .find(source.has);
    // A theme may put a folder before the name. One file that ends so, and is published or may be, is the one.
    const fitting = inSource
      ? [inSource]
      : mediaNamed()
          .get(posix.basename(name))
          ?.filter((file) => file.endsWith(fromTop));
    return fitting?.length === 1 ? pathOfFile(fitting[0] as string, from) : undefined;
  }

  function ofPage(name: string, from: Placed): string | undefined {
    const fromTop = posix.join("/", name);
    const linked = byFile.get(posix.join(posix.dirname(from.file), name));
    const isNamed = MARKDOWN_FILE.test(name) && name.includes("/");
    const path = (linked ?? (isNamed ? documents.find(({ file }) => file.endsWith(fromTop)) : undefined))?.path;
    return (
      path ?? (!source.has(posix.join(posix.dirname(from.file), name)) && published.has(fromTop) ? fromTop : undefined)
    );
  }

  return (from) => (target) => {
    const [written, anchor] = splitUrl(target);
    if (!written || hasScheme(written)) return target;
    const name = decodePath(written);
    const path = MEDIA_FILE.test(name) ? ofMedia(name, from) : ofPage(name, from);
    return path && path !== name.replace(/^\.\//, "") ? encodePath(path) + anchor : target;
  };
}

/** Looks up the addresses of links and pictures, and the files that shortcodes are given. */
export const withLocated = (markdown: string, locate: Locate): string =>
  mapCalls(mapTargets(markdown, locate), (call) => {
    const pairs = Object.entries(call.given).map(([key, value = ""]) => [
      key,
      MEDIA_FILE.test(value) ? locate(value) : value,
    ]);
    const given = Object.fromEntries(pairs);
    return pairs.some(([key = "", value]) => value !== call.given[key]) ? { ...call, given } : undefined;
  });
