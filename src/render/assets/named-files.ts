// The links and pictures that a template names, through `markdown` and `picture`. Like the copies of `asset`, their files
// are published because a page's trace has them. So does each note about them, which a cached build then gives again.
import { join } from "node:path";
import { readText } from "../../base/decode.ts";
import { advice, type Details, type Diagnostic } from "../../base/diagnostics.ts";
import { lineOfText } from "../../base/lines.ts";
import { decodePath } from "../../base/paths.ts";
import { memoize, once } from "../../base/values.ts";
import { isLitter, listFiles } from "../../base/walk.ts";
import { CONFIG_FILE } from "../../config/config.ts";
import type { Entry } from "../../content/entry.ts";
import { asWritten } from "../../markdown/markers.ts";
import type { Target } from "../../site/resolver.ts";
import type { Context } from "../context.ts";
import type { Facts, Trace } from "../facts.ts";
import type { Route } from "../route.ts";
import type { Images } from "./images.ts";

export interface NamedFiles {
  /** Where a URL leads, from beside the entry that is being shown, or else from the top of content/. */
  targetOf(url: string, isPicture: boolean, source?: string): Target;
  /** `words` stand where the writer has to look. */
  tell(found: Diagnostic, words: string): void;
  /** For pages with these traces. `exists` knows all other routes. */
  routesFor(traces: Trace[], exists: (path: string) => boolean, problems: Diagnostic[]): Route[];
  /** Only those of the pages that have been made. */
  find(path: string): Route | undefined;
}

type Named = [url: string, isPicture: boolean, source: string];

const HINT = "Correct it, or add the file. Write its path from content/, or from static/ with a / in front.";

export function createNamedFiles(context: Context, images: Images, facts: Facts): NamedFiles {
  const { root, config, site, links, sources } = context;
  const entries = once(
    () => new Map<string, Entry>([...site.entries, ...site.sharedDrafts].map((each) => [each.source, each])),
  );
  const resolved = memoize((subject: string): Target => {
    const [url, , source] = JSON.parse(subject) as Named;
    return links.ofTemplate(url, entries().get(source));
  });
  const noteTarget = facts.define("named", (subject) => {
    const { href, isPlain, file } = resolved(subject);
    return `${href} ${isPlain} ${file && file + sources.hashOf(file)}`;
  });
  const noteTold = facts.define("told", () => "");

  function routesOf(subject: string): Route[] {
    const target = resolved(subject);
    const { file, path } = target;
    const copies = (JSON.parse(subject) as Named)[1] ? images.copiesOf(target) : [];
    return file?.startsWith("content/") ? [images.copyRoute(path, file), ...copies] : copies;
  }

  const written = once(() => [
    ...["data", "templates"].flatMap((folder) => listFiles(root, folder, isLitter, [])),
    CONFIG_FILE,
  ]);
  const textOf = memoize((file: string) =>
    /\.(ya?ml|json|njk|html|md)$/.test(file) ? readText(join(root, file), [], file, config.language) : "",
  );
  function placeOf(words: string, source = ""): Details {
    const file = [source, ...written()].find((each) => each && textOf(each).includes(words));
    return { file, line: file ? lineOfText(textOf(file), words) : undefined };
  }

  function problemsOf(subject: string, exists: (path: string) => boolean): Diagnostic[] {
    const [url, isPicture, source] = JSON.parse(subject) as Named;
    const { path, file, isPlain } = resolved(subject);
    const unreadable = isPicture && file && images.problemOf(file);
    if (!unreadable && !isPlain && (file || exists(path) || exists(`${path}/`))) return [];
    const [name, details] = [asWritten(url), { ...placeOf(decodePath(url), source), hint: HINT }];
    if (unreadable)
      return [
        advice("unreadable-image", `The image ${name} cannot be read: ${unreadable}.`, { ...details, hint: undefined }),
      ];
    return isPicture
      ? [advice("missing-image", `The image ${name} is missing, or is held back with a draft.`, details)]
      : [advice("broken-link", `The link to ${name} leads to nothing that is published.`, details)];
  }

  const subjectsIn = (traces: Trace[], kind: string): string[] => [
    ...new Set(traces.flatMap(({ siteWide }) => siteWide[kind] ?? [])),
  ];
  const met = new Map<string, Route>();
  return {
    targetOf(url, isPicture, source = "") {
      const subject = JSON.stringify([url, isPicture, source]);
      noteTarget(subject);
      for (const route of routesOf(subject)) met.set(route.path, route);
      return resolved(subject);
    },
    tell: (found, words) => noteTold(JSON.stringify([found, words])),
    routesFor(traces, exists, problems) {
      const subjects = subjectsIn(traces, "named");
      for (const [found, words] of subjectsIn(traces, "told").map((each) => JSON.parse(each)))
        problems.push({ ...found, ...placeOf(words) });
      problems.push(...subjects.flatMap((subject) => problemsOf(subject, exists)));
      return [...new Map(subjects.flatMap(routesOf).map((route) => [route.path, route])).values()];
    },
    find: (path) => met.get(path),
  };
}
