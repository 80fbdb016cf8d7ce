import { posix } from "node:path";
import { explain } from "../base/diagnostics.ts";
import { foldName, toPagePath } from "../base/paths.ts";
import { type Entry, POSTS_FOLDER } from "../content/entry.ts";
import { slugOfName } from "../content/slugs.ts";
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
  /** The file for an entry, or undefined if the site already has it. Ids and paths that are taken leave its fields. */
  place(entry: Incoming): string | undefined;
  isTaken(path: string): boolean;
}

export function createPlacement(existing: Entry[], writer: SiteWriter): Placement {
  const oldIds = new Set(existing.map(({ fields }) => fields.id));
  const oldAt = new Map(existing.map((entry) => [foldName(entry.path), entry]));
  const oldFrom = new Map(existing.map((entry) => [entry.source, entry]));
  const paths = new Set(existing.flatMap(({ path, aliases }) => [path, ...aliases].map(foldName)));
  const newIds = new Map<string, string>();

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

  return {
    isTaken: (path) => paths.has(foldName(path)),
    place({ kind, name, fields, notes }) {
      const { id, title, permalink } = fields;
      const isSame = (old: Entry | undefined): boolean =>
        !!old && (title === undefined || old.title === title) && (!id || !old.fields.id);
      const path = permalink && readPath(permalink, []);
      const identity = `${title} ${permalink}`;
      if (id && (oldIds.has(id) || newIds.get(id) === identity)) return undefined;
      if (path && isSame(oldAt.get(foldName(path)))) return undefined;

      const safe = safeName(name);
      const isBundle = posix.basename(safe) === "index" && safe !== "index";
      const folder = kind === "post" ? POSTS_FOLDER : safe.startsWith("posts/") ? "content/pages" : "content";
      const stem = `${folder}/${isBundle ? posix.dirname(safe) : safe}`;
      let file: string | undefined;
      for (let attempt = 1; !file; attempt++) {
        const candidate = `${stem}${attempt > 1 ? `-${attempt}` : ""}${isBundle ? "/index" : ""}.md`;
        if (!writer.has(candidate)) file = candidate;
        else if (!id && isSame(oldFrom.get(candidate))) return undefined;
      }

      if (id && newIds.has(id)) {
        notes.push(`Its feed id, ${id}, belongs to another post too, and was not kept.`);
        fields.id = undefined;
      } else if (id) newIds.set(id, identity);
      if (permalink && !claim(permalink, notes)) fields.permalink = undefined;
      fields.aliases = [...new Set(fields.aliases)].filter(
        (alias) => readPath(alias, []) !== path && claim(alias, notes),
      );
      return file;
    },
  };
}
