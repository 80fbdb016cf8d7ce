// A button on each block of code. It copies the code as it would be typed: no numbers, signs, prompts, output or removed lines.
const { copy, copied } = document.querySelector("script[data-copy]").dataset;

/** Among other prompts a # more likely opens a comment, which must not be run. */
function commandsIn(pre) {
  const prompts = [...pre.querySelectorAll(".shell-symbol")].map(({ textContent }) => textContent);
  const isMixed = prompts.some((prompt) => prompt !== "#");
  return [...pre.querySelectorAll(".token.command .token.bash")].map((command) => {
    const isComment = isMixed && command.parentNode.firstChild.textContent === "#";
    return (isComment ? "# " : "") + command.textContent;
  });
}

function textOf(pre) {
  const clone = pre.cloneNode(true);
  for (const extra of clone.querySelectorAll("del.line, .line > .sign")) extra.remove();
  const commands = commandsIn(clone);
  return commands.length > 0 ? commands.join("\n") : clone.textContent.replace(/\n$/, "");
}

for (const pre of navigator.clipboard ? document.querySelectorAll(".prose pre") : []) {
  const button = Object.assign(document.createElement("button"), {
    type: "button",
    textContent: copy,
    ariaLive: "polite",
  });
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(textOf(pre));
    button.textContent = copied;
    setTimeout(() => Object.assign(button, { textContent: copy }), 2000);
  });
  const holder = Object.assign(document.createElement("div"), { className: "copy" });
  holder.append(button);
  pre.before(holder);
}
