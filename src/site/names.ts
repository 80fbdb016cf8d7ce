// In a vault, a note or file is found by its name, wherever it lies.
import { posix } from "node:path";
import { foldName } from "../base/paths.ts";
import { addTo, compareText } from "../base/values.ts";
import type { Entry } from "../content/entry.ts";
import { MARKDOWN_FILE } from "../content/names.ts";

/** Gives the source file that a name means in the note `from`: the nearest of that name, else one with that alias or title. */
export function nameFinder(entries: Entry[], files: string[]): (name: string, from: Entry) => string | undefined {
  const bare = (path: string): string => foldName(path).replace(MARKDOWN_FILE, "");
  const byName = new Map<string, string[]>();
  const byAlias = new Map<string, string[]>();
  for (const file of [...entries.map(({ source }) => source), ...files])
    addTo(byName, posix.basename(bare(file)), file);
  for (const { source, bundle, fields, title } of entries) {
    for (const alias of [...(fields.names ?? []), ...(bundle ? [posix.basename(bundle)] : []), title])
      addTo(byAlias, foldName(alias), source);
  }

  return (name, from) => {
    const wanted = bare(name).replace(/^(\.*\/)+/, "");
    const home = posix.dirname(from.source);
    const distance = (file: string): number => (posix.dirname(file) === home ? 0 : file.split("/").length);
    const named = byName.get(posix.basename(wanted))?.filter((file) => `/${bare(file)}`.endsWith(`/${wanted}`));
    return (named?.length ? named : byAlias.get(wanted))?.toSorted(
      (a, b) => distance(a) - distance(b) || compareText(a, b),
    )[0];
  };
}

/** As Hugo's `ref`: from the post's own folder and then from content/, with or without `.md` and `index`, in any letter case. */
export function refFinder(entries: Entry[]): (name: string, from: Entry) => string | undefined {
  const bare = (path: string): string =>
    foldName(path)
      .replace(MARKDOWN_FILE, "")
      .replace(/(\/index|\/)$/, "");
  const sources = new Map(entries.map(({ source }) => [bare(source), source]));
  return (name, { source }) => {
    const own = posix.dirname(source);
    const folders = [...(name.startsWith("/") ? [] : [own, posix.dirname(own)]), "content", "."];
    return folders.map((folder) => sources.get(bare(posix.join(folder, name)))).find(Boolean);
  };
}
