import { expect, test } from "vitest";
import { textOfHtml } from "../../../src/base/html-text.ts";
import { onBothParsers } from "../../support/markdown.ts";
import { builtSite, post, renderBody } from "../../support/site.ts";

const TEX =
  "Inline $a_1 * b_2$ and $$c^2$$.\n\n$$\n\\frac{1}{2}\n$$\n\n```math\nx < y\n```\n\n`$code$` costs $5 and $10, or $5-$10.";

test("both parsers turn TeX into MathML and leave prices and code alone", async () => {
  const html = await renderBody(TEX, "markdown: {math: true}");
  expect(html.match(/<math[ >]/g)).toHaveLength(4);
  expect(html.match(/display="block"/g)).toHaveLength(3);
  expect(html).toMatch(/<mfrac>.*<mo[^>]*>&lt;<\/mo>/s);
  expect(html).toContain("<code>$code$</code> costs $5 and $10, or $5-$10.");
  expect(await renderBody(TEX, "markdown: {math: true, parser: remark}")).toBe(html);
});

test("maths is off unless the site or the post asks for it", async () => {
  expect(await renderBody("$x$ $5 and $10")).toBe("<p>$x$ $5 and $10</p>");
  expect(await renderBody("$x$", "", "math: true")).toBe("<p><math><mi>x</mi></math></p>");
  expect(await renderBody("$x$", "markdown: {math: true}", "math: false")).toBe("<p>$x$</p>");
});

test("bad TeX is a warning at its line, and stays readable", async () => {
  const site = await builtSite({
    "content/a.md": post("math: true", "One $x$\n\nTwo $\\nope{<b>}$"),
    "content/b.md": "Plain",
  });
  expect(site.result.diagnostics).toMatchObject([
    { file: "content/a.md", line: 6, message: expect.stringContaining("\\nope") },
  ]);
  expect(site.read("/a/")).toContain("<code>\\nope{&lt;b>}</code>");
  expect(["/a/", "/b/"].map((path) => /math\.\w+\.css/.test(site.read(path)))).toEqual([true, false]);
});

const render = onBothParsers("math: true");
const r = String.raw;

test.each([
  [r`So \(a_1\) and \(n\), \[ x^2 \]`, "So a_1 and n, x^2", 3],
  [r`$a \text{ if $b$} c$ and $d$`, "a if b c and d", 2],
  [r`From \(0\) to \([0,1]\) in \(x^2\)`, "From 0 to [0,1] in x^2", 3],
  [r`Take a\[i+1\], \[A/B\] or \(1\).`, "Take a[i+1], [A/B] or (1).", 0],
  [r`\begin{align}\label{e}a &= 1 \\ b \label{f} &= 2\end{align} \eqref{e} \eqref{f}`, "a =1 (1); b =2 (2) (1) (2)", 1],
  ["$$\nx\n$$ {#eq:x}\n\nSee @eq:x or [@eq:x].", "x (1) See (1) or (1).", 1],
  [r`$$a \tag{$*$}\label{a}$$ $$b \label{b}$$ \eqref{a} \eqref{b}`, "a (∗) b (1) (∗) (1)", 2],
  ["|a|b|\n|-|-|\n|$16|12$|\n|US$|CA$|", "a b $16 12$ US$ CA$", 0],
  ["|a|b|\n|-|-|\n|$|x|$|$y$|", "a b |x| y", 2],
  ["- $HOME is set\n- and so is MY_$NAME", "$HOME is set and so is MY_$NAME", 0],
  ["|a|b|\n|-|-|\n|$y$|$\\|x\\|$|", "a b y ‖x‖", 2],
  ["$T_i = $ period and $C_i$ time, $ x^2$", "T_i= period and C_i time, x^2", 3],
  ["Set $A_B = $C, or $A_B costs $ 5", "Set $A_B = $C, or $A_B costs $ 5", 0],
  ["GitHub's $`a^2`$.", "GitHub's a^2.", 1],
  [r`Doubled \\( a\_i \\)`, "Doubled a_i", 1],
  ["\\[\nE = mc^2\n\\]", "E=mc^2", 1],
  [r`$$ a = 1 \\ b = 2 $$`, "a=1; b=2", 1],
  [r`$$ a &= 1 \\ b &= 2 \tag{x} $$`, "a =1; b =2 (x)", 1],
  ["\\begin{eqnarray*}\na &=& b\n\\end{eqnarray*}", "a =b", 1],
  [r`$\newcommand{\R}{Q} \DeclareMathOperator{\f}{foo}$ $\R \f x$`, "Qfoo x", 1],
  ["\\newcommand{\\p}[2][2]{#2^#1}\n\n$\\p{a} + \\p[3]{b}$", "a^2+b^3", 1],
  [r`$\def\a#1{#1+1}\require{cancel}$ $\a{\mbox{x}}$`, "x+1", 1],
  [
    r`See $\eqref{e:b}$, \ref{a}. $$x \label{a}$$ \begin{equation}y\label{e:b}\end{equation}`,
    "See (2), 1. x (1) y (2)",
    2,
  ],
  [
    r`\[sic\], \[1\], \[x\], \[my\_name\], \[key=value\], \[^1\], \(see above\), \[C:\temp\]`,
    r`[sic], [1], [x], [my_name], [key=value], [^1], (see above), [C:\temp]`,
    0,
  ],
])("%j", async (markdown, text, formulas) => {
  const { html, warnings } = await render(markdown);
  const squeezed = (words) => words.replace(/\s/g, "");
  expect([squeezed(textOfHtml(html)), html.split("<math").length - 1, warnings]).toEqual([
    squeezed(text),
    formulas,
    [],
  ]);
});

test("a reference to nothing, and bad TeX without dollar signs, are advice", async () => {
  expect((await render("$\\eqref{gone}$\n\\(\\nope\\)")).warnings).toMatchObject(
    [1, 2].map((line) => ({ line, advice: true })),
  );
});

test.each([
  "\\(a\\) first",
  "<div>$$x^2$$</div>",
  "<div>\\(x^2\\)</div>",
  "<div>$a<b$</div>",
  "So \\( 1 + 1 \\)",
  "So $a * b\n+ c^2$ holds.",
])("%j may be meant as a formula, and gets a note", async (markdown) => {
  expect(await render(markdown)).toMatchObject({ hasMath: false, warnings: [{ line: 1, advice: true }] });
});

test("a title's formula is one in the heading, and text elsewhere", async () => {
  const site = await builtSite({
    "content/posts/2020-01-01-a.md": post("title: Why $x^2$ grows for `$5$`\nmath: true"),
    "content/posts/2020-01-01-b.md": post("math: true", "# *Why* $y^2$ & [more](https://example.com/)\n\nText."),
  });
  expect(site.read("/2020/01/01/b/")).toMatch(
    /<title>Why y\^2 &amp; more .*<h1[^>]*>Why <math>.*<\/math> &#x26; more<\/h1>/s,
  );
  expect(site.read("/2020/01/01/a/")).toMatch(
    /<title>Why x\^2 grows for \$5\$ .*<h1[^>]*>Why <math>.*<code>\$5\$<\/code><\/h1>.*math\.\w+\.css/s,
  );
  expect(site.read("feed.xml")).toContain("<title>Why x^2 grows");
});
