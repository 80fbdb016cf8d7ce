// Routes are functions and cannot be sent to a thread. So it gets the entries, and plans the same site for itself.

import { deepFreeze } from "../base/values.ts";
import { borrowCache, type LentCache } from "../cache/cache.ts";
import type { Config } from "../config/config.ts";
import { ANCHORS_TABLE } from "../content/anchors.ts";
import type { Content } from "../content/content.ts";
import type { Route } from "../render/route.ts";
import { FINISHED_TABLE } from "../render/routes/finished.ts";
import type { RouteTable } from "../render/routes/table.ts";
import type { History } from "../site/history.ts";
import type { Visibility } from "../site/site.ts";
import { type DoPiece, shareWork } from "../threads/threads.ts";
import { threadsFor } from "../threads/workers.ts";
import { type Made, makeRoute } from "./make.ts";
import { type Plan, planContent } from "./plan.ts";
import { stageIn } from "./staging.ts";

/** A route that has to be made, and the hash of what the output holds in its place. */
export interface Due {
  route: Route;
  hashOnDisk?: string;
}

interface Order {
  root: string;
  out: string;
  settings: Omit<Config, "locate" | "locateText">;
  content: Content;
  visibility: Visibility;
  history: History;
  cache: LentCache;
  pages: [path: string, hashOnDisk?: string][];
}

const PAGES_PER_THREAD = 1500;

/** A page that fails is left undone. The main thread then meets the same failure, and reports it. */
function makerOf(table: RouteTable, { out, pages }: Order): DoPiece<Made | undefined> {
  const stage = stageIn(out);
  return async (index) => {
    const [path = "", hashOnDisk] = pages[index] ?? [];
    const route = table.find(path);
    return route && makeRoute(table, route, hashOnDisk, stage).catch(() => undefined);
  };
}

export async function pageMaker(order: Order): Promise<DoPiece<Made | undefined>> {
  const config = deepFreeze({ ...order.settings, locate: () => ({}), locateText: () => ({}) });
  const options = {
    ...order.visibility,
    plugins: { markdown: [], blog: [], stop: async () => undefined },
    recall: () => order.history,
  };
  return makerOf(
    (await planContent(order.root, config, borrowCache(order.cache), order.content, options, [])).table,
    order,
  );
}

/** Makes pages and feeds in batches, on several threads if there are enough. Returns what is still to be made. */
export async function makeOnThreads<T extends Due>(
  plan: Plan,
  out: string,
  due: T[],
  onMade: (done: T, made: Made) => void,
): Promise<T[]> {
  const { root, config, content, visibility, history, cache, plugins, table } = plan;
  const shared = due.filter(({ route }) => route.kind === "page" || route.kind === "feed");
  // Planning again takes as long as making a tenth of the pages.
  const threads = threadsFor(shared.length, Math.max(PAGES_PER_THREAD, content.entries.length / 5));
  // A blog plugin has been started once, here, and may keep state.
  if (plugins.blog.length > 0) return due;

  const { locate: _, locateText: __, ...settings } = config;
  const pages: Order["pages"] = shared.map(({ route, hashOnDisk }) => [route.path, hashOnDisk]);
  const order = {
    root,
    out,
    settings,
    content,
    visibility,
    history,
    pages,
    cache: cache.lend(["files", "pictures", "glyphs", "places", ANCHORS_TABLE, FINISHED_TABLE]),
  };
  const left = new Set(due);
  await shareWork(
    { task: "render", data: order, count: pages.length },
    threads,
    async () => makerOf(table, order),
    (index, made) => {
      const done = shared[index] as T;
      if (made && left.delete(done)) onMade(done, made);
    },
  );
  return [...left];
}
