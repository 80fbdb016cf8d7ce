import { isAbsolute, posix } from "node:path";
import { nameHash } from "../../base/hash.ts";
import { memoize } from "../../base/values.ts";
import { hasDraftLink } from "../../content/draft-links.ts";
import { SEARCH_FOLDER } from "../addresses.ts";
import { type Sources, THEME_PREFIX } from "../context.ts";
import type { Facts, Trace } from "../facts.ts";
import { type Route, textRoute } from "../route.ts";

/** Copies of static files under names that change with their bytes. A copy exists when a template asks for it. */
export interface Assets {
  /** The fingerprinted site path of a file in static/, or undefined if there is no such file. */
  pathOf(name: string): string | undefined;
  /** The copies that pages with these traces refer to. */
  routesFor(traces: Trace[]): Route[];
  find(path: string): Route | undefined;
}

/** How a file of the theme names another that it loads, which is then published with it. */
const COMPANION = /(?<=["(])theme:([\w-]+\.\w+)/g;

const FINGERPRINT = /\.[\da-f]{10}(?=(\.[^./]*)?$)/;

/** Whether a reader may have kept a link to it. Fingerprinted copies and the search index change their names, a draft link is not meant to last, and rules are for hosts. */
export const isLastingPath = (path: string): boolean =>
  !FINGERPRINT.test(path) &&
  !hasDraftLink(path) &&
  !path.includes(SEARCH_FOLDER) &&
  !/^\/_(redirects|headers)$/.test(path);

export function createAssets(sources: Sources, copyRoute: Sources["copyRoute"], facts: Facts): Assets {
  const textOf = memoize((file: string) =>
    isAbsolute(file) && /\.(css|js)$/.test(file) ? sources.read(file).toString() : "",
  );
  const companionsOf = (path: string): string[] =>
    [...textOf(sources.findAsset(path) ?? "").matchAll(COMPANION)].map(([, name]) => `/${THEME_PREFIX}${name}`);

  function copyOf(path: string): Route | undefined {
    const file = sources.findAsset(path);
    if (!file) return undefined;
    const extension = posix.extname(path);
    const named = (id: string): string =>
      `${path.slice(0, path.length - extension.length)}.${nameHash(id, 10)}${extension}`;
    if (companionsOf(path).length === 0) return copyRoute(named(sources.hashOf(file)), file);
    const text = textOf(file).replace(COMPANION, (_, name) =>
      posix.relative(posix.dirname(path), routeOf(`/${THEME_PREFIX}${name}`)?.path ?? ""),
    );
    return textRoute(named(text), "file", { file }, () => text);
  }
  const routeOf = memoize((path: string): Route | undefined => {
    const route = copyOf(path);
    return route && { ...route, isImmutable: true };
  });
  const note = facts.define("asset", (path) => routeOf(path)?.path ?? "");

  return {
    pathOf(name) {
      const path = posix.join("/", name).normalize("NFC");
      note(path);
      return routeOf(path)?.path;
    },
    routesFor(traces) {
      const paths = new Set(traces.flatMap(({ siteWide }) => siteWide.asset ?? []));
      for (const path of [...paths]) for (const companion of companionsOf(path)) paths.add(companion);
      return [...paths].flatMap((path) => routeOf(path) ?? []);
    },
    find(path) {
      const route = routeOf(path.replace(FINGERPRINT, ""));
      return route?.path === path ? route : undefined;
    },
  };
}
