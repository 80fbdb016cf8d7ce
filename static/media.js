// Makes a video's link its player, and shows a photo large. Without this script both are plain links.
const { close } = document.querySelector("script[data-close]").dataset;

const make = (name, properties) => Object.assign(document.createElement(name), properties);

function play(link) {
  const player = make("iframe", {
    src: link.dataset.player,
    title: link.textContent,
    allow: "autoplay; fullscreen; picture-in-picture",
  });
  link.replaceWith(player);
  player.focus();
}

function enlarge(first) {
  const links = [...document.querySelectorAll("a.zoom")];
  const [dialog, image] = [make("dialog", { className: "lightbox" }), make("img")];
  let current;
  function show(link) {
    current = link;
    Object.assign(image, { src: link.href, alt: link.querySelector("img")?.alt ?? "" });
    dialog.ariaLabel = image.alt || link.ariaLabel;
  }
  dialog.addEventListener("keydown", ({ key }) => {
    const next = links[links.indexOf(current) + { ArrowRight: 1, ArrowLeft: -1 }[key]];
    if (next) show(next);
  });
  dialog.addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => {
    dialog.remove();
    current.focus();
  });
  show(first);
  dialog.append(make("button", { type: "button", textContent: close }), image);
  document.body.append(dialog);
  dialog.showModal();
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a.zoom, a[data-player]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  (link.dataset.player ? play : enlarge)(link);
});
