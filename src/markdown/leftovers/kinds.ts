// What markup looks like when it is left standing. Each pattern is tried on the page's prose and on its source alike.
import type { Code } from "../../base/diagnostics.ts";
import type { Config } from "../../config/config.ts";

export type Dialect = Readonly<Config["markdown"]> & { isSnippet?: boolean; hasShortcode(name: string): boolean };

export interface Kind {
  /** Completes "This looks like …". */
  what: string;
  /** Found much more quickly than `pattern`, and in every match of it. */
  sign: RegExp;
  pattern: RegExp;
  hint: string | ((shown: string, dialect: Dialect) => string);
  /** Default: `markup`. */
  code?: Code;
  /** The setting that reads it, and that holds for posts and pages alone. */
  needs?: "obsidian" | "shortcodes";
  applies?(dialect: Dialect): boolean;
  /** Its backslashes escape nothing. */
  isTex?: boolean;
}

const setting = (name: string): string => `Set \`${name}: true\` under \`markdown\` in blog.yaml`;
const OR_CODE = "To show it, put it in backticks.";
const UNDER_TAG = "Under an HTML tag, Markdown needs an empty line above it.";
export const FOR_MATH = "Write `math: true` in the post's front matter, or under `markdown` in blog.yaml.";

function shortcodeHint(shown: string, { shortcodes, hasShortcode }: Dialect): string {
  const [, isEnd, name = ""] = /^\{\{\s*[<%]\s*(\/?)\s*([\w./-]*\w)/.exec(shown) ?? [];
  if (!shortcodes) return `${setting("shortcodes")}. ${OR_CODE}`;
  if (/^(highlight|mermaid)$/.test(name)) return "Give it both its tags, or write a fenced block.";
  if (!hasShortcode(name)) return `Add templates/shortcodes/${name}.njk. To show it, write {{</* ${name} */>}}.`;
  return isEnd ? "Remove it, or open it." : `Check its quotes, and end it with >}}.`;
}

function templateTagHint(shown: string): string {
  if (/^\{%-?\s*(highlight|codeblock)/.test(shown)) return "Write a fenced block.";
  if (/^\{%-?\s*raw/.test(shown)) return "Remove it and its end: a post is never run as a template.";
  if (/^\{%-?\s*(post_url|link|post_link)\b/.test(shown)) return "Link to the post's .md file.";
  if (/site\.(base)?url/.test(shown)) return "Remove it: a path that starts with / starts at the blog's root.";
  return `A post is never run as a template. Make it a shortcode, {{< name >}}. ${OR_CODE}`;
}

function linkHint(shown: string): string {
  const [, path, title = ""] = /\]\(([^()"“<]* [^()"“]*?)( ["“].*)?\)$/.exec(shown) ?? [];
  if (/ =\d*x?\d*\)$/.test(shown)) return 'For a size, write <img src="…" width="…">.';
  return path
    ? `An address with a space needs angle brackets: ](<${path.trim()}>${title})`
    : `Check its brackets, and keep footnote marks out of its text. ${UNDER_TAG}`;
}

export const KINDS: Kind[] = [
  {
    what: "a shortcode",
    code: "shortcode",
    sign: /\{\{/,
    // {{< name … >}}, and the end of one where nothing above opens it.
    pattern: /\{\{ ?[<%] *(?:\w[\w./-]*|\/ *(\w+)(?<!\{\{ ?[<%] *\1\b[\s\S]{0,20000}))(?:[^\n]{0,200}?\}\})?/g,
    hint: shortcodeHint,
    needs: "shortcodes",
  },
  {
    what: "a template's tag",
    sign: /\{[{%]|<%/,
    // {% include a.html %}, {{ site.url }}, {{ video(id=1) }}, {{#include a}}, <%= date %>
    pattern:
      /(?<!\{)\{%-?\s*(?!end)[a-z_][^\n]{0,300}?%\}|\{\{-?\s*(?:[#>$.]?[a-z_]|["“'‘])[^{}\n]{0,300}\}\}|<%[=*_-]? [^\n]{1,200}?%>/gi,
    hint: templateTagHint,
  },
  {
    what: "a shortcode of WordPress or a forum",
    sign: /\[[a-z_]+[ =\]]/,
    // [gallery ids="1"], [quote]…[/quote]
    pattern: /\[[a-z_]+ [a-z_]+=[^\]\n]+\](?![([])|\[([a-z_]+)(?:=[^\]\n]*)?\](?=[^\n]{0,500}\[\/\1\])/g,
    hint: `Write it in Markdown or HTML. ${OR_CODE}`,
  },
  {
    what: "a box of another dialect",
    sign: /::|\/\/\/|!!!|\?\?\?|\[!|===/,
    // :::note, ::video[a], !!! tip, ??? "Why", /// note, === "Tab", .. note::, [!info]
    pattern:
      /^[ \t>]*(?::{3,} ?[{[a-z].*|::[a-z][\w-]*[[{].*|(?:!!!|\?\?\?\+?) [a-z]+(?: inline| end)*(?: ["“].*)?$|\/{3,} [a-z]+(?: \|.*)?$|=== ["“].*|\.\. [a-z-]+::.*|\[![a-z-]+\].*)/gim,
    hint: (shown, { obsidian }) =>
      shown.includes("[!") && !obsidian
        ? `Open a quotation with [!NOTE], [!TIP], [!IMPORTANT], [!WARNING] or [!CAUTION]. For other kinds, ${setting("obsidian").replace("S", "s")}.`
        : "Write a quotation whose first line is > [!NOTE].",
  },
  {
    what: "a list of attributes",
    sign: /\{/,
    // {: .wide}, {:toc}, {.wide}, {#id}, {width=50%}
    pattern:
      /(?<![{$\\^_])\{(?::{1,2} ?[a-z.#][^{}\n]{0,200}| ?[.#][a-z][\w-]*(?: [^{}\n]{0,200})?| ?(?:width|height|class|style|target|loading|align|id)=[^{}\n]{1,200})\}/gi,
    hint: (shown) =>
      /toc/.test(shown)
        ? "Write `toc: true` in the front matter."
        : "Only a heading takes {#id .class}. Anything else needs HTML.",
  },
  {
    what: "a request for contents",
    sign: /\[_?toc/i,
    pattern: /^\[\[?_?toc_?\]\]?$/gim,
    hint: "Write `toc: true` in the front matter.",
  },
  {
    what: "a wikilink",
    needs: "obsidian",
    sign: /\[\[/,
    // But not [[1, 2]] or [[ -f a ]].
    pattern: /(?<![\w\]])!?\[\[(?![\d\s,.:"“'‘-]*\]|[\s:])[^[\]\n]{1,200}\]\](?!\()/g,
    hint: (_, { obsidian }) => (obsidian ? UNDER_TAG : `${setting("obsidian")}, or write [text](file.md).`),
  },
  {
    what: "a link or an image",
    code: "lost-text",
    sign: /\] ?[(:]|\)\[/,
    // [a](b c.png), [a] (https://b), (a)[https://b], [a]: https://b, and the end of one that began a line above
    pattern:
      /\[[^[\]\n]{0,200}\](?:\((?=[^)\n]*(?:\/|\.[a-z]{2}|#\w))[^\n)]{1,300}\)?| \((?:https?:\/\/|\.{0,2}\/)[^\s)]+\))|\([^()\n]{1,200}\)\[(?:https?:\/\/|\.{0,2}\/)[^\s\]]+\]?|^\[[^\]^\n]{1,100}\]: +(?:https?:\/)?\/\S+|\]\(https?:\/\/[^\s)]+\)?/gim,
    hint: (shown) =>
      /^\[[^\]]*\]:/.test(shown)
        ? "Put an empty line above it."
        : /^\(|\] \(/.test(shown)
          ? "Write it as [text](address)."
          : linkHint(shown),
  },
  {
    what: "a link by reference",
    code: "lost-text",
    sign: /\]\[/,
    // [text][name], but not a[i][j] or [1][2].
    pattern: /(?<![\w\])\uFFFC])\[(?=[^\]\n]*[\p{L}\uFFFC]{2}|\uFFFC)[^[\]\n]{1,200}\]\[[^[\]\n^]{0,60}\](?!\[)/gu,
    hint: (shown) =>
      `Add a line such as [${/\[([^[\]]+)\](?:\[\])?$/.exec(shown)?.[1]}]: https://example.org/, with an empty line above it.`,
  },
  {
    what: "a footnote",
    code: "lost-text",
    sign: /\[\^|\^\[/,
    // [^a] and ^[text], but not the [^a-z]+ of a pattern.
    pattern:
      /(?<![\w\]\\])\[\^(?![a-z]-[a-z]|\d-\d)[\w-]+\](?![+*])|(?<=[\w.,)])\[\^\d+\](?![+*])|(?<![[(])\^\[(?=[^\]\n]*(?: |[a-z]{4}))[^\]\n]{3,}\](?![+*{])/gi,
    hint: (shown) =>
      shown.startsWith("^")
        ? `Write [^1] there, and the note on a line that starts with [^1]:.`
        : `Add a line that starts with ${shown}: and holds the note. If there is one, move the mark out of its caption or HTML.`,
  },
  {
    what: "TeX",
    code: "tex",
    isTex: true,
    sign: /\$/,
    // $$a = b$$, $x$ and $a_1$, but not $5, $HOME, a/$b$ or signs in two paragraphs.
    pattern:
      /(?<!\$)\$\$(?=[^$]*[a-z\\^_=])(?![^$]*\n\n\n)[^$]{1,1000}\$\$(?!\$)|(?<![\w$/])\$(?:[a-z]|(?=[^$\n]*(?:\\[a-z]|[\^=]|_[\w{]\b|_\{|[a-z][(<]))[^\s$][^$\n]{0,200}(?<![\s/]))\$(?![\w${(])/gi,
    hint: (_, { math }) => (math ? UNDER_TAG : FOR_MATH),
  },
  {
    what: "TeX",
    code: "tex",
    isTex: true,
    sign: /\\begin/,
    pattern: /(?<!\$\$[^$]{0,200})\\begin\{[a-z]+\*?\}/gi,
    hint: (_, { math }) => (math ? "Give it its \\end, and put $$ before and after it." : FOR_MATH),
  },
  {
    what: "TeX",
    code: "tex",
    isTex: true,
    applies: ({ math }) => math,
    sign: /\\[([]/,
    // \(a^2\) and \[a = b\], which keep their backslashes only within HTML.
    pattern: /\\[([](?=[^\n]{0,200}?(?:[\^_=]|\\[a-z]{2}))[^\n]{1,200}?\\[)\]]/g,
    hint: UNDER_TAG,
  },
  {
    what: "emphasis",
    sign: /\*\*|~~/,
    // **bold ** and ~~gone ~~, but not 2**8 or f***.
    pattern:
      /(?<![\w*])\*\*(?!\*)(?=[^*\n]*\p{L}{2})[^*\n]{2,200}\*\*(?!\*)|(?<![\w~])~~(?=[^~\n]*\p{L}{2})[^~\n]{2,200}~~(?!~)/gu,
    hint: `The marks must touch the words within, and have a space on the outside. ${UNDER_TAG}`,
  },
  {
    what: "a heading",
    sign: /##/,
    pattern: /^#{2,6} ?\p{L}.*/gmu,
    hint: `Put a space after the # signs. ${UNDER_TAG}`,
  },
  {
    what: "a table",
    sign: /\|/,
    // The line under its head, whose dashes smart punctuation may have joined.
    pattern: /^[ \t>]*(?:\| *)?:?[-–—]+:? *(?:\| *:?[-–—]+:? *)+(?:\| *)?$/gm,
    hint: `Give this line as many cells as the one above it. ${UNDER_TAG}`,
  },
  {
    what: "Obsidian's markup",
    needs: "obsidian",
    applies: ({ obsidian }) => !obsidian,
    sign: /==|%%/,
    pattern: /(?<![\w=])==(?=\p{L})[^=\n]{1,200}(?<=\S)==(?![\w=])|(?<![\w%])%%(?=[^%]*\p{L})[^%]{1,1000}%%/gu,
    hint: `${setting("obsidian")}. Or write <mark> for a mark, and <!-- --> for a comment.`,
  },
  {
    what: "an emoji's name",
    applies: ({ emoji }) => !emoji,
    sign: /(?<!\S):[a-z+]/,
    pattern: /(?<!\S):(?:[a-z][a-z_]{2,}|\+1):(?![^\s.,!?)])/g,
    hint: `${setting("emoji")}.`,
  },
  {
    what: "markup of another dialect",
    sign: /\*\[|\{[-+>=~/]|\+\+\w|8<|[[ -]@|\w[~^]\w|:\uFFFC|^(import|export) /m,
    // *[HTML]: …, {++added++}, [@doe99], H~2~O, x^2^, :ref:`a`, ++ctrl+c++, --8<--, and MDX's comments and imports.
    pattern:
      /^\*\[[^\]\n]+\]: .*|\{(\+\+|--|>>|==|~~)[^{}\n]+(?:\1|<<)\}|\[(?=[^\]\n]*(?:@[a-z][\w:-]*\d|; @))(?:[a-z .]+ )?-?@[a-z][\w,;:@ .–-]*\](?![([])|(?<![\w/~^])\w+([~^])\w{1,4}\2(?![~^])\w*|(?<!\S):[a-z]+:\uFFFC|(?<!\S)\+\+\w+(?:\+\w+)*\+\+|^[-–—]+8<[-–—]+.*|\{\/\*? [^{}\n]* \*?\/\}|^import .+ from ["'“‘].*/gim,
    hint: `Write it in HTML, or add the remark plugin for it. ${OR_CODE}`,
  },
];
