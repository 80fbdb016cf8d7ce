// A button on each block of code. It copies the code as it would be typed: no numbers, signs, prompts, output or removed lines.
const { copy, copied } = document.querySelector("script[data-copy]").dataset;

/** `$ `, `(venv) me@host:~$ `, `[root@host ~]# `, `❯ `, `PS C:\> ` and `C:\Users>`. */
const PROMPT =
  /^\s*(?:(?:\(\S+\) )?(?:\[[^\]]*\] ?|\S+@\S+?(?: \S+)? ?|[~/]\S* ?|[a-z]+-[\d.]+)?[$%#❯] |PS(?: [^>]*)?> |[A-Z]:\\[^>]*> ?)/;

function commandsIn(session) {
  const lines = session.split("\n");
  // Among other prompts, a # opens a comment or is output, unless a command has opened a root shell.
  let isRoot = lines.every((line) => !PROMPT.test(line) || /^\s*# /.test(line));
  const typed = [];
  let isTyping = false;
  let untilLine;
  for (const line of lines) {
    const prompt = isRoot || !/^\s*#/.test(line) ? PROMPT.exec(line)?.[0] : undefined;
    const goesOn = untilLine || (isTyping && (/^>( |$)/.test(line) || /(\\|\||&&)\s*$/.test(typed.at(-1))));
    isTyping = !!(goesOn || prompt);
    if (!isTyping) continue;
    typed.push(goesOn ? line.replace(/^>( |$)/, "") : line.slice(prompt.length));
    if (untilLine) untilLine = typed.at(-1).trim() === untilLine ? undefined : untilLine;
    else untilLine = /(?<!<)<<-? ?["']?([A-Za-z_]\w*)/.exec(line)?.[1];
    isRoot ||= /^(sudo (-[is]|su)|su)\b/.test(typed.at(-1));
  }
  return typed.join("\n");
}

function textOf(pre) {
  const clone = pre.cloneNode(true);
  for (const extra of clone.querySelectorAll("del.line, .line > .sign")) extra.remove();
  const text = clone.textContent.replace(/\n$/, "");
  return (pre.querySelector(".language-console, [class*='language-sh'][class*='session']") && commandsIn(text)) || text;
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
