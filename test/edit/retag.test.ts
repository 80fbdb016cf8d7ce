import { chmodSync, lstatSync, mkdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { save } from "../../src/save/save.ts";
import { openTextFile, withText } from "../../src/save/text-file.ts";
import { makeSite, post, SETTINGS, snapshot } from "../support/site.ts";

const name = (n) => `content/posts/2020-01-01-p${n}.md`;
const filesOf = (texts) => Object.fromEntries(texts.map((text, n) => [name(n), text]));
const textOf = (site, file) => readFileSync(site.path(file), "utf8");
const toml = (matter) => `+++\n${matter}\n+++\n`;

function holdTo(rows, args, settings) {
  const site = makeSite(filesOf(rows.map(([before]) => before)), settings);
  const { status, stderr } = site.blog(["retag", ...args]);
  expect(status, stderr).toBe(0);
  expect(rows.map((_, n) => textOf(site, name(n)))).toEqual(rows.map(([before, after = before]) => after));
}

test("a tag is renamed or merged however it is written, and nothing else changes", () =>
  holdTo(
    [
      ...[
        [
          "title: js\ntags: [ a,  JS ] # js\ncategories: [js]",
          "title: js\ntags: [ a,  Web dev ] # js\ncategories: [js]",
        ],
        ["Tags:\n  - 'js' # mine\n  - json", "Tags:\n  - 'Web dev' # mine\n  - json"],
        ["tags:\n- js\n- web-dev\n- js # why", "tags:\n- web-dev\n# why"],
        ['tags: [\n  "a",\n  js\n]\ntitle: T', 'tags: [\n  "a",\n  Web dev\n]\ntitle: T'],
        ["tags: [js, Web dev, b]", "tags: [Web dev, b]"],
        ["tags: [Web dev, js]", "tags: [Web dev]"],
        ["tags: a, js,b\ndraft: true", "tags: a, Web dev,b\ndraft: true"],
        ['tag: "js, web dev"', 'tag: "web dev"'],
        ["tags:\n  - name: js\n    colour: red", "tags:\n  - name: Web dev\n    colour: red"],
        ["tags: >\n  js,\n  b", "tags: >\n  Web dev,\n  b"],
        ["tags: [json]\nother: {tags: [js]}"],
      ].map((pair) => pair.map((matter) => post(matter, "js #js"))),
      [toml("tags = ['js', \"b\"] # js"), toml("tags = ['Web dev', \"b\"] # js")],
      [toml('[taxonomies]\ntags = [\n  "js",\n  "Web dev",\n]'), toml('[taxonomies]\ntags = [\n  "Web dev",\n]')],
    ],
    ["js", "Web dev"],
  ));

test.each([
  ["C#", "[C#]"],
  ["a: b", '["a: b"]'],
  ["no", '["no"]'],
  ["a, b", '["a, b"]'],
  ["$&", '["$&"]'],
  ["JS", "[JS]"],
])("the name %s is written as %s", (tag, written) =>
  holdTo([[post("tags: [js]"), post(`tags: ${written}`)]], ["js", tag]),
);

test("in a vault, #tags in the text are renamed too", () =>
  holdTo(
    [
      [
        post('tags: ["#js"]', "#js, #JS `#js` #json [a](#js) #js/old"),
        post('tags: ["#web"]', "#web, #web `#js` #json [a](#js) #js/old"),
      ],
      ["Only #js\n\n    #js\n\n## A { #js }", "Only #web\n\n    #js\n\n## A { #js }"],
    ],
    ["#js", "web"],
    "markdown: {obsidian: true}",
  ));

test("encodings, line ends, links and permissions stay", () => {
  const text = (tag) => `---\r\ntitle: Café 🙂\ntags: [thé, ${tag}]\r\n---\r\nÉté\r\n`;
  const encodings = [
    (tag) => Buffer.from(text(tag).replace(" 🙂", ""), "latin1"),
    (tag) => Buffer.from(`\ufeff${text(tag)}`, "utf16le"),
    (tag) => Buffer.from(`\ufeff${text(tag)}`, "utf16le").swap16(),
    (tag) => Buffer.from(`\ufeff${text(tag).replace(/\r?\n/g, "\r")}`),
  ];
  const site = makeSite({ ...filesOf(encodings.map((encode) => encode("js"))), "elsewhere.md": text("js") });
  symlinkSync(site.path("elsewhere.md"), site.path(name(9)));
  chmodSync(site.path(name(0)), 0o600);
  expect(site.blog(["retag", "js", "crème"]).status).toBe(0);
  expect(encodings.map((_, n) => readFileSync(site.path(name(n))))).toEqual(encodings.map((encode) => encode("crème")));
  expect([lstatSync(site.path(name(9))).isSymbolicLink(), textOf(site, "elsewhere.md")]).toEqual([true, text("crème")]);
  expect(statSync(site.path(name(0))).mode & 0o777).toBe(0o600);
});

test("a file in Shift_JIS stays in it", () => {
  const inShiftJis = (tag) =>
    Buffer.from(`---\ntitle: \x93\x8c\x8b\x9e\x82\xcc\x96\x7b\ntags: [${tag}]\n---\n`, "latin1");
  const site = makeSite({ [name(0)]: inShiftJis("js") }, "language: ja");
  site.blog(["retag", "js", "東京"]);
  expect(readFileSync(site.path(name(0)))).toEqual(inShiftJis("\x93\x8c\x8b\x9e"));
});

test("the old pages and feed go on working, through further renames and back", async () => {
  const tagged = post("tags: [js]");
  const site = makeSite(
    { ...filesOf([tagged, tagged]), "content/posts/2020-01-01-a.de.md": tagged },
    "pageSize: 1 # mine\nlanguages: [de]",
  );
  const settings = textOf(site, "blog.yaml");
  for (const args of [
    ["js", "web"],
    ["web", "code"],
  ])
    site.blog(["retag", ...args]);
  expect((await site.build()).diagnostics).toEqual([]);
  expect(textOf(site, "blog.yaml").startsWith(settings)).toBe(true);
  for (const path of ["/tags/js/", "/tags/js/page/2/", "/tags/web/", "/de/tags/js/"])
    expect(site.read(path)).toContain(`url=${path.replace(/js|web/, "code")}"`);
  expect(site.read("/tags/js/feed.xml")).toBe(site.read("/tags/code/feed.xml"));
  site.blog(["retag", "code", "js"]);
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.read("/tags/web/feed.xml")).toBe(site.read("/tags/js/feed.xml"));
  site.write({ [name(5)]: post("tags: [web]") });
  expect((await site.build()).diagnostics).toMatchObject([{ advice: true, file: name(5), line: 2 }]);
});

test("a tag that only drafts have leaves no trace in the settings", () => {
  const site = makeSite({ [name(0)]: post("tags: [js]\ndraft: true"), "blog.yaml": SETTINGS });
  expect(site.blog(["retag", "js", "web"]).status).toBe(0);
  expect(textOf(site, "blog.yaml")).toBe(SETTINGS);
});

test.each([
  [["js", "東京"], Buffer.from(post("title: Café\ntags: [js]"), "latin1"), "Save the file as UTF-8"],
  [["js", "web"], post("mine: &a [js]\ntags: *a"), "cannot be changed for you"],
  [["js", "web"], post("tags: &a [js]\ncategories: *a"), "cannot be changed for you"],
  [["js", "a, b"], post("tags: js"), "cannot be changed for you"],
  [["js", "web"], post("tags: [js"), "not valid YAML"],
  [["jss", "web"], "Text", 'Did you mean "js"'],
])("retag %j changes no file if one is %s", (args, text, message) => {
  const site = makeSite(filesOf([post("tags: [js]"), text]));
  const state = () => [snapshot(site.path("content")), textOf(site, "blog.yaml")];
  const before = state();
  expect(site.blog(["retag", ...args])).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(state()).toEqual(before);
});

test("no file is changed if a later step cannot be taken", () => {
  const site = makeSite({ "a.md": "old", "b/c.md": "c" });
  mkdirSync(site.path("taken/full"), { recursive: true });
  const before = snapshot(site.root);
  const files = ["a.md", "new.md"].map((file) => withText(openTextFile(site.root, file, "en"), "new"));
  expect(() =>
    save(site.root, files, [
      ["a.md", "d.md"],
      ["b", "taken"],
    ]),
  ).toThrow("No file was");
  expect(snapshot(site.root)).toEqual(before);
});

test("a heading whose address changes with its #tag is named", () => {
  const site = makeSite({ "content/a.md": "#js\n\n## On #js" }, "markdown: {obsidian: true}");
  expect(site.blog(["retag", "js", "web"]).stderr.match(/a\.md:\d+: note/g)).toEqual(["a.md:3: note"]);
});

test("the bytes between two #tags stay, whatever the encoding and the line ends", () => {
  const bytesWith = (tag) =>
    Buffer.from(`caf\xe9 #${tag} \xe9 #${tag}\r\n#${tag} \xc3\xa9t\xc3\xa9 #${tag}\n#${tag}\r\n`, "latin1");
  const site = makeSite({ "content/posts/2020-01-01-a.md": bytesWith("tea") }, "markdown: {obsidian: true}");
  expect(site.blog(["retag", "tea", "coffee"]).status).toBe(0);
  expect(readFileSync(site.path("content/posts/2020-01-01-a.md"))).toEqual(bytesWith("coffee"));
});
