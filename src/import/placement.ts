import { posix } from "node:path";
import { explain } from "../base/diagnostics.ts";
import { foldName, toPagePath } from "../base/paths.ts";
import { type Entry, POSTS_FOLDER } from "../content/entry.ts";
import { slugOfName } from "../content/slugs.ts";
import { titleAsText } from "../content/titles.ts";
import type { SiteWriter } from "./site-writer.ts";
import type { Incoming } from "./types.ts";

/** A name that stays in its folder, that every disk can hold, and that the build does not skip. */
export const safeName = (name: string): string =>
  name
    .split("/")
    .filter(Boolean)
    .map((part) => slugOfName(part.replace(/^[_.]+/, "")))
    .join("/") || "untitled";

export interface Placement {
  /** The file for an entry, or the one that already holds it. Ids and paths that are taken leave its fields. */
  place(entry: Incoming): { file: string; isKnown: boolean };
}

export function createPlacement(existing: Entry[], writer: SiteWriter): Placement {
  const oldWithId = new Map(existing.map((entry) => [entry.fields.id, entry]));
  const oldAt = new Map(existing.map((entry) => [foldName(entry.path), entry]));
  const oldFrom = new Map(existing.map((entry) => [entry.source, entry]));
  const paths = new Set(existing.flatMap(({ path, aliases }) => [path, ...aliases].map(foldName)));
  const newIds = new Map<string, { identity: string; file: string }>();
  // Two posts may have one title and no id. A file that is there stands for only one of them.
  const matched = new Set<string>();

  function readPath(written: string, notes: string[]): string | undefined {
    try {
      return toPagePath(written);
    } catch (thrown) {
      notes.push(`${explain(thrown)[0]?.message} It was not kept.`);
      return undefined;
    }
  }

  function claim(written: string, notes: string[]): boolean {
    const path = readPath(written, notes);
    if (!path) return false;
    const isFree = !paths.has(foldName(path));
    if (!isFree) notes.push(`Its old address, ${path}, is taken by another page.`);
    paths.add(foldName(path));
    return isFree;
  }

  function asKnown(file: string): ReturnType<Placement["place"]> {
    matched.add(file);
    return { file, isKnown: true };
  }

  return {
    place({ kind, name, suffix, fields, notes }) {
      const { id, title, permalink } = fields;
      const isSame = (old: Entry | undefined): boolean =>
        !!old &&
        !matched.has(old.source) &&
        (title === undefined || old.title === titleAsText(title)) &&
        (!id || !old.fields.id);
      const path = permalink && readPath(permalink, []);
      const identity = `${title} ${permalink}`;
      const atPath = path ? oldAt.get(foldName(path)) : undefined;
      const twin = newIds.get(id ?? "");
      const known =
        (id && oldWithId.get(id)?.source) ||
        (twin?.identity === identity && twin.file) ||
        (isSame(atPath) && atPath?.source);
      if (known) return asKnown(known);

      const safe = safeName(name);
      const isBundle = posix.basename(safe) === "index" && safe !== "index";
      const folder = kind === "post" ? POSTS_FOLDER : safe.startsWith("posts/") ? "content/pages" : "content";
      const stem = `${folder}/${isBundle ? posix.dirname(safe) : safe}`;
      let file: string | undefined;
      for (let attempt = 1; !file; attempt++) {
        const candidate = `${stem}${attempt > 1 ? `-${attempt}` : ""}${isBundle ? "/index" : ""}${suffix ? `.${suffix}` : ""}.md`;
        if (!writer.has(candidate)) file = candidate;
        else if (!id && isSame(oldFrom.get(candidate))) return asKnown(candidate);
      }

      if (id && newIds.has(id)) {
        notes.push(`Its feed id, ${id}, belongs to another post too, and was not kept.`);
        fields.id = undefined;
      } else if (id) newIds.set(id, { identity, file });
      if (permalink && !claim(permalink, notes)) fields.permalink = undefined;
      fields.aliases = [...new Set(fields.aliases)].filter(
        (alias) => ![path, "/"].includes(readPath(alias, [])) && claim(alias, notes),
      );
      return { file, isKnown: false };
    },
  };
}
