import { posix } from "node:path";
import { nameHash } from "../../base/hash.ts";
import { SEARCH_FOLDER } from "../addresses.ts";
import type { Sources } from "../context.ts";
import type { Facts, Trace } from "../facts.ts";
import type { Route } from "../route.ts";

/** Copies of static files under names that change with their bytes. A copy exists when a template asks for it. */
export interface Assets {
  /** The fingerprinted site path of a file in static/, or undefined if there is no such file. */
  pathOf(name: string): string | undefined;
  /** The copies that pages with these traces refer to. */
  routesFor(traces: Trace[]): Route[];
  find(path: string): Route | undefined;
}

const FINGERPRINT = /\.[\da-f]{10}(?=(\.[^./]*)?$)/;

/** Whether a reader may have kept a link to it. Fingerprinted copies and the search index change their names. */
export const isLastingPath = (path: string): boolean => !FINGERPRINT.test(path) && !path.includes(SEARCH_FOLDER);

export function createAssets(sources: Sources, copyRoute: Sources["copyRoute"], facts: Facts): Assets {
  function routeOf(path: string): Route | undefined {
    const file = sources.findAsset(path);
    if (!file) return undefined;
    const extension = posix.extname(path);
    const stem = path.slice(0, path.length - extension.length);
    return copyRoute(`${stem}.${nameHash(sources.hashOf(file), 10)}${extension}`, file);
  }
  const note = facts.define("asset", (path) => routeOf(path)?.path ?? "");

  return {
    pathOf(name) {
      const path = posix.join("/", name).normalize("NFC");
      note(path);
      return routeOf(path)?.path;
    },
    routesFor(traces) {
      const paths = new Set(traces.flatMap(({ siteWide }) => siteWide.asset ?? []));
      return [...paths].flatMap((path) => routeOf(path) ?? []);
    },
    find(path) {
      const route = routeOf(path.replace(FINGERPRINT, ""));
      return route?.path === path ? route : undefined;
    },
  };
}
