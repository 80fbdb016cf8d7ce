// Served as /pagefind/pagefind.js. It has Pagefind's interface, which blogs' own search pages are written against.
import { UNSPACED } from "../base/scripts.ts";
import { readQuery } from "./query.ts";
import { type Hit, rank } from "./rank.ts";
import { type Index, openIndex } from "./reader.ts";
import { type ResultOptions, resultOf } from "./results.ts";
import { tagsFor } from "./tags.ts";

// A search.js that a blog has copied may read it.
export { UNSPACED };

interface Options extends ResultOptions {
  basePath?: string;
  indexWeight?: number;
}

interface SearchOptions {
  filters?: Record<string, unknown>;
}

interface Result {
  id: string;
  score: number;
  words: number[];
  data(): Promise<object>;
}

interface Found {
  results: Result[];
  tags?: { name: string; url: string }[];
}

interface Instance {
  options(more: Options): Promise<void>;
  init(): Promise<void>;
  destroy(): Promise<void>;
  filters(): Promise<object>;
  mergeIndex(path: string, options?: Options): Promise<void>;
  preload(term: string | null): Promise<void>;
  search(term: string | null, options?: SearchOptions): Promise<Found>;
  debouncedSearch(term: string | null, options?: SearchOptions, pause?: number): Promise<Found | null>;
}

/** Such a page asks for 東京 as the phrase "東 京". */
const SPACED_OUT = new RegExp(`^"[${UNSPACED}]\\p{M}*(?: [${UNSPACED}]\\p{M}*)+"$`, "u");

/** After so long, a page that stays open asks for the catalogue again. */
const FRESH_MS = 60_000;

const folderAt = (path: string): URL => new URL(path.replace(/\/?$/, "/"), import.meta.url);

/** With no term, it finds every post. */
async function find(index: Index, term: string | null, options: Options, forget: () => void): Promise<Found> {
  const typed = term && SPACED_OUT.test(term) ? term.replaceAll(" ", "") : (term ?? "");
  const query = readQuery(typed);
  const ranking = await rank(index, query);
  const hits: Hit[] = term === null ? index.lengths.map((_, post) => ({ post, score: 1 })) : ranking.hits;
  async function data(post: number): Promise<object> {
    const text = index.textOf(post);
    text.catch(forget);
    return resultOf(await text, typed, query, ranking, options);
  }
  return {
    results: hits.map(({ post, score }) => ({ id: String(post), score, words: [], data: () => data(post) })),
    tags: tagsFor(index, query, ranking),
  };
}

export function createInstance(given: Options = {}): Instance {
  let settings = given;
  let opening: Promise<Index> | undefined;
  let others: { instance: Instance; path: string; weight: number }[] = [];
  let latest = 0;
  let openedAt = 0;

  const forget = (): void => {
    opening = undefined;
  };

  /** A file that is missing has most likely been replaced by a deploy, so the second try starts from the catalogue. */
  function withIndex<T>(work: (index: Index) => Promise<T>): Promise<T> {
    async function attempt(): Promise<T> {
      if (!opening) openedAt = performance.now();
      opening ??= openIndex(folderAt(settings.basePath ?? "."));
      const done = opening.then(work);
      done.catch(forget);
      return done;
    }
    return attempt().catch(attempt);
  }

  async function search(term: string | null, options: SearchOptions = {}): Promise<Found> {
    const started = performance.now();
    const ask = (): Promise<Found> => withIndex((index) => find(index, term, settings, forget));
    if (started - openedAt > FRESH_MS) forget();
    let own = await ask();
    // What was not found may have been published since.
    if (own.results.length === 0 && openedAt < started) {
      forget();
      own = await ask();
    }
    // No post has a filter, so none passes one.
    const results = Object.keys(options.filters ?? {}).length > 0 ? [] : [...own.results];
    for (const { instance, path, weight } of others)
      for (const result of (await instance.search(term, options)).results)
        results.push({ ...result, id: path + result.id, score: result.score * weight });
    if (others.length > 0) results.sort((a, b) => b.score - a.score);
    const total = performance.now() - started;
    const counts = {
      unfilteredResultCount: Math.max(results.length, own.results.length),
      filters: {},
      totalFilters: {},
    };
    return { ...own, ...counts, ...{ timings: [{ preload: 0, search: total, total }] }, results };
  }

  return {
    search,
    init: () => withIndex(async () => undefined),
    filters: async () => ({}),
    async preload(term) {
      // The search that follows will tell of a failure.
      await search(term).catch(() => undefined);
    },
    async options(more) {
      if (more.basePath !== undefined && more.basePath !== settings.basePath) forget();
      settings = { ...settings, ...more };
    },
    async destroy() {
      forget();
      others = [];
    },
    // Another index is read by its own script, be that ours or Pagefind's.
    async mergeIndex(path, options = {}) {
      const folder = folderAt(path).href;
      if (folder === folderAt(settings.basePath ?? ".").href) return;
      const instance: Instance = await import(`${folder}pagefind.js`);
      await instance.options({ baseUrl: new URL(folder).origin, ...options });
      others.push({ instance, path: folder, weight: options.indexWeight ?? 1 });
    },
    async debouncedSearch(term, options, pause = 300) {
      const mine = ++latest;
      await new Promise((resolve) => setTimeout(resolve, pause));
      const found = mine === latest ? await search(term, options) : null;
      return mine === latest ? found : null;
    },
  };
}

export const { search, preload, destroy, init, filters, mergeIndex, options, debouncedSearch } = createInstance();
