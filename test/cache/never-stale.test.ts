// Random changes to a site, after each of which the cached build and the live server must equal a clean build.
import { existsSync, renameSync, statSync, utimesSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { newDraftLink } from "../../src/content/draft-links.ts";
import { rounds, seeds } from "../support/depth.ts";
import { picture } from "../support/pictures.ts";
import { serveSite, soon } from "../support/serve.ts";
import { makeSite, post, snapshot } from "../support/site.ts";

const SIDEBAR = `{% for post in site.posts | limit(3) %}<a href="{{ post.url }}">{{ post.title }}</a>{% endfor %}
{% for tag in site.tags %}{{ tag.name }}={{ tag.count }}{% endfor %}{{ data.notes.word }}
{% include "extra.njk" ignore missing %}{{ site.sections.til.title }}{{ site.sections.til.posts[0].url }}`;

const PHOTOS = await Promise.all([30, 40, 50].map((width) => picture(width, 20).jpeg().toBuffer()));

const FEATURES = [
  "series: S",
  "series: s\npinned: true",
  "cover: photo.jpg",
  "audio: sound.mp3",
  "replies: https://example.com/@a/1",
  "series: S\nhome: false\nnoindex: true",
  "places: [L]\nfeed: false\nweight: 1",
];

const PLUGINS = {
  "plugins/word.mjs": 'export default "first";',
  "plugins/remark.mjs": `import word from "./word.mjs";
    export default () => (tree) => void tree.children.push({ type: "text", value: word });`,
  "plugins/blog.mjs": `import word from "./word.mjs";
    export default {
      transformPage: (html) => html + word,
      routes: ({ site }) => [{ path: "/titles.txt", content: site.posts.join() }],
    };`,
};

const settingsOf = (n, hasExtras) =>
  [
    `title: T${n % 2}\nurl: https://example.org/${n % 3 === 1 ? "sub/" : ""}\npageSize: ${2 + (n % 2)}`,
    `permalink: ${n % 4 === 3 ? "/:slug.html" : "/:year/:slug/"}\nmarkdown: {shortcodes: true, obsidian: ${n % 4 !== 1}, smartPunctuation: ${n % 5 === 2}}`,
    `author: {name: A, avatar: me.jpg, bio: "${n % 2} [about](/about/)"}`,
    n % 5 === 3 ? "" : `languages: {de: {title: D${n % 2}}}`,
    n % 7 === 5
      ? ""
      : `sections: {til: {home: ${n % 2 === 0}, order: ${n % 5 === 4 ? "weight" : "date"}}}\ntaxonomies: [places]`,
    `search: ${hasExtras}\ncards: ${hasExtras}\nimages: {quality: ${60 + (n % 2)}}`,
    hasExtras ? "plugins: [./plugins/remark.mjs, ./plugins/blog.mjs]" : "",
  ].join("\n");

function world(hasExtras) {
  const site = makeSite({
    ...PLUGINS,
    "blog.yaml": settingsOf(0, hasExtras),
    "templates/partials/footer.njk": SIDEBAR,
    "templates/series.njk": "{{ page.title }}",
    "content/posts/extra.txt": "Extra",
    "content/quiet/inner.jpg": PHOTOS[0],
    "content/work.md": post("layout: work"),
    "templates/work.njk":
      '{{ "posts/photo.jpg" | picture }}{{ (data.notes.word ~ " [a](posts/p1.md) [b](posts/note.txt)") | markdown }}',
  });
  const posts = [];
  const fileOf = ({ name, folder = "posts" }) => `content/${folder}/${name}.md`;
  const save = (each) => {
    const { title, year, tags, draft, unlisted, word, link } = each;
    const matter = `title: ${title}\ndate: ${year}-06-01\ntags: [${tags}]\ndraft: ${draft}\nunlisted: ${unlisted}\nmath: ${link > 2}\n${FEATURES[link]}\n${each.draftLink ?? ""}`;
    site.write({
      [fileOf(each)]: post(
        matter,
        `"${word}" [other](p${link}.md) [file](note.txt) ![A](photo.jpg) $x$ %%${word}%% ![[p${link + 1}]] ![[quiet#Part]]
{{< mine extra.txt >}}\n## ${word}\n{{< /mine >}}`,
      ),
    });
  };
  let count = 0;
  const add = (n) => {
    const each = { name: `p${count++}`, title: `P${n}`, year: 2018 + (n % 5), tags: [`t${n % 3}`], word: "w0" };
    posts.push({ ...each, draft: false, unlisted: false, link: n % 6 });
    save(posts.at(-1));
  };
  const change = (edit) => (n) => {
    const each = posts[n % posts.length];
    save(Object.assign(each, edit(each, n)));
  };
  const toggle = (file, text) => (n) =>
    n % 3 === 0 && existsSync(site.path(file)) ? site.remove(file) : site.write({ [file]: text(n) });
  const state = { year: 2021, base: "" };

  const changes = {
    add,
    edit: change((_, n) => ({ word: `word ${n}`, link: n % 7 })),
    retitle: change((_, n) => ({ title: n % 3 ? `Title ${n}` : '""' })),
    retag: change((_, n) => ({ tags: [`t${n % 4}`, `T${n % 3}`] })),
    redate: change((_, n) => ({ year: 2017 + (n % 7) })),
    draft: change((each) => ({ draft: !each.draft })),
    unlist: change((each) => ({ unlisted: !each.unlisted })),
    sameSizeAndTime(n) {
      const path = site.path(fileOf(posts[n % posts.length]));
      const { atime, mtime } = statSync(path);
      change((each) => ({ word: `${each.word[0] === "w" ? "x" : "w"}${each.word.slice(1)}` }))(n);
      utimesSync(path, atime, mtime);
    },
    rename(n) {
      const each = posts[n % posts.length];
      const from = site.path(fileOf(each));
      each.name = `p${count++}`;
      renameSync(from, site.path(fileOf(each)));
    },
    moveToSection(n) {
      const each = posts[n % posts.length];
      site.remove(fileOf(each));
      save(Object.assign(each, { folder: each.folder ? undefined : "til" }));
    },
    share: change((each) => ({
      draft: true,
      draftLink: each.draftLink ? undefined : `draftLink: "${newDraftLink()}"`,
    })),
    sectionIntro: toggle("content/til/index.md", (n) => post(`title: Til ${n}\ndraft: ${n % 4 === 1}`, `${n}`)),
    tagIntro: toggle("content/tags/t1.md", (n) => `# T ${n}\n\n${n}`),
    ownKeys: toggle("templates/partials/related.njk", (n) => `{{ post.${n % 2 ? "home" : "noindex"} }}`),
    remove: (n) => posts.length > 1 && site.remove(fileOf(posts.splice(n % posts.length, 1)[0])),
    page: toggle("content/about.md", (n) => `# About ${n}`),
    attachment: toggle("content/posts/note.txt", String),
    photo: toggle("content/posts/photo.jpg", (n) => PHOTOS[n % 3]),
    translate(n) {
      const file = fileOf(posts[n % posts.length]).replace(".md", ".de.md");
      toggle(file, () =>
        post(
          `title: D${n}\ndate: 2019-06-01\ntags: [t1]\nunlisted: ${n % 4 === 2}\nslug: d${count++}`,
          `"x" [other](p${n % 4}.md)`,
        ),
      )(n);
    },
    sound: toggle("content/posts/sound.mp3", String),
    avatar: toggle("static/me.jpg", (n) => PHOTOS[n % 3]),
    replies: toggle("data/fetched-replies.json", (n) =>
      JSON.stringify({
        version: 1,
        threads: { "https://example.com/@a/1": [{ source: "", author: `R${n}`, depth: 0, html: "" }] },
      }),
    ),
    plugin: (n) => site.write({ "plugins/word.mjs": `export default "plugin${n}";` }),
    style: toggle("static/custom.css", (n) => `a{top:${n}px}`),
    template: toggle("templates/partials/item.njk", (n) => `${n}{{ post.next.title }}{{ post.content }}`),
    include: toggle("templates/extra.njk", (n) => `${n}{{ site.posts[0].words }}{{ site.years | length }}`),
    shortcode: toggle(
      "templates/shortcodes/mine.njk",
      (n) =>
        `${n}{{ data.notes.word }}{{ site.posts[0].description }}${n % 2 ? '<a href="{{ args[0] }}">{{ content }}</a>' : ""}`,
    ),
    embedded: toggle("content/quiet/index.md", (n) =>
      post(`unlisted: ${n % 2 === 0}`, `## Part\n\n${n}[^1] ![[inner.jpg]]\n\n[^1]: A`),
    ),
    layout: toggle("content/mine.md", (n) => post(`layout: ${n % 2 ? "series" : "page"}`)),
    data: toggle("data/notes.yaml", (n) => `word: ${n}`),
    settings(n) {
      site.write({ "blog.yaml": settingsOf(n, hasExtras) });
      state.base = n % 3 === 1 ? "/sub" : "";
    },
    clock: () => state.year++,
  };
  for (const n of [0, 1, 2, 3, 4]) add(n);
  for (const n of [1, 2]) changes.translate(n);
  changes.moveToSection(3);
  changes.shortcode(1);
  changes.embedded(2);
  return { site, changes, state };
}

const withoutAdditions = (text) => text.replace(/<script type="module" src="\/__blog\/live\.js"[^>]*><\/script>/, "");

test.each(seeds([1, 4], 10))("cached and served equal clean, seed %i", async (seed) => {
  const { site, changes, state } = world(seed % 4 === 0);
  const served = await serveSite(site);
  const clean = async (options) => {
    await site.build({ ...options, cache: false, out: site.path("clean") });
    const files = snapshot(site.path("clean"));
    site.remove("clean");
    return files;
  };
  const names = Object.keys(changes);
  const steps = fc.sample(fc.tuple(fc.constantFrom(...names), fc.nat(1000)), {
    seed,
    numRuns: rounds(8, 40),
    unbiased: true,
  });
  // Each kind of change comes at least once for each seed.
  steps.push(...names.map((name, index) => [name, seed * 31 + index]));
  let known = [];

  for (const [index, [name, n]] of steps.entries()) {
    const step = `step ${index}: ${name} ${n}`;
    changes[name](n);
    const now = new Date(Date.UTC(state.year, 0));
    await site.build({ now });
    expect(snapshot(site.out), step).toEqual(await clean({ now }));

    const { ".plainblog-files": _, ...expected } = await clean({ drafts: true, future: true });
    const asked = [...new Set([...known, ...Object.keys(expected)])];
    await soon(async () => {
      const answers = await Promise.all(asked.map(async (file) => [file, await served.get(`${state.base}/${file}`)]));
      // A 302 leads an open tab on from where a post was.
      const found = answers.filter(([, { status }]) => status !== 404 && status !== 302);
      return {
        step,
        ...Object.fromEntries(found.map(([file, { bytes }]) => [file, withoutAdditions(bytes.toString("latin1"))])),
      };
    }).toEqual({ step, ...expected });
    // The server cannot know whether any page still asks for a file of the theme, so it goes on answering for those.
    known = Object.keys(expected).filter((file) => !/^(theme\/)?(math|reading)\.\w{10}\./.test(file));
  }
});
