// A button on each block of code. It copies the code as it would be typed: no numbers, signs, prompts, output or removed lines.
const { copy, copied } = document.querySelector("script[data-copy]").dataset;

/** `$ `, `(venv) me@host:~$ `, `[root@host ~]# `, `❯ `, `PS C:\> ` and `C:\Users>`. */
const PROMPT =
  /^\s*(?:(?:\(\S+\) )?(?:\[[^\]]*\] ?|\S+@\S+?(?: \S+)? ?|[~/]\S* ?|[a-z]+-[\d.]+)?[$%#❯] |PS(?: [^>]*)?> |[A-Z]:\\[^>]*> ?)/;

const QUOTED_OR_COMMENT = /\s#[^\n]*|\\.|'[^']*'|"(?:\\.|[^"\\])*"/gs;
const OPENING = /[({]|(?<=(?:^|[;|&\n>])\s*)(?:for|while|until|if|case)\b/g;
const CLOSING = /[)}]|(?<=(?:^|[;\n])\s*)(?:done|fi|esac)\b/g;

/** Whether a shell would ask for more. After any other command, even a line with `>` is output. */
function isUnfinished(command) {
  const bare = command.replace(QUOTED_OR_COMMENT, "");
  return /['"]/.test(bare) || (bare.match(OPENING)?.length ?? 0) > (bare.match(CLOSING)?.length ?? 0);
}

function commandsIn(session) {
  const lines = session.split("\n");
  // Among other prompts, a # opens a comment or is output, unless a command has opened a root shell.
  let isRoot = lines.every((line) => !PROMPT.test(line) || /^\s*# /.test(line));
  // Output such as curl's "  % Total" is indented otherwise than the prompts.
  const indentOf = (line) => line.search(/\S/);
  const indent = indentOf(lines.find((line) => PROMPT.test(line)) ?? "");
  const typed = [];
  let isTyping = false;
  let start = 0;
  let untilLine;
  for (const line of lines) {
    const prompt = indentOf(line) === indent && (isRoot || !/^\s*#/.test(line)) ? PROMPT.exec(line)?.[0] : undefined;
    const isAskedFor = () => !prompt && isUnfinished(typed.slice(start).join("\n"));
    const goesOn = untilLine || (isTyping && (isAskedFor() || /(\\|\||&&)\s*$/.test(typed.at(-1))));
    if (prompt && !goesOn) start = typed.length;
    isTyping = !!(goesOn || prompt);
    if (!isTyping) continue;
    typed.push(goesOn ? line.replace(/^>( |$)/, "") : line.slice(prompt.length));
    if (untilLine) start = typed.length;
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
  const holder = Object.assign(document.createElement("div"), { className: "copy" });
  holder.append(button);
  pre.before(holder);
}

// On the document, since a footnote that opens in place has copies of its buttons.
document.addEventListener("click", async ({ target }) => {
  const pre = target.closest(".copy > button")?.parentElement.nextElementSibling;
  if (pre?.localName !== "pre") return;
  await navigator.clipboard.writeText(textOf(pre));
  target.textContent = copied;
  setTimeout(() => Object.assign(target, { textContent: copy }), 2000);
});
