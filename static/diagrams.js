// Has the real Mermaid draw each diagram as it comes near. Until then its source is shown.
const PALETTE = ["blue", "amber", "green", "violet", "red", "accent", "muted"];
// How far a diagram shrinks before it scrolls. Most labels are 16 pixels high, a pie's more and a Gantt chart's less.
const SMALLEST = { pie: 0.6, gantt: 1, other: 0.75 };

const drawn = new Set();
let loading;
let queue = Promise.resolve();
let count = 0;

const load = () =>
  new Promise((onload, onerror) => {
    const src = new URL("theme:mermaid.js", import.meta.url).href;
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });

const canvas = document.createElement("canvas").getContext("2d", { willReadFrequently: true });

/** Any colour of CSS as red, green, blue and opacity. */
function channelsOf(colour) {
  canvas.clearRect(0, 0, 1, 1);
  canvas.fillStyle = "transparent";
  canvas.fillStyle = colour;
  canvas.fillRect(0, 0, 1, 1);
  return [...canvas.getImageData(0, 0, 1, 1).data];
}

const isDark = ([red, green, blue]) => 0.299 * red + 0.587 * green + 0.114 * blue < 140;

/** Mermaid works out shades for itself, so it is given plain colours and not the theme's properties. */
function coloursAt(figure) {
  function read(name) {
    figure.style.color = `var(--${name}, ${name === "paper" || name === "panel" ? "Canvas" : "CanvasText"})`;
    const channels = channelsOf(getComputedStyle(figure).color);
    figure.style.color = "";
    return channels;
  }
  const page = read("paper");
  const shade = (name, share = 1) =>
    `#${read(name)
      .slice(0, 3)
      .map((value, at) =>
        Math.round(value * share + page[at] * (1 - share))
          .toString(16)
          .padStart(2, "0"),
      )
      .join("")}`;
  const [paper, panel, rule, ink, muted] = ["paper", "panel", "rule", "ink", "muted"].map((name) => shade(name));
  const tints = Array.from({ length: 12 }, (_, n) =>
    shade(PALETTE[n % PALETTE.length], n < PALETTE.length ? 0.35 : 0.2),
  );
  const numbered = (name, first, colourOf) => tints.map((_, n) => [name + (n + first), colourOf(n)]);
  const all = (names, colour) => names.split(" ").map((name) => [name, colour]);
  return Object.fromEntries([
    ["darkMode", isDark(page)],
    ["fontFamily", getComputedStyle(figure).getPropertyValue("--sans") || "sans-serif"],
    ...all("background edgeLabelBackground tertiaryColor altSectionBkgColor rowOdd", paper),
    ...all("primaryColor secondaryColor doneTaskBkgColor rowEven", panel),
    ...all("primaryTextColor secondaryTextColor tertiaryTextColor textColor noteTextColor taskTextDarkColor", ink),
    ...all(
      "lineColor primaryBorderColor secondaryBorderColor noteBorderColor pieStrokeColor pieOuterStrokeColor doneTaskBorderColor",
      muted,
    ),
    ...all("tertiaryBorderColor gridColor excludeBkgColor", rule),
    ...all("noteBkgColor", shade("amber", 0.15)),
    ...all("taskBkgColor", tints[0]),
    ...all("activeTaskBkgColor", tints[2]),
    ...all("critBkgColor", tints[4]),
    ["pieOpacity", "1"],
    ["sequenceNumberColor", paper],
    ["xyChart", { backgroundColor: paper, plotColorPalette: PALETTE.map((name) => shade(name)).join() }],
    ...numbered("pie", 1, (n) => tints[n]),
    ...numbered("cScale", 0, (n) => tints[n]),
    ...numbered("fillType", 0, (n) => tints[n]),
    ...numbered("cScaleLabel", 0, () => ink),
    ...numbered("git", 0, (n) => shade(PALETTE[n % PALETTE.length])),
    ...numbered("gitBranchLabel", 0, () => paper),
  ]);
}

/** A writer chooses a fill for one scheme, and the words on it follow the reader's. */
function keepLegible(svg) {
  for (const box of svg.querySelectorAll(".node, .cluster")) {
    const shape = box.querySelector("rect, circle, ellipse, polygon, path");
    const fill = shape && channelsOf(getComputedStyle(shape).fill);
    if (!fill || fill[3] < 128) continue;
    for (const label of box.querySelectorAll(".nodeLabel, .nodeLabel *, text")) {
      const property = label.matches("text") ? "fill" : "color";
      if (isDark(channelsOf(getComputedStyle(label)[property])) === isDark(fill))
        label.style.setProperty(property, isDark(fill) ? "#fff" : "#111", "important");
    }
  }
  // The `rect` and `box` of a sequence lie behind many words.
  for (const band of svg.querySelectorAll("rect.rect")) band.style.fillOpacity = 0.25;
  for (const ring of svg.querySelectorAll('marker circle[fill="white"]')) ring.style.fill = "var(--paper, Canvas)";
  // A Gantt chart has as many dates in a narrow column as on a wide page.
  let taken = Number.NEGATIVE_INFINITY;
  for (const date of svg.querySelectorAll(".grid .tick text")) {
    const { left, right } = date.getBoundingClientRect();
    if (left < taken && taken - left < 100) date.style.visibility = "hidden";
    else taken = right + 6;
  }
}

async function draw(figure) {
  loading ??= load();
  await loading;
  const { mermaid } = globalThis;
  mermaid.initialize({
    startOnLoad: false,
    securityLevel: "strict",
    suppressErrorRendering: true,
    theme: "base",
    themeVariables: coloursAt(figure),
    // It would take the width of the window, and then be shrunk.
    gantt: { useWidth: Math.max(figure.clientWidth, 600) },
  });
  const { svg, diagramType } = await mermaid.render(`mermaid-${count++}`, figure.querySelector("code").textContent);
  const isFirst = !drawn.has(figure);
  if (isFirst) {
    // The link to its place is for where it is not drawn.
    const link = figure.querySelector("figcaption a");
    if (link?.id) figure.id = link.id;
    link?.parentNode.remove();
    figure.prepend(Object.assign(document.createElement("div"), { tabIndex: 0 }));
    figure.querySelector("details").open = false;
    drawn.add(figure);
  }
  figure.firstChild.innerHTML = svg;
  const picture = figure.querySelector("svg");
  picture.setAttribute("aria-label", figure.dataset.mermaid);
  picture.style.minWidth = `${picture.viewBox.baseVal.width * (SMALLEST[diagramType] ?? SMALLEST.other)}px`;
  keepLegible(picture);
  // The browser keeps what is under it in place, which pushes the drawing out of view.
  if (isFirst && figure.id && location.hash === `#${figure.id}`) figure.scrollIntoView();
}

/** Mermaid has one set of settings, so one is drawn at a time. One that fails stays text. */
function drawInTurn(figure) {
  queue = queue.then(() => draw(figure)).catch(console.error);
}

const nearing = new IntersectionObserver(
  (seen) => {
    for (const { target } of seen.filter(({ isIntersecting }) => isIntersecting)) {
      nearing.unobserve(target);
      drawInTurn(target);
    }
  },
  { rootMargin: "600px" },
);
for (const figure of document.querySelectorAll("figure[data-mermaid]")) nearing.observe(figure);

const drawAgain = () => drawn.forEach(drawInTurn);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", drawAgain);
new MutationObserver(drawAgain).observe(document.documentElement, { attributeFilter: ["data-scheme"] });
