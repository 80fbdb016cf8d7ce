// static/ is copied as it is, but a photo or video that the site shows must not say where it was taken. A template or a
// style sheet can put any path together, so while static/ has such a file, the finished output is searched for its name.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { hash } from "../../base/hash.ts";
import { escapeHtml } from "../../base/html.ts";
import { decodePath } from "../../base/paths.ts";
import type { Facts, Trace } from "../facts.ts";
import type { Route } from "../route.ts";

export interface Mentions {
  /** The same route, which notes the names that its output holds. */
  watch(route: Route): Route;
  settler(traces: Trace[]): (route: Route) => Route;
}

const TEXT_FILE = /\.(html?|css|svg|m?js|json|webmanifest|xml)$/i;

/** `files` are those of static/ that hold a place, and that no post is known to link to. */
export function watchMentions(files: string[], facts: Facts): Mentions {
  const names = [...new Set(files.map((file) => posix.basename(file).normalize("NFC")))];
  const note = facts.define("mention", () => "");
  const digest = hash(names.join("/"));

  const bySpelling = new Map(names.flatMap((name) => [name, escapeHtml(name)].map((spelled) => [spelled, name])));
  const lengths = new Set([...bySpelling.keys()].map(({ length }) => length));
  const endings = new RegExp([...new Set(names.map((name) => `\\${posix.extname(name)}`))].join("|"), "g");

  /** A name counts wherever it stands, since a script may add the folder. */
  function noteNamesIn(written: string): void {
    const text = decodePath(written).normalize("NFC");
    for (const { 0: ending, index } of text.matchAll(endings)) {
      const end = index + ending.length;
      for (const length of lengths) {
        const name = bySpelling.get(text.slice(Math.max(0, end - length), end));
        if (name) note(name);
      }
    }
  }

  return {
    watch(route) {
      if (names.length === 0 || (route.kind === "file" && !TEXT_FILE.test(route.path))) return route;
      return {
        ...route,
        key: () => digest + route.key(),
        async make(reads) {
          const made = await route.make(reads);
          const bytes = typeof made === "object" && "file" in made ? readFileSync(made.file) : made;
          facts.record(reads, () => noteNamesIn(Buffer.from(bytes).toString()));
          return made;
        },
      };
    },
    settler(traces) {
      const named = traces.flatMap(({ siteWide }) => [...(siteWide.mention ?? []), ...(siteWide.asset ?? [])]);
      const mentioned = new Set(names.length > 0 ? named.map((path) => posix.basename(path)) : []);
      return (route) =>
        route.ifUnlinked && !mentioned.has(posix.basename(route.origin.file ?? "").normalize("NFC"))
          ? { ...route.ifUnlinked, path: route.path }
          : route;
    },
  };
}
