// Makes a video's link its player, and shows a photo large. Without this script both are plain links.
const labels = document.querySelector("script[data-close]").dataset;

const make = (name, properties) => Object.assign(document.createElement(name), properties);

function play(link) {
  const player = make("iframe", {
    src: link.dataset.player,
    title: link.textContent,
    allow: "autoplay; fullscreen; picture-in-picture",
    // YouTube plays nothing for a page that does not say where it is.
    referrerPolicy: "strict-origin-when-cross-origin",
  });
  link.replaceWith(player);
  player.focus();
}

let library;

function loadLibrary() {
  const sheet = make("link", { rel: "stylesheet", href: new URL("theme:lightbox.css", import.meta.url) });
  const styled = new Promise((onload, onerror) => document.head.append(Object.assign(sheet, { onload, onerror })));
  return Promise.all([import(new URL("theme:lightbox.js", import.meta.url)), styled]);
}

function slideOf(link) {
  const image = link.querySelector("img");
  const srcset = link.querySelector("source")?.srcset;
  const [given = image?.naturalWidth, high = image?.naturalHeight] = ["width", "height"].map(
    (name) => Number(image?.getAttribute(name)) || undefined,
  );
  // The page may show it smaller than it is.
  const width = Math.max(given, Number(srcset?.match(/(\d+)w$/)?.[1] ?? image?.naturalWidth));
  return {
    element: link,
    src: link.href,
    srcset,
    msrc: image?.currentSrc,
    alt: image?.alt,
    width: width || 0,
    height: Math.round((width * high) / given) || 0,
    caption: link.closest("figure")?.querySelector(":scope > figcaption"),
  };
}

function heightOf(caption) {
  if (!caption) return 0;
  const probe = document.body.appendChild(make("div", { className: "pswp__caption" }));
  probe.append(...caption.cloneNode(true).childNodes);
  const { offsetHeight } = probe;
  probe.remove();
  return offsetHeight;
}

/** On a phone, Back is how one closes things. */
function closeOnBack(box) {
  const close = () => box.close();
  history.pushState("lightbox", "");
  addEventListener("popstate", close);
  box.on("destroy", () => {
    removeEventListener("popstate", close);
    const refocus = () => box.options.dataSource[box.currIndex].element.focus();
    if (history.state !== "lightbox") return refocus();
    addEventListener("popstate", () => setTimeout(refocus), { once: true });
    history.back();
  });
}

function showCaption(holder, box) {
  holder.addEventListener("wheel", (event) => event.stopPropagation());
  box.on("change", () => holder.replaceChildren(...(box.currSlide.data.caption?.cloneNode(true).childNodes ?? [])));
}

/** The size of a photo from elsewhere is known once it has come. */
function measureLate({ content, slide }) {
  const { data, element } = content;
  if (data.width || !element?.naturalWidth) return;
  Object.assign(data, { width: element.naturalWidth, height: element.naturalHeight });
  slide?.pswp.refreshSlideContent(content.index);
}

function holdPageStill({ originalEvent: event }) {
  const scrolls = event.key === " " ? !event.target.closest("button") : /^(Page(Up|Down)|Home|End)$/.test(event.key);
  if (scrolls) event.preventDefault();
}

/** Only a reader who zooms in gets the original. */
function sharpen({ content, slide }) {
  const isZoomed = slide && slide.currZoomLevel > slide.zoomLevels.initial;
  if (isZoomed && content.element?.srcset && content.element.offsetWidth * devicePixelRatio > content.data.width)
    content.element.removeAttribute("srcset");
}

async function enlarge(first) {
  library ??= loadLibrary();
  const [{ default: PhotoSwipe }] = await library;
  if (document.querySelector(".pswp")) return;
  const links = [...document.querySelectorAll("a.zoom")].filter((link) => link.getClientRects().length > 0);
  const dataSource = links.map(slideOf);
  const titles = {
    closeTitle: labels.close,
    zoomTitle: labels.enlarge,
    arrowPrevTitle: labels.previous,
    arrowNextTitle: labels.next,
  };
  const box = new PhotoSwipe({
    ...Object.fromEntries(Object.entries(titles).filter(([, title]) => title)),
    dataSource,
    index: links.indexOf(first),
    bgOpacity: 1,
    loop: false,
    returnFocus: false,
    // It takes no key while it fades in.
    showHideAnimationType: "none",
    secondaryZoomLevel: ({ initial }) => Math.max(1, initial * 2),
    paddingFn: (_, { caption }) => ({ top: 0, right: 0, left: 0, bottom: heightOf(caption) }),
  });
  box.on("uiRegister", () => box.ui.registerElement({ name: "caption", appendTo: "root", onInit: showCaption }));
  box.on("keydown", holdPageStill);
  box.on("loadComplete", measureLate);
  box.on("imageSizeChange", sharpen);
  closeOnBack(box);
  box.init();
  box.element.ariaLabel = labels.enlarge ?? dataSource[box.currIndex].alt;
  box.element.ariaModal = "true";
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a.zoom, a[data-player]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  if (link.dataset.player) play(link);
  else enlarge(link).catch(() => location.assign(link.href));
});
