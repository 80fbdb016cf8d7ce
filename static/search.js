// The search page.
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

// Made here, so that a blog's own search.njk need not have it.
const tagList = Object.assign(document.createElement("ul"), { className: "terms", hidden: true });
if (form.dataset.tags) tagList.ariaLabel = form.dataset.tags;
list.before(tagList);

let latest;
let typing;
let waiting = [];

function element(name, properties, children = []) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

/** Only the marks are markup. */
const marked = (html) =>
  html.split(/<\/?mark>/).map((piece, index) => {
    const text = piece.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
    return index % 2 ? element("mark", {}, [text]) : text;
  });

function itemOf({ url, meta: { date }, marked_title: title, nearest, excerpt, language }) {
  const own = { dir: "auto", lang: language };
  return element("li", { dir: "auto" }, [
    element("a", { ...own, href: nearest?.url ?? url }, marked(title)),
    ...(date ? [element("time", { dateTime: date }, [DAY.format(new Date(date))])] : []),
    ...(nearest?.title ? [element("strong", own, marked(nearest.title))] : []),
    element("p", own, marked(excerpt)),
  ]);
}

const tagOf = ({ name, url }) => element("li", {}, [element("a", { href: url, rel: "tag", dir: "auto" }, [name])]);

const firstItems = (results) => Promise.all(results.slice(0, PAGE_SIZE).map(async ({ data }) => itemOf(await data())));

async function find(query) {
  const { results, tags } = await (await import(`${form.dataset.index}pagefind.js`)).search(query);
  return {
    results,
    tags,
    items: await firstItems(results),
    text: results.length ? foundText(results.length) : form.dataset.none,
  };
}

/** The label is its text, or JSON with that or with its plural forms. */
function foundText(count) {
  const { found } = form.dataset;
  const label = /^("|\{")/.test(found) ? JSON.parse(found) : found;
  const wording = label[new Intl.PluralRules(document.documentElement.lang).select(count)] ?? label.other ?? label;
  return wording.replace("{n}", count);
}

const FAILED = form.dataset.failed ?? "The search could not be loaded.";

async function search() {
  clearTimeout(typing);
  const query = input.value.trim();
  const mine = {};
  latest = mine;
  history.replaceState(null, "", query ? `?q=${encodeURIComponent(query)}` : location.pathname);
  // A deploy may have replaced a file meanwhile, which a second try mends.
  const finding = query ? find(query).catch(() => find(query)) : Promise.resolve({});
  const { results = [], tags = [], items = [], text = "" } = await finding.catch(() => ({ text: FAILED }));
  if (latest !== mine) return;
  waiting = results.slice(PAGE_SIZE);
  list.replaceChildren(...items);
  tagList.replaceChildren(...tags.map(tagOf));
  tagList.hidden = tags.length === 0;
  more.hidden = waiting.length === 0;
  status.textContent = text;
}

more.addEventListener("click", async () => {
  const results = waiting;
  const items = await firstItems(results).catch(() => undefined);
  if (waiting !== results) return;
  if (!items) {
    status.textContent = FAILED;
    return;
  }
  waiting = results.slice(PAGE_SIZE);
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
input.addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(search, 200);
});
input.value ||= new URLSearchParams(location.search).get("q") ?? "";
search();
