// Served as /pagefind/pagefind.js, with SECTION_SIZES and UNSPACED before it. It has Pagefind's interface, and searches all sections.
import { createInstance as openPagefind } from "./0/pagefind.js";

const HOME = new URL(".", import.meta.url).href;

// A merged result does not say which section it came from. So each section weighs its scores by a power of two of its
// own, far above any real score, which is then read and taken off again.
const STEP = 64;
const sectionOf = ({ score }) => Math.max(0, Math.round(Math.log2(score) / STEP));
const weightOf = (section) => 2 ** (section * STEP);

const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
const rarity = (found, pages) => Math.log(1 + (pages - found + 0.5) / (found + 0.5));
const plain = (word) =>
  word
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

function bySection(results) {
  const groups = SECTION_SIZES.map(() => []);
  for (const result of results) groups[sectionOf(result)]?.push(result);
  return groups;
}

async function showsWordStarting(result, start) {
  const words = (await result.data()).content.split(/\s+/);
  return result.words.some((place) => plain(words[place] ?? "").includes(start));
}

/** How many pages of each section hold a word. Where none does, Pagefind offers those with a part of it, even one letter. */
async function pagesWith(engine, word, found) {
  const whole = bySection((await engine.search(`"${word}"`)).results);
  const counts = bySection(found ?? (await engine.search(word)).results).map(async (results, section) => {
    if (whole[section].length > 0) return results.length;
    for (const result of results.slice(0, 2)) if (await showsWordStarting(result, plain(word))) return results.length;
    return 0;
  });
  return Promise.all(counts);
}

/** Drops what only a part of a word found, and scores each word by how rare it is in the whole blog. */
async function settle(engine, term, response) {
  const words = /^\s*".+"\s*$/.test(term ?? "") ? [] : (term ?? "").split(/\s+/).filter(plain);
  const isAlone = words.length === 1 && response.results.length === response.unfilteredResultCount;
  const counts = await Promise.all(
    words.map((word) => pagesWith(engine, word, isAlone ? response.results : undefined)),
  );
  const overall = total(counts.map((pages) => rarity(total(pages), total(SECTION_SIZES))));
  const results = response.results.flatMap((result) => {
    const section = sectionOf(result);
    if (counts.some((pages) => pages[section] === 0)) return [];
    const own = total(counts.map((pages) => rarity(pages[section], SECTION_SIZES[section])));
    return { ...result, score: (result.score / weightOf(section)) * (overall / own || 1) };
  });
  return { ...response, results: results.sort((a, b) => b.score - a.score) };
}

export function createInstance(given = {}) {
  let settings = given;
  let opening;
  let latest = 0;

  async function open() {
    const { basePath: _, noWorker, ...shared } = settings;
    const engine = openPagefind({ ...shared, noWorker, basePath: `${HOME}0/` });
    const others = [...SECTION_SIZES.keys()].slice(1);
    await Promise.all(
      others.map((section) => engine.mergeIndex(`${HOME}${section}/`, { ...shared, indexWeight: weightOf(section) })),
    );
    return engine;
  }
  const engine = () => {
    opening ??= open();
    return opening;
  };
  const search = async (term, more) => settle(await engine(), term, await (await engine()).search(term, more));
  const preload = async (term, more) => (await engine()).preload(term, more);
  async function destroy() {
    const opened = opening;
    opening = undefined;
    await (await opened)?.destroy();
  }

  return {
    search,
    preload,
    destroy,
    init: async () => void (await engine()),
    filters: async () => (await engine()).filters(),
    mergeIndex: async (path, more) => (await engine()).mergeIndex(path, more),
    // Pagefind applies later options to its first index alone, so all are opened again.
    async options(more) {
      settings = { ...settings, ...more };
      await destroy();
    },
    async debouncedSearch(term, more, pause = 300) {
      const mine = ++latest;
      void preload(term, more);
      await new Promise((resolve) => setTimeout(resolve, pause));
      const response = mine === latest ? await search(term, more) : null;
      return mine === latest ? response : null;
    },
  };
}

export const { search, preload, destroy, init, filters, mergeIndex, options, debouncedSearch } = createInstance();
