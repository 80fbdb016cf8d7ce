import type { Cache } from "../base/cache.ts";
import type { Diagnostic } from "../base/diagnostics.ts";
import { encodePath } from "../base/paths.ts";
import type { Config } from "../config/config.ts";
import type { Friend } from "../content/blogroll.ts";
import type { Entry } from "../content/entry.ts";
import type { Plugins } from "../plugins/plugins.ts";
import type { History } from "../site/history.ts";
import type { Links } from "../site/links.ts";
import type { Site } from "../site/site.ts";
import type { Sources } from "./sources.ts";

/** Everything that routes are made from. */
export interface Context {
  root: string;
  config: Config;
  plugins: Plugins;
  site: Site;
  history: History;
  links: Links;
  sources: Sources;
  data: Record<string, unknown>;
  friends: Friend[];
  cache: Cache;
  diagnostics: Diagnostic[];
}

/** A site path as a link on the site's own pages. */
export const hrefOf = (config: Config, path: string): string => config.base + encodePath(path);

export const absoluteUrlOf = (config: Config, path: string): string => config.origin + hrefOf(config, path);

export const feedIdOf = ({ config, history }: Context, entry: Entry): string =>
  history.get(entry)?.feedId ?? entry.fields.id ?? absoluteUrlOf(config, entry.path);

export const refsOf = (entries: Entry[]): string => entries.map((entry) => entry.ref).join("");

/** Changes whenever anything about an entry but its body does. */
export function headDigest(context: Context, entry: Entry): string {
  const image = entry.fields.image && context.links.targets.get(entry)?.get(entry.fields.image)?.href;
  const keptId = context.history.get(entry)?.feedId ?? "";
  return `${entry.headHash}${entry.ref}${entry.date?.time}${context.site.statusOf(entry)}${image ?? ""}${keptId}`;
}
