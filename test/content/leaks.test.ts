// Posts made of all our syntax, nested and damaged, with a marker in each hidden place. No output may hold a marker.
import fc from "fast-check";
import { expect, test } from "vitest";
import { newDraftLink } from "../../src/content/draft-links.ts";
import { rounds, seeds } from "../support/depth.ts";
import { GPS, picture } from "../support/pictures.ts";
import { listFiles, makeSite, post } from "../support/site.ts";

const MARKER = /zzhid|secret-place/i;
/** The characters that stand in for what a step has taken out, as bytes of UTF-8. */
const STAND_IN = /\xef\xb7[\x90-\xaf]/;
const UNLISTED = "zzaddress";
const DRAFT_LINK = newDraftLink();
const PHOTO = await picture(20, 20).withExif(GPS).jpeg().toBuffer();

// `@` stands for a word.
const INLINE = [
  ..."@ @ *@* **@ `@` ==@== ==@ $@^2$ $ #@ [^n] :tada: <b>@</b> <b> </div> ~~@~~ ^@ | ' [@] ]] }} --".split(" "),
  ..."[[note]] [[note#Part|@]] ![[note]] ![[note#^b]] ![[quiet]] ![[quiet#Part]] ![[quiet#Gone]] ![[quiet.jpg]]".split(
    " ",
  ),
  ..."[[friend]] ![[friend]] [[plan]] ![[plan]] ![[soon#Part]] ![[plan.jpg]] [@](plan/index.md) ![@](shown.jpg) https://example.com/@".split(
    " ",
  ),
  '{{< details "budget.xlsx" />}}',
  '{{< figure src="shown.jpg" caption="unused.jpg" >}}',
  "{{< nope @ >}}",
  "{{< details",
];
const BLOCKS = [
  "```js\n@\n```",
  "~~~\n@\n~~~",
  "    @",
  "```mermaid\ngraph TD\n%% @\nA --> B\n```",
  "$$\n@\n$$",
  "---",
];
const WRAPPERS = [
  (text) => text,
  (text) => text.replace(/^/gm, "> "),
  (text) => `> [!faq]- @\n${text.replace(/^/gm, "> ")}`,
  (text) => `- ${text.replaceAll("\n", "\n  ")}`,
  (text) => `@\n: @\n\n  ${text.replaceAll("\n", "\n  ")}`,
  (text) => `@[^n]\n\n[^n]: ${text.replaceAll("\n", "\n    ")}`,
  (text) => `{{< details "@" >}}\n${text}\n{{< /details >}}`,
  (text) => `<div>\n\n${text}\n\n</div>`,
];
const LINE_STARTS = ["", "@ ", "## ", "| @ | @ |\n|-|-|\n| ", "<p>", "1. "];

const pick = (list) => fc.constantFrom(...list);
const joined = (part, gaps, maxLength) =>
  fc.tuple(fc.array(part, { minLength: 1, maxLength }), pick(gaps)).map(([parts, gap]) => parts.join(gap));

/** Anything, with marks that are left open, and with a file, a tag and a note that nothing else names. */
const hidden = joined(
  pick([
    ...INLINE,
    ...BLOCKS,
    "`",
    "``",
    "```",
    "\n```\n",
    "<pre>",
    "<script>",
    "![[secret.txt]]",
    "![](unused.jpg)",
    "![[private]]",
    "{{< /details >}}",
  ]),
  [" ", "\n", "\n\n"],
  4,
).map((text) => `@ ${text} @`.replaceAll("@", "zzhid"));
const plain = (text) => text.replace(/%%|-->/g, "");
const comment = fc.oneof(
  hidden.map((text) => `%%${plain(text)}%%`),
  hidden.map((text) => `%%\n${plain(text)}\n%%`),
  hidden.map((text) => `<!-- ${plain(text)} -->`),
  hidden.map((text) => `<!--\n${text}\n-->`),
  pick([
    "%% <!-- zzhid %%",
    "<!-- zzhid %% -->",
    "%%\n```mermaid\n%% zzhid\n```\nzzhid\n%%",
    "<!-- <!-- zzhid --> zzhid -->",
  ]),
);
const inArgument = pick([
  '{{< details "a %%zzhid%% <!-- zzhid -->" />}}',
  "![a <!-- zzhid -->](shown.jpg)",
  "$a %%zzhid%%$",
  "[[note|a %%zzhid%%]]",
]);
const line = fc
  .tuple(pick(LINE_STARTS), joined(fc.oneof(pick(INLINE), pick(INLINE), comment, inArgument), [" "], 4))
  .map((parts) => parts.join(""));
const dropped = pick(["{{< drop >}}\n## zzhid\n\nzzhid ![](unused.jpg) [a](secret.txt) ![[private]]\n{{< /drop >}}"]);
const { block } = fc.letrec((tie) => ({
  block: fc.oneof(
    { maxDepth: 2 },
    line,
    comment,
    pick(BLOCKS.filter((text) => !text.startsWith(" "))),
    dropped,
    fc.tuple(pick(WRAPPERS), joined(tie("block"), ["\n\n"], 3)).map(([wrap, text]) => wrap(text)),
  ),
}));
/** One slip to a post: a stray mark, or a comment that is never closed. */
const body = fc
  .tuple(
    fc.array(block, { minLength: 1, maxLength: 5 }),
    fc.nat(5),
    pick(["", "", "", "100%% sure", "%% zzhid"]),
    pick(["", "", "<!-- zzhid"]),
  )
  .map(([blocks, at, slip, last]) =>
    [...blocks.toSpliced(at, 0, slip), slip ? "" : last].join("\n\n").replaceAll("@", "word"),
  );

const PART = "## Part\n\nText[^1] [up](#part) ![](quiet.jpg) [me](index.md) ^b\n\n[^1]: Note.";
const FIXED = {
  "templates/shortcodes/drop.njk": "{% if show %}{{ content }}{% endif %}",
  "content/note.md": `%%zzhid%%\n\n## Part\n\n<!-- zzhid -->\n\nText %%zzhid%% ^b`,
  "content/private.md": post("draft: true\ntitle: zzhid", "zzhid"),
  "content/posts/plan/index.md": post("draft: true\ntitle: zzhid\nslug: zzhid\ntags: [zzhid]\nseries: S", "zzhid"),
  "content/posts/plan/plan.jpg": "zzhid",
  "content/posts/soon.md": post(
    "date: 2099-01-01\ntitle: zzhid\nslug: zzhid2\nseries: zzhid\naliases: [/zzhid/]",
    "## Part\n\nzzhid",
  ),
  "content/posts/p0.de.md": post("draft: true\ntitle: zzhid", "zzhid"),
  "content/posts/quiet/index.md": post(
    `date: 2020-01-01\nunlisted: true\nslug: ${UNLISTED}\ntags: [word]\nseries: S`,
    PART,
  ),
  "content/til/index.md": "word %%zzhid%%",
  "content/til/index.de.md": post("draft: true\ntitle: zzhid", "zzhid"),
  "content/zzhid/index.md": post("draft: true"),
  "content/zzhid/a.md": post("date: 2020-01-01\ntags: [word]", "zzhid"),
  "content/til/later.md": post("date: 2099-01-01\ntitle: zzhid\nplaces: [zzhid]", "zzhid"),
  "content/til/loose.txt": "zzhid",
  "content/til/friend/index.md": post(
    `draft: true\ndraftLink: "${DRAFT_LINK}"\ntitle: zzfriend\nslug: zzfriend\ntags: [zzfriend]\nplaces: [zzfriend]\nseries: S`,
    "zzfriend ![[zzfriend.jpg]] ![[plan]] [[soon]] ![[private]] %%zzhid%%",
  ),
  "content/til/friend/zzfriend.jpg": await picture(22, 22).jpeg().toBuffer(),
  "content/posts/quiet/quiet.jpg": PHOTO,
  "content/posts/shown.jpg": PHOTO,
  "content/posts/unused.jpg": await picture(21, 21).withXmp("<x>zzhid</x>").jpeg().toBuffer(),
  "content/posts/secret.txt": "zzhid",
  "content/posts/budget.xlsx": "zzhid",
};

test.each(seeds([1, 2], 30))("nothing hidden is in any output, seed %i", async (seed) => {
  const bodies = fc.sample(body, { seed, numRuns: rounds(80, 250), unbiased: true });
  const captions = fc.sample(joined(fc.oneof(pick(["word", "*word*", "[a](plan/index.md)"]), comment), [" "], 3), {
    seed,
    numRuns: bodies.length,
  });
  const matterOf = (n) =>
    `title: ${n % 5 ? "T" : '""'}\ndate: 2020-01-01\ntoc: true\nseries: S\n${n % 7 ? "" : "language: de"}
cover: shown.jpg\ncoverCaption: ${JSON.stringify(captions[n])}\ncoverAlt: a %%zzhid%%\nvia: a %%zzhid%%\ntags: ["a %%zzhid%%"]`;
  const syntax = "shortcodes embeds diagrams definitionLists emoji math obsidian smartPunctuation".replace(
    /\w+/g,
    "$&: true,",
  );
  const site = makeSite(
    {
      ...FIXED,
      ...Object.fromEntries(
        bodies.map((text, n) => [`content/${n % 3 === 1 ? "til" : "posts"}/p${n}.md`, post(matterOf(n), text)]),
      ),
    },
    `markdown: {${syntax} keepComments: false, parser: ${seed % 2 ? "native" : "remark"}}
search: true\ncards: true\nfeed: {limit: 999}\nlanguages: [de]\nsections: [til, zzhid]\ntaxonomies: [places]\nhost: ${["netlify", "cloudflare", "vercel", "github"][seed % 4]}
author: {name: A, bio: "Me %%zzhid%% <!-- zzhid -->"}`,
  );
  await site.build({ ledger: site.path("none.json") });

  const outputs = listFiles(site.out).map((file) => [file, site.bytes(file).toString("latin1")]);
  const leaks = outputs.filter(
    ([file, text]) =>
      MARKER.test(file + text) || /unused/.test(file) || (text.includes(UNLISTED) && !file.includes(UNLISTED)),
  );
  const ofFriend = outputs.filter(([file, text]) => new RegExp(`zzfriend|${DRAFT_LINK}`).test(file + text));
  expect(new Set(ofFriend.map(([file]) => file.split("/", 2).join("/")))).toEqual(new Set([`drafts/${DRAFT_LINK}`]));
  const sourceOf = (file) => bodies[/\/p(\d+)\//.exec(file)?.[1]];
  expect(
    leaks
      .flatMap(([file, text]) => (MARKER.test(/e-content.*<\/article>/s.exec(text)?.[0] ?? "") && sourceOf(file)) || [])
      .sort((a, b) => a.length - b.length)
      .slice(0, 1)
      .map((text) => JSON.stringify(text)),
  ).toEqual([]);
  expect(leaks.map(([file, text]) => `${file} ${/.{0,200}zz(hid|address).{0,80}/s.exec(text) ?? ""}`)).toEqual([]);
  expect(
    outputs.flatMap(([file, text]) => (file.endsWith(".html") && STAND_IN.test(text) && sourceOf(file)) || []),
  ).toEqual([]);
  // The test would pass on an empty site too.
  const has = (name, text) => outputs.some(([file, bytes]) => name.test(file) && bytes.includes(text));
  expect([
    has(/pagefind\/texts/, "word"),
    has(/feed\.xml/, "transclusion"),
    has(/ledger/, "/p1/"),
    has(/^files\//, ""),
  ]).toEqual(Array(4).fill(true));
});
