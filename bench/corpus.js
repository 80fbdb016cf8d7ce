// The posts that every tool is given, as { "name.md": text }.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";

const WORDS = `the of and a to in is that it for on with as was at by from this be or an are not but we you they have
morning river letter garden window engine method reader number journey kitchen system picture question evening market
measure follow gather notice repair wander explain compare arrive prefer quiet narrow careful sudden plain distant early
often rather nearly together between without against during build cache thread parser value result change small`.split(
  /\s+/,
);

const CODE = {
  js: (a, b) =>
    `function ${a}Of(items) {\n  // ${b}\n  return items.filter((x) => x.${b} > 42).map((x) => "${a}" + x.id);\n}`,
  python: (a, b) => `def ${a}_of(items):\n    # ${b}\n    return [f"${a}{x.id}" for x in items if x.${b}_ > 42]`,
  rust: (a, b) =>
    `fn ${a}_of(items: &[Item]) -> usize {\n    // ${b}\n    items.iter().filter(|x| x.${b}_ > 42).count()\n}`,
  go: (a, b) =>
    `func ${a}Of(items []Item) (n int) {\n\tfor _, x := range items {\n\t\tn += x.${b}Size * 42\n\t}\n\treturn\n}`,
};

const format = ({ title, date, tags }, body) =>
  `---\ntitle: ${JSON.stringify(title)}\ndate: ${date}\ntags: ${JSON.stringify(tags)}\n---\n\n${body}\n`;

/** Gives whole numbers below a limit, the same ones for the same seed. */
export function seededBelow(seed) {
  let state = seed;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
}

/** About 5 KB each, with 3 of 50 tags, a third with code. The same count always gives the same posts. */
export function* generatedPosts(count) {
  const below = seededBelow(1);
  const word = () => WORDS[below(WORDS.length)];
  const words = (length) => Array.from({ length }, word).join(" ");
  const capital = (text) => text[0].toUpperCase() + text.slice(1);
  const marked = () =>
    [`*${words(2)}*`, `**${word()}**`, `\`${word()}\``, `[${words(2)}](https://example.com/${word()})`][below(8)];
  const sentence = () => `${capital(words(4 + below(6)))} ${marked() ?? word()} ${words(3 + below(6))}.`;
  const paragraph = () => Array.from({ length: 4 + below(3) }, sentence).join(" ");
  const code = () => {
    const [language, make] = Object.entries(CODE)[below(4)];
    return `\`\`\`${language}\n${make(word(), word())}\n\n${make(word(), word())}\n\`\`\``;
  };

  const step = Math.min(86_400_000, Math.floor((20 * 365 * 86_400_000) / count / 1000) * 1000);
  for (let n = 0; n < count; n++) {
    const tags = new Set();
    while (tags.size < 3) tags.add(`tag${below(50)}`);
    const blocks = [paragraph(), paragraph()];
    for (let section = 0; section < 3; section++) {
      blocks.push(`## ${capital(words(3))}`, paragraph(), paragraph(), paragraph());
      if (section === 0) blocks.push([1, 2, 3].map(() => `- ${sentence()}`).join("\n"));
      else if (n % 3 === 0) blocks.push(code());
    }
    const date = new Date(Date.UTC(2024, 11, 31) - (count - n) * step).toISOString().replace(".000", "");
    yield [`post-${n}.md`, format({ title: capital(words(5)), date, tags: [...tags] }, blocks.join("\n\n"))];
  }
}

/** A real blog's Markdown under front matter that all three tools read alike. */
export function* postsIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    /(^|\/)[^_/][^/]*\.(md|markdown)$/.test(name),
  );
  for (const [n, name] of names.sort().entries()) {
    const text = readFileSync(join(folder, name), "utf8").replaceAll("\r\n", "\n");
    const [head = "", , matter = ""] = /^(---|\+\+\+)\n(.*?)\n\1\n/s.exec(text) ?? [];
    const title = /^title *[:=] *["']?(.*?)["']?$/m.exec(matter)?.[1] ?? name;
    const date = /\d{4}[-/]\d\d[-/]\d\d/.exec(name + matter)?.[0].replaceAll("/", "-") ?? "2020-01-01";
    // Hugo would take these for shortcodes, and stop.
    const body = text.slice(head.length).replace(/\{\{([<%])/g, "{ {$1");
    yield [`post-${n}.md`, format({ title, date, tags: [] }, body)];
  }
}

const repeated = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("\n");
const onePost = (body, tags = []) => [["post-0.md", format({ title: "Long", date: "2020-01-01", tags }, body)]];

/** Besides what `blog init` turns on. */
const ALL_SYNTAX = "  obsidian: true\n  math: true\n";

/** A long run of each of our marks: what stands before it, the mark, and what stands after it. */
const RUNS = {
  dashes: ["", "-", "a | b"],
  spaces: ["a", " ", "[b] c"],
  "spaces in a shortcode": ["{{< figure", " ", "a"],
  "spaces in a diagram": ["```mermaid\ngraph TD\nA", " ", "--> B\n```"],
  "dots in an address": ["https://example.org/", ".", "a"],
  "open marks": ["", "==a ", ""],
  "open wikilinks": ["", "[[a ", ""],
  "open shortcodes": ["", "{{< a ", ""],
  "open comments": ["a ", "<!-- ", ""],
  "open formulas": ["", "\\( $a ", ""],
  "open footnotes": ["", "^[a ", ""],
  "closed comments": ["", "%%a%% ", ""],
  "#tags": ["", "#a ", ""],
  "emoji's colons": ["", ":a", ""],
  definitions: ["", "a\n: b\n\n", ""],
};

/** Blogs of one large post, each with a size that is already large, a function of the size, and further lines under `markdown`. */
export const LONG_INPUTS = {
  "sections of a post": [
    2000,
    (count) => onePost(repeated(count, (n) => `## ${n}\n\n${WORDS.slice(0, 60).join(" ")} *end*\n`)),
  ],
  "rows of a table": [
    4000,
    (count) => onePost(`| a | b |\n|-|-|\n${repeated(count, (n) => `| ${n} | *two* words |`)}`),
  ],
  "lines of code": [
    4000,
    (count) => onePost(`\`\`\`js\n${repeated(count, (n) => `const a${n} = f(${n}, "x");`)}\n\`\`\``),
  ],
  ...Object.fromEntries(
    Object.entries(RUNS).map(([what, [before, mark, after]]) => [
      what,
      [4000, (count) => onePost(before + mark.repeat(count) + after), ALL_SYNTAX],
    ]),
  ),
  "dead anchors": [400, (count) => onePost(repeated(count, (n) => `## ${n}\n\n[a](#no-${n})\n`))],
  "tags of a post": [400, (count) => onePost("Text.", repeated(count, (n) => `tag${n}`).split("\n"))],
};

/** A JPEG of 12 megapixels, with detail at two scales so that it compresses as a photo does. */
export async function photo(seed) {
  let state = seed + 1;
  const noise = (width, height) => {
    const pixels = Uint8Array.from({ length: width * height * 3 }, () => {
      state = (state * 48271) % 2147483647;
      return state >> 8;
    });
    return sharp(pixels, { raw: { width, height, channels: 3 } }).resize(4000, 3000);
  };
  const grain = await noise(800, 600).ensureAlpha(0.15).png({ compressionLevel: 0 }).toBuffer();
  return noise(40, 30)
    .composite([{ input: grain }])
    .jpeg({ quality: 90 })
    .toBuffer();
}
