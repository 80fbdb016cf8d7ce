// The search page. The index is made by Pagefind, with each character of Chinese, Japanese, Thai and the like as a word.
const form = document.querySelector("form.search");
const input = form.elements.q;
const status = document.querySelector("[role=status]");
const list = document.querySelector(".results");
const more = document.querySelector("p.search");

const PAGE_SIZE = 10;
const DAY = new Intl.DateTimeFormat(document.documentElement.lang, {
  dateStyle: "long",
  timeZone: "UTC",
  calendar: "gregory",
});

let engine;
// Which scripts have no spaces comes with the index, so that the two cannot disagree.
let runs;
let gaps;
let latest;
let waiting = [];

async function loadEngine() {
  const pagefind = await import(`${form.dataset.index}pagefind.js`);
  await pagefind.options({ baseUrl: "/", noWorker: true });
  const tight = `[${pagefind.UNSPACED}、。，！？「」（）]`;
  runs = new RegExp(`[${pagefind.UNSPACED}]+`, "gu");
  gaps = new RegExp(`(?<=${tight}(?:</mark>)?) (?=(?:<mark>)?${tight})`, "gu");
  return pagefind;
}

/** Pagefind takes a phrase only as the whole query, so each run of characters is a search of its own. */
async function find(query) {
  engine ??= loadEngine();
  const pagefind = await engine;
  const phrases = (query.match(runs) ?? []).map((run) => `"${run.match(/.\p{M}*/gu).join(" ")}"`);
  const words = query.replace(runs, " ").trim();
  const parts = /[\p{L}\p{N}]/u.test(words) ? [...phrases, words] : phrases;
  const [first = [], ...others] = await Promise.all(parts.map(async (part) => (await pagefind.search(part)).results));
  const ids = others.map((results) => new Set(results.map(({ id }) => id)));
  return first.filter(({ id }) => ids.every((found) => found.has(id)));
}

/** Only the marks of an excerpt are markup. */
function excerptNodes(excerpt) {
  const pieces = excerpt
    .replace(gaps, "")
    .replaceAll("</mark><mark>", "")
    .split(/<\/?mark>/);
  return pieces.map((piece, index) => {
    const text = piece.replaceAll("&lt;", "<").replaceAll("&gt;", ">");
    return index % 2 ? Object.assign(document.createElement("mark"), { textContent: text }) : text;
  });
}

async function nextItems(results) {
  const pages = await Promise.all(results.splice(0, PAGE_SIZE).map((result) => result.data()));
  return pages.map(({ raw_url: href, meta, excerpt }) => {
    const [item, link, text] = ["li", "a", "p"].map((name) =>
      Object.assign(document.createElement(name), { dir: "auto" }),
    );
    text.append(...excerptNodes(excerpt));
    item.append(Object.assign(link, { href, textContent: meta.name }));
    if (meta.date)
      item.append(
        Object.assign(document.createElement("time"), {
          dateTime: meta.date,
          textContent: DAY.format(new Date(meta.date)),
        }),
      );
    item.append(text);
    return item;
  });
}

/** The label is its text, or JSON with that or with its plural forms. */
function foundText(count) {
  const { found } = form.dataset;
  const label = /^("|\{")/.test(found) ? JSON.parse(found) : found;
  const wording = label[new Intl.PluralRules(document.documentElement.lang).select(count)] ?? label.other ?? label;
  return wording.replace("{n}", count);
}

async function search() {
  const query = input.value.trim();
  latest = query;
  history.replaceState(null, "", query ? `?q=${encodeURIComponent(query)}` : location.pathname);
  // A blog with no posts has no index.
  const results = query ? await find(query).catch(() => []) : [];
  const count = results.length;
  const items = await nextItems(results);
  if (latest !== query) return;
  waiting = results;
  list.replaceChildren(...items);
  more.hidden = waiting.length === 0;
  status.textContent = query && (count ? foundText(count) : form.dataset.none);
}

more.addEventListener("click", async () => {
  const items = await nextItems(waiting);
  list.append(...items);
  more.hidden = waiting.length === 0;
  items[0]?.firstChild.focus();
});

document.querySelector("main").addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.isComposing || (!step && event.key !== "Escape")) return;
  const stops = [input, ...list.querySelectorAll("a")];
  stops[step ? stops.indexOf(document.activeElement) + step : 0]?.focus();
  if (step) event.preventDefault();
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  search();
});
// Each start of a word would load other parts of the index.
let typing;
input.addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(search, 200);
});
input.value ||= new URLSearchParams(location.search).get("q") ?? "";
search();
