import { expect, test } from "vitest";
import { imported } from "../../support/import.ts";
import { post } from "../../support/site.ts";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';
const wordsOf = (html) =>
  html
    .replace(/<[^>]*>/g, " ")
    .replace(/\s+/g, " ")
    .trim();

/** Each row is a post: its text, the words that it must show and no others, and a pattern for its HTML. */
async function holdTo(files, fileOf, rows, whole = rows.length) {
  const posts = rows.map(([body], n) => [fileOf(`p${n}`), post(`title: T\ndate: 2020-01-01`, body)]);
  const site = await imported({ ...files, ...Object.fromEntries(posts) });
  for (const [n, [body, words, pattern]] of rows.entries()) {
    expect.soft(wordsOf(site.text(`/p${n}/`)), body).toBe(words);
    expect.soft(site.text(`/p${n}/`), body).toMatch(pattern);
  }
  expect(site.report).toContain(`${whole} of ${rows.length} whole`);
  return site;
}

const HUGO = { "hugo.toml": '[permalinks]\nposts = "/:filename/"', "static/a.svg": SVG, "static/pics/b.svg": SVG };
const hugoFile = (name) => `content/posts/${name}.md`;
const templates = (folder, all) =>
  Object.fromEntries(Object.entries(all).map(([name, text]) => [`${folder}/shortcodes/${name}.html`, text]));

test("a stand-in shows the arguments that Hugo's template showed, each as what it was", () =>
  holdTo(
    {
      ...HUGO,
      "snippets/a.py": "x = 1",
      ...templates("layouts", {
        img: `{{ $raw := .Get "src" }}{{ $c := .Get "caption" }}{{ $image := .Page.Resources.GetMatch $raw }}
          {{ range .Site.Params.widths }}{{ $set = printf "%s %dw" $set . }}{{ end }}
          <figure{{ with .Get "max-width" }} style="max-width: {{ . }}"{{ end }} data-x="{{ .Get "why" }}">
          <img src="{{ $image.RelPermalink }}{{ if eq (.Get "align") "center" }}#c{{ end }}" alt="{{ .Get "alt" }}">
          {{ if $c }}<figcaption>Seen: {{ $c | markdownify }}</figcaption>{{ else }}Nothing to say{{ end }}</figure>`,
        pic: '<img src="{{ printf "/pics/%s.svg" (.Get 0) | relURL }}">',
        video: '<iframe src="https://player.example/{{ .Get "url" }}"></iframe>',
        wiki: '<a href="https://w.example/{{ .Get 0 }}">{{ .Get 1 | default (.Get 0) }}</a>',
        where: "https://w.example/{{ .Get 0 }}",
        legal: "<p>Not <b>advice</b> {{/* a remark */}}</p><script>run()</script>",
        more: '<details><summary>{{ .Get "q" }}</summary>{{ .Inner }}</details>',
        chart: '<div class="mermaid">{{ .Inner }}</div>',
        listing: '{{ highlight .Inner (.Get "lang") "" }}',
        show: '{{ .Get "file" | readFile }}',
        unsafe: "{{ .Inner }}",
      }),
    },
    hugoFile,
    [
      [
        '{{< img src="/a.svg" caption="See [b](/)" max-width="300px" why="x" align="left" >}}',
        "Seen: See b",
        /<img src="\/a.svg".*<figcaption>.*<a href="\/">b</,
      ],
      ["{{< pic b >}}", "", /<img src="\/pics\/b.svg"/],
      ['{{< video url="7" >}}', "", /<iframe[^>]* src="https:\/\/player.example\/7"/],
      ['On {{< wiki Tea "green tea" >}}', "On green tea", /href="https:\/\/w.example\/Tea"/],
      [
        "[x]({{< where Tea >}}) [y]({{< baseurl >}}a.svg) [z]({{< baseurl >}}/a.svg)",
        "x y z",
        /example\/Tea".*"\/a.svg".*"\/a.svg"/,
      ],
      ["{{< legal >}}", "Not advice", /^(?!.*run)/],
      ['{{< more q="Why so" >}}\nFor *this*\n{{< /more >}}', "Why so For this", /<details.*<summary>Why so/],
      [
        "{{< chart >}}\ngraph TD\nA --> B\n{{< /chart >}}",
        "Diagram The diagram as text graph TD A --&gt; B",
        /class="diagram/,
      ],
      ['{{< listing lang="js" >}}\n*a* <b>\n{{< /listing >}}', "* a * &lt; b &gt;", /language-js/],
      ['{{< show file="snippets/a.py" >}}', "a.py x = 1", /language-py/],
      ["{{< unsafe >}}\n<div>\n\n      <i>In</i>\n</div>\n{{< /unsafe >}}", "In", /<i>In/],
    ],
  ));

test("with no template, the common shapes are known and no setting is shown", () =>
  holdTo(HUGO, hugoFile, [
    ['{{< img src="/a.svg" caption="See [b](/)" max-width="300px" float="left" >}}', "See b", /<figure>.*<img/],
    ['{{< admonition tip "Mind this" false >}}\nText\n{{< /admonition >}}', "Mind this Text", /alert-tip/],
    ['{{< collapse summary="Open me" openByDefault=true >}}\nText\n{{< /collapse >}}', "Open me Text", /<details/],
    ['{{< tabs id="x" >}}\n{{< tab "Linux" >}}\nA\n{{< /tab >}}\n{{< /tabs >}}', "Linux A", /<details[^>]* open/],
    ['{{< code language="sh" title="run" isCollapsed="true" >}}\n# a\n{{< /code >}}', "run # a", /language-sh/],
    [
      "{{< mermaid >}}\ngraph TD\nA --> B\n{{< /mermaid >}}",
      "Diagram The diagram as text graph TD A --&gt; B",
      /class="diagram/,
    ],
    ['{{< youtubeLite id="abc" label="A talk" >}}', "A talk – Play on YouTube", /embed\/abc/],
    ["> [!question]+\n> So", "Question So", /<details class="alert alert-important" open/],
    [':::tip[Mind]\nText\n:::\n\n::github{repo="a/b"}', "Mind Text https://github.com/a/b", /alert-tip/],
    ['{{< button relref="p0" >}}Go home{{< /button >}}', "Go home", /<a href="\/p0\/">Go home</],
    [
      '{{< quote original="Hola amiga" author="<ruby>A<rt>a</rt></ruby>" slug="/x" >}}',
      "Hola amiga — A a",
      /<p>Hola amiga<\/p>.*<ruby>/,
    ],
    ["{{< bilibili BV1x >}}", "https://www.bilibili.com/video/BV1x", /<a href/],
    ["{{< math >}}a^2{{< /math >}} {{< toc >}}", "a 2", /<math/],
  ]));

test("Zola's own shortcode wins over ours, and a path from the root is found", () =>
  holdTo(
    {
      "config.toml": 'base_url = "https://old.example"',
      "content/p1/x.svg": SVG,
      ...templates("templates", {
        video: '{% if url %}<div data-url="{{ url }}" data-start="{{ start | default(value=0) }}"></div>{% endif %}',
        aside: "{% set text = text | default(value=body) %}{% set q = macros::quote(a=b) %}<div>{{ q ~ text }}</div>",
        pic: '{% set at = get_url(path=src) %}<img src="{{ at | safe }}" width="{{ w }}">{# {{ why }} #}',
      }),
    },
    (name) => `content/${name}/index.md`,
    [
      ['{{ video(url="https://v.example/1", start=30) }}', "https://v.example/1", /<a href="https:\/\/v.example\/1"/],
      ['{{ pic(src="p1/x.svg", w=300) }}', "", /<img src="\/p1\/x.svg"/],
      ['{% aside() %}Within{% end %} {{ aside(text="Given") }}', "Within Given", /aside/],
    ],
  ));

test("the tags of Hexo's themes keep their titles", () =>
  holdTo({ "_config.yml": "permalink: :title/" }, (name) => `source/_posts/${name}.md`, [
    ["{% folding blue, The answer %}\nText\n{% endfolding %}", "The answer Text", /<summary>The answer/],
    ["{% note warning no-icon Mind the gap %}\nText\n{% endnote %}", "Mind the gap Text", /alert-warning/],
    ["{% tabs a, 1 %}\n<!-- tab First@heart -->\nOne\n<!-- endtab -->\n{% endtabs %}", "First One", /<summary>First/],
    ["{% label primary@ipsum %} {% btn https://a.example/, Text, home fa-fw %}", "ipsum Text", /example\/">Text</],
    [
      "{% linkgrid %}\nA | https://a.example/ | Tea | a.png\n% B | https://b.example/\n{% endlinkgrid %}",
      "A : Tea",
      /<li><a/,
    ],
    ["{% span red, red %} {% label info @Read this %}", "red Read this", /<span/],
  ]));

test("an include of Jekyll's theme, which is not at hand, is a shortcode", () =>
  holdTo({ "_config.yml": "permalink: /:title/", "a.svg": SVG }, (name) => `_posts/2020-01-01-${name}.md`, [
    [
      '{% include figure image_path="/a.svg" alt="A" caption="A map" popup=true %}',
      "A map",
      /<img src="\/a.svg" alt="A"/,
    ],
    ["{% include embed/youtube.html id='abc' %}", "Play on YouTube", /embed\/abc/],
    ['{% include video id="1" provider="vimeo" %}', "Play on Vimeo", /video\/1/],
  ]));

test("the tag of a plugin of Pelican is a shortcode", async () => {
  const site = await imported({
    "pelicanconf.py": "PLUGINS = ['photos']",
    "content/images/a.svg": SVG,
    "content/code/a.py": "x = 1",
    "content/a.md":
      "Title: A\nDate: 2020-01-01\n\n{% photo /images/a.svg A caption %}\n\n{% include_code a.py lang:python %}\n\n{% video https://a.example/v.mp4 300 200 /images/a.svg %}",
  });
  expect(site.text("/a.html")).toMatch(
    /<img src="\/images\/a.svg".*<figcaption>A caption<.*language-py.*poster="\/images\/a.svg"/,
  );
});

test("a shortcode that cannot be followed is named with its posts", async () => {
  const site = await holdTo(
    {
      ...HUGO,
      ...templates("layouts", { latest: "<ul>{{ range .Site.RegularPages }}<li>{{ .Title }}{{ end }}</ul>" }),
    },
    hugoFile,
    [
      ["A {{< latest >}}", "A", /latest/],
      ['B {{< widget "css_grid" >}}', "B", /widget/],
      ['{{< video src="gone" >}}', "gone", /<video/],
    ],
    0,
  );
  expect(site.report).toMatch(/shows less than it did, in 2 posts.*p0\.md: latest\n.*p1\.md: widget\n/s);
  expect(site.report).toMatch(/lead nowhere, in 1 post.*p2\.md: \/p2\/gone\n/s);
});

test("a template that hands its work on, or shows one thing in two branches, loses nothing and repeats nothing", () =>
  holdTo(
    {
      ...HUGO,
      ...templates("layouts", {
        link: '{{ $o := dict "To" (.Get 0) "Words" (.Get 1) }}{{ partial "a.html" $o }}',
        styled: '{{ $tag := .Get 1 | default "div" }}{{ printf `<%v id="%v">%v</%v>` $tag $id .Inner $tag }}',
        typed: '{{ $all := split .Inner "\\n" }}<div class="typed"></div>',
        pic: '{{ partial "img.html" . }}',
        notice: "<div><b>{{ if len .Params | eq 2 }}{{ .Get 1 }}{{ else }}{{ .Get 0 }}{{ end }}</b>{{ .Inner }}</div>",
        cite: '<p>{{ with .Get "link" }}<a href="{{ . }}">{{ $.Get "title" }}</a>{{ else }}{{ .Get "title" }}{{ end }}</p>',
      }),
    },
    hugoFile,
    [
      ['{{< link "https://a.example/" Tea >}}', "Tea", /href="https:\/\/a.example\/">Tea</],
      ['{{< styled "color:red" >}}Red{{< /styled >}}', "Red", /^(?!.*%v)/],
      ["{{< typed >}}Slowly{{< /typed >}}", "Slowly", /typed/],
      ['{{< pic src="/a.svg" src_s="/pics/b.svg" >}}', "", /^(?!.*b\.svg).*a\.svg/],
      ["{{< notice warning Careful >}}Hot{{< /notice >}}", "Careful Hot", /alert-warning/],
      ['{{< cite title="Book" link="https://a.example/" >}}', "Book", /href/],
      ['{{< cite title="Book" >}}', "Book", /^(?!.*href)/],
    ],
  ));

test("Zola's components are shortcodes too", () =>
  holdTo({ "config.toml": 'base_url = "https://a.example"', "static/a.svg": SVG }, (name) => `content/${name}.md`, [
    ['{{<image sources={["/a.svg", "/a.avif"]} w={64} alt="Tea" page={page} />}}', "", /src="\/a.svg" alt="Tea"/],
    ["{% <note open={true}> %}Hot{% </note> %}", "Hot", /alert/],
    ["{% raw %}\n```\n{{<a />}}\n```\n{% endraw %}", "{{&lt;a />}}", /<pre/],
  ]));

test("a shortcode of Eleventy is given the value of a variable, and its settings may be in TypeScript", () =>
  holdTo(
    {
      "eleventy.config.ts": "export default { dir: { includes: 'parts' } }",
      "parts/a.liquid": "Included",
      "posts/posts.json": '{ "permalink": "/{{ page.fileSlug }}/" }',
    },
    (name) => `posts/${name}.md`,
    [
      ['{% assign words = "Mind the gap" %}{% aside words %}', "Mind the gap", /aside/],
      ['{% render "a.liquid" %}', "Included", /<p>/],
    ],
  ));

test("a Hexo blog is known by its package, whatever its settings are called", () =>
  holdTo(
    { "package.json": '{ "hexo": {} }', "_config.main.yml": "permalink: :title/" },
    (name) => `source/_posts/${name}.md`,
    [["Text", "Text", /<p>/]],
  ));
