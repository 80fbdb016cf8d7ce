import type { Details } from "../base/diagnostics.ts";
import { hash } from "../base/hash.ts";
import { once } from "../base/values.ts";
import type { Store } from "../cache/store.ts";
import type { Moment } from "../content/dates.ts";
import type { Reads } from "./facts.ts";

/** Bytes, or an absolute path to copy them from. */
export type Output = string | Uint8Array | { file: string };

/** The same page in one language. */
export interface Alternate {
  language: string;
  path: string;
  /** That of its edition. The main one's page is also for readers of any other language. */
  prefix: string;
}

/** One file of the site. `build` writes it, `serve` makes it on request, `check` and `publish` look it up. */
export interface Route {
  path: string;
  kind: "page" | "feed" | "redirect" | "file";
  /** Who asked for it, for messages: a source file, or words such as "the home page". */
  origin: Details & { name?: string };
  /** A stand-in that gives way to any other route for its path. */
  isDefault?: boolean;
  /** Its maker has made sure that it clashes with nothing. */
  isSettled?: boolean;
  /** Its name changes with its bytes. */
  isImmutable?: boolean;
  /** The name under which the cache's media holds its bytes. */
  stored?: string;
  /** What `build` writes in its place if no page turns out to name it. */
  ifUnlinked?: Route;
  /** Its media type, where its name may not tell. */
  type?: string;
  /** Present if it belongs in the sitemap. */
  sitemap?: { lastModified?: Moment; alternates?: Alternate[] };
  /** Covers what its bytes depend on, besides the settings and the facts that `make` reads. */
  key(): string;
  /** Adds to `reads` each fact that it looked at. */
  make(reads: Reads): Output | Promise<Output>;
}

/** A file that is costly to make, and is kept in `media` under a name that stands for all it is made from. */
export function storedRoute(
  path: string,
  origin: Route["origin"],
  media: Store,
  stored: string,
  make: () => Promise<Buffer>,
): Route {
  return { path, kind: "file", origin, stored, key: () => stored, make: () => media.get(stored, make) };
}

/** A route so cheap to make that its text can be its key. */
export function textRoute(path: string, kind: Route["kind"], origin: Route["origin"], text: () => string): Route {
  const make = once(text);
  return { path, kind, origin, key: () => hash(make()), make };
}
