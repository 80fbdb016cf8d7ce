// Added to every page by `blog serve`. Keeps the tab in step with the files, and shows errors over it.
const loaded = JSON.parse(document.querySelector('script[src="/__blog/live.js"]').dataset.state);
let style = loaded.style;
let latest = loaded;
let events;

const OVERLAY_STYLE = `
  dialog { box-sizing: border-box; width: min(52rem, 94vw); max-height: 80vh; overflow: auto; position: fixed;
    inset: 2rem 0 auto; z-index: 2147483647; padding: 1rem 1.25rem; border: 0; border-top: 4px solid #f58f8f;
    border-radius: 6px; background: #24221f; color: #e6e1d8; font: 15px/1.5 system-ui, sans-serif;
    box-shadow: 0 0 0 100vmax #0008; overflow-wrap: anywhere; direction: ltr; }
  h2 { margin: .75rem 0 0; color: #f58f8f; font: bold 15px ui-monospace, monospace; }
  p, pre { margin: .5rem 0; white-space: pre-wrap; }
  pre { padding: .5rem .75rem; background: #191816; }
  button { float: right; margin-left: 1rem; font: inherit; }`;

const element = (name, textContent) => Object.assign(document.createElement(name), { textContent });

function showErrors(errors) {
  document.querySelector("blog-overlay")?.remove();
  if (errors.length === 0 || loaded.isDashboard) return;
  const overlay = document.createElement("blog-overlay");
  const dialog = Object.assign(element("dialog"), { open: true, ariaLabel: "Errors in the blog" });
  dialog.append(Object.assign(element("button", "Close"), { onclick: () => overlay.remove() }));
  for (const { file, line, message, excerpt, hint } of errors) {
    dialog.append(element("h2", [file, line].filter(Boolean).join(":")), element("p", message));
    if (excerpt) dialog.append(element("pre", `${line} | ${excerpt}`));
    if (hint) dialog.append(element("p", hint));
  }
  overlay.attachShadow({ mode: "open" }).append(element("style", OVERLAY_STYLE), dialog);
  document.body.append(overlay);
}

const styleLinks = (page) => [...page.querySelectorAll("link[rel=stylesheet]")];

/** The old sheets stay until the new ones have loaded, so nothing flashes. */
async function swapStyles(html) {
  const old = styleLinks(document);
  const fresh = styleLinks(new DOMParser().parseFromString(html, "text/html")).map((link) => {
    const copy = document.importNode(link);
    const url = new URL(link.getAttribute("href"), location.href);
    if (url.origin === location.origin) url.searchParams.set("v", style);
    copy.href = url;
    return copy;
  });
  const loads = fresh.map((link) => new Promise((done) => Object.assign(link, { onload: done, onerror: done })));
  if (old.length > 0) old.at(-1).after(...fresh);
  else document.head.append(...fresh);
  await Promise.all(loads);
  for (const link of old) link.remove();
}

async function catchUp() {
  const state = latest;
  showErrors(state.errors);
  if (loaded.isDashboard && state.logged !== loaded.logged) return location.reload();
  const isBehind = state.page !== loaded.page || (loaded.isStandIn && state.errors.length === 0);
  if (!isBehind && state.style === style) return;
  // While this very page is broken the last good one stays, and with it the place on it.
  const response = await fetch(location.href, { cache: "no-store" });
  if (response.status === 500) return;
  if (isBehind) return location.reload();
  style = state.style;
  await swapStyles(await response.text());
}

let queue = Promise.resolve();

/** Only a visible tab listens: a browser allows a host six connections, and a writer has more tabs than that. */
function connect() {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("/__blog/events");
  events.onmessage = ({ data }) => {
    latest = JSON.parse(data);
    queue = queue.then(catchUp).catch(() => undefined);
  };
  events.onerror = () => {
    events.close();
    setTimeout(connect, 500);
  };
}

showErrors(loaded.errors);
connect();
document.addEventListener("visibilitychange", connect);
addEventListener("keydown", ({ key }) => key === "Escape" && showErrors([]));
