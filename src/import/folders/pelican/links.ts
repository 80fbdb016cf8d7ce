// Pelican's `{static}/a.png` and `{filename}/b.md`, which also decide what files it publishes.
import { posix } from "node:path";
import { decodePath, encodePath, splitUrl } from "../../../base/paths.ts";
import { slugOfTerm } from "../../../content/slugs.ts";
import { outsideCode } from "../../markup.ts";
import type { Source } from "../../source.ts";
import { type Placed, rooted } from "../reading.ts";
import { type Settings, textAt, textsAt } from "../values.ts";
import { isIgnored, isWithin, metadataOf } from "./pages.ts";

export interface Linker {
  /** The new name of each file that is copied. It grows as links are found. */
  copies: Map<string, string>;
  withLinks(document: Placed, text: string): string;
}

/** `top` is the content folder, and `files` are those in it. */
export function createLinker(
  source: Source,
  config: Settings,
  top: string,
  files: string[],
  documents: Placed[],
): Linker {
  const nameOf = (file: string): string => posix.relative(top, file);
  const pathFrom = new Map(documents.map(({ file, path }) => [file, path]));

  const copies = new Map<string, string>();
  const publish = (
    file: string,
    path = rooted(textAt(metadataOf(nameOf(file), config), "path") ?? nameOf(file)),
  ): string => {
    if (!copies.has(file)) copies.set(file, `static${posix.normalize(path)}`);
    return copies.get(file)?.slice("static".length) ?? "";
  };
  for (const file of files)
    if (
      isWithin(nameOf(file), textsAt(config, "STATIC_PATHS")) &&
      !pathFrom.has(file) &&
      !isIgnored(nameOf(file), config)
    )
      publish(file);

  /** A file that is linked to is published, also outside STATIC_PATHS. */
  function resolveLink(document: Placed, kind: string, rest: string): string | undefined {
    if (kind === "index" || kind === "author") return "/";
    if (kind === "tag" || kind === "category")
      return encodePath(`/${kind === "tag" ? "tags" : "categories"}/${slugOfTerm(decodePath(rest))}/`);
    const [name, anchor] = splitUrl(rest);
    const linked = posix.join(name.startsWith("/") ? top : posix.dirname(document.file), decodePath(name));
    if (pathFrom.has(linked) || !source.has(linked) || nameOf(linked).startsWith(".."))
      return pathFrom.get(linked) && encodePath(pathFrom.get(linked) ?? "") + anchor;
    if (document.fields.draft && !copies.has(linked)) copies.set(linked, `content/files/${nameOf(linked)}`);
    const within = posix.relative(posix.dirname(document.file), linked);
    if (kind === "attach" && !document.fields.draft) copies.delete(linked);
    const beside =
      kind === "attach"
        ? posix.join(
            document.path?.replace(/[^/]*$/, "") ?? "/",
            within.startsWith("..") ? posix.basename(linked) : within,
          )
        : undefined;
    if (!document.fields.draft) publish(linked, beside);
    return encodePath(copies.get(linked)?.replace(/^\w+/, "") ?? "") + anchor;
  }

  const withLinks = (document: Placed, text: string): string =>
    outsideCode(text, (prose) =>
      prose.replace(
        /(?<=["'(<=]|\]: *)(?:\{|\||%7B|%7C)(filename|static|attach|tag|category|index|author)(?:\}|\||%7D|%7C)((?:[^\s"')>]|(?<=\w) (?=[\w -]+\.\w+["')]))*)/g,
        (match, kind, rest) => {
          const path = resolveLink(document, kind, rest);
          if (!path) document.notes.push(`The link to ${match} leads to no file.`);
          return path || match;
        },
      ),
    );

  return { copies, withLinks };
}
