// For long reads: footnotes in the margin or in place, and the current section in the contents. The page is whole without it.
const article = document.querySelector("main > article");
const targetOf = (link) => document.getElementById(decodeURIComponent(link.hash.slice(1)));

/** The list at the end stays as it is, for print and for screen readers. */
function copyOf(mark, className) {
  const copy = Object.assign(document.createElement("div"), { className: `footnote-copy ${className}` });
  copy.dataset.number = mark.textContent;
  copy.append(...targetOf(mark).cloneNode(true).childNodes);
  for (const back of copy.querySelectorAll("[data-footnote-backref]")) back.remove();
  for (const named of copy.querySelectorAll("[id]")) named.removeAttribute("id");
  return copy;
}

const marks = [...document.querySelectorAll("main .prose a[data-footnote-ref]")].filter(
  (mark) => targetOf(mark) && !mark.closest(".footnotes"),
);
const inMargin = new Map();
const inPlace = new Map();

const GAP = 16;
/** A note that is longer, or would stand further from its mark, opens in place. */
const MOST_PIXELS = 360;

function addToMargin(mark) {
  if (targetOf(mark).querySelector("pre, table, figure, img, video, iframe")) return;
  // Only a style sheet that has a margin for it shows it.
  const note = Object.assign(copyOf(mark, "sidenote"), { hidden: true, ariaHidden: "true" });
  for (const stop of note.querySelectorAll("a, button, summary, [tabindex]")) stop.tabIndex = -1;
  // Outside the text, so that the post's own markup stays what it was.
  article.append(note);
  inMargin.set(mark, note);
}

function arrangeMargin() {
  const { top: origin } = article.getBoundingClientRect();
  const measured = [...inMargin].map(([mark, note]) => ({
    note,
    wanted: mark.closest("details:not([open]) > :not(summary)")
      ? Number.NaN
      : mark.getBoundingClientRect().top - origin,
    height: note.offsetHeight,
  }));
  let free = 0;
  for (const { note, wanted, height } of measured) {
    const top = Math.max(wanted, free);
    const fits = height > 0 && height <= MOST_PIXELS && top - wanted <= MOST_PIXELS;
    note.style.visibility = fits ? "visible" : "";
    if (!fits) continue;
    note.style.top = `${top}px`;
    free = top + height + GAP;
  }
}

function open(event) {
  const mark = event.target.closest("main a[data-footnote-ref]");
  if (!mark || !targetOf(mark) || mark.closest(".footnotes") || event.ctrlKey || event.metaKey || event.shiftKey)
    return;
  event.preventDefault();
  const beside = inMargin.get(mark);
  // A keyboard cannot reach the margin.
  if (beside?.style.visibility && event.detail > 0 && !inPlace.has(mark)) {
    beside.animate({ color: ["var(--accent)", "var(--accent)", "var(--muted)"] }, 1500);
    return;
  }
  if (inPlace.has(mark)) {
    inPlace.get(mark).remove();
    inPlace.delete(mark);
  } else {
    inPlace.set(mark, Object.assign(copyOf(mark, "in-place"), { role: "note" }));
    const holder = mark.closest("table, h1, h2, h3, h4, h5, h6") ?? mark.closest("sup") ?? mark;
    holder.after(...[mark, ...holder.querySelectorAll("a")].flatMap((each) => inPlace.get(each) ?? []));
  }
  mark.ariaExpanded = String(inPlace.has(mark));
}

for (const mark of marks) {
  mark.ariaExpanded = "false";
  if (article?.contains(mark) && marks.find(({ hash }) => hash === mark.hash) === mark) addToMargin(mark);
}
document.addEventListener("click", open);
if (inMargin.size > 0) {
  const observer = new ResizeObserver(arrangeMargin);
  for (const box of [article, document.documentElement, ...inMargin.values()]) observer.observe(box);
}

const entries = [...document.querySelectorAll(".toc a[href^='#']")].filter(targetOf);

/** The entry that was clicked, and where the page then came to rest. */
let chosen;

/** The last heading that has passed the top quarter of the window. Those near the end never do, so there the line sinks. */
function sectionInView() {
  const left = document.documentElement.scrollHeight - scrollY - innerHeight;
  const line = Math.max(innerHeight / 4, scrollY > 0 ? innerHeight - left * 4 : 0);
  return entries.findLast((link) => {
    const { top, height } = targetOf(link).getBoundingClientRect();
    return height > 0 && top <= line;
  });
}

function choose(link) {
  setTimeout(() => {
    chosen = { link, at: scrollY };
    markSection();
  });
}

function markSection() {
  const current = chosen?.at === scrollY ? chosen.link : sectionInView();
  if (current?.ariaCurrent) return;
  for (const link of entries) link.ariaCurrent = link === current ? "location" : null;
  const list = current?.closest("details");
  if (list?.scrollHeight > list?.clientHeight) list.scrollTop = current.offsetTop - list.clientHeight / 2;
}

if (entries.length > 0) {
  for (const link of entries) link.addEventListener("click", () => choose(link));
  addEventListener("load", () => {
    const link = entries.find((each) => targetOf(each).matches(":target"));
    const top = link && targetOf(link).getBoundingClientRect().top;
    if (top >= 0 && top < innerHeight) choose(link);
  });
  addEventListener("scroll", markSection, { passive: true });
  markSection();
}
