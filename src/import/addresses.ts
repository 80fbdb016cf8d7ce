import { decodePath, hostOf } from "../base/paths.ts";
import { addTo } from "../base/values.ts";
import { permalinkProblem } from "../config/permalink.ts";

/** The path of an address below a blog's home, or undefined if it lies elsewhere. http, https and www count as one. */
export function pathBelow(home: string | undefined, address: string | undefined): string | undefined {
  if (!home || !address || !URL.canParse(address) || !URL.canParse(home)) return undefined;
  const [url, top] = [new URL(address), new URL(home)];
  const base = top.pathname.replace(/\/$/, "");
  const isBelow = hostOf(address) === hostOf(home) && `${url.pathname}/`.startsWith(`${base}/`);
  return isBelow ? url.pathname.slice(base.length).replace(/\/{2,}/g, "/") || "/" : undefined;
}

/** The path at which a static site can keep an old address. If there is none, that is noted. */
export function keptPath(home: string | undefined, address: string | undefined, notes: string[]): string | undefined {
  const path = pathBelow(home, address);
  const query = address && URL.canParse(address) ? new URL(address).search : "";
  // Feeds often add a mark of their own to a link.
  const isPlain = [...new URLSearchParams(query).keys()].every((key) =>
    /^(utm_.*|ref|source|rss|from|wt_mc)$/i.test(key),
  );
  if (path && path !== "/" && isPlain) return decodePath(path).replace(/[?#%]/g, encodeURIComponent);
  if (address)
    notes.push(`Its old address, ${address}, cannot be kept by this static site. Redirect it in the web server.`);
  return undefined;
}

/** A link to a page of the old blog as a path, so that it follows the blog. Files stay where they are. */
export function localLink(home: string | undefined, address: string): string {
  const path = pathBelow(home, address);
  if (!path || new URL(address).search || /\.(?!html?$)[a-z]\w{1,4}$/i.test(path)) return address;
  return path + new URL(address).hash;
}

export function commonest<T>(values: T[]): T | undefined {
  const groups = new Map<T, T[]>();
  for (const value of values) addTo(groups, value, value);
  return [...groups.values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

/** The permalink pattern that would have given this path. */
export function patternOf(path: string): string | undefined {
  const pattern = path
    .replace(/[^/]+?(\.html?|\/)?$/, (_, ending = "/") => `:slug${ending}`)
    .replace(
      /\/\d{4}(\/\d\d)?(\/\d\d)?(?=\/)/,
      (_, month, day) => `/:year${month ? "/:month" : ""}${day ? "/:day" : ""}`,
    );
  return permalinkProblem(pattern) ? undefined : pattern;
}
