// Small sites that vary what bears on a URL, a feed id, or whether a post is published.
// `npm run compare` builds each with its real generator, and test/import/folders/published.json holds what came out.

/** Each page says which file it came from, so that it can be found in any output. */
export const markOf = (file) => `from${Buffer.from(file).toString("hex")}end`;

const HEADINGS = "## What's new in v1.2?\n\n## Café & `code_x` -- 2\n\n## What's new in v1.2?\n\n## 1. 日本語 Привет";

const pagesWith = (wrap) => (matters) =>
  Object.fromEntries(
    Object.entries(matters).map(([file, matter]) => [
      file,
      `${wrap(matter.replaceAll("; ", "\n"))}\n${markOf(file)}\n\n${/headings/i.test(matter) ? HEADINGS : ""}\n`,
    ]),
  );
const yaml = pagesWith((matter) => `---\n${matter}\n---\n`);
const toml = pagesWith((matter) => `+++\n${matter}\n+++\n`);
const bare = pagesWith((matter) => `${matter}\n`);

const HUGO_POSTS = yaml({
  "content/posts/2020-03-04-Tea Time.md":
    "title: It's C++ & a/b, v1.0?; date: 2020-03-04T23:30:00-08:00; tags: [C++, Go Lang]",
  "content/posts/2020-03-05-cake-/index.md": "title: Cake; date: 2020-03-05",
  "content/posts/café.md": "title: Ünï — Headings #4; date: 2020-05-06; categories: [Notes]",
  "content/posts/deep/er/a.md": "title: Deep; date: 2020-06-07; slug: Own Slug",
  "content/posts/deep/_index.md": "title: Section",
  "content/posts/trip/index.md": "title: Trip; publishDate: 2020-07-08",
  "content/posts/trip/notes.md": "title: Material; date: 2020-07-08",
  "content/posts/url.md": "title: Url; date: 2020-08-09; url: /Some/Where.html",
  "content/posts/url2.md": "title: Url 2; lastmod: 2020-08-10; url: else/where",
  "content/about.md": "title: About me",
});
const hugo = (settings, files = HUGO_POSTS) => ({
  "hugo.toml": `baseURL = "https://old.example/blog/"\n${settings.replaceAll("; ", "\n")}\n`,
  ...files,
});
const HUGO_LANGUAGES = '[languages.en]; weight = 1; [languages.fr]; weight = 2; title = "Fr"';

const JEKYLL_POSTS = yaml({
  "_posts/2020-01-02-First post, (really).md": "title: Headings; categories: News Tech; tags: [Go]",
  "_posts/2020-1-3-Ünï_x.markdown": "title: B; category: Two Words; date: 2020-01-03 01:00:00 +0200",
  "_posts/2020-01-04-c.md": "title: C; date: 2020-01-04 02:00:00; slug: Own Slug",
  "_posts/2020-01-05-d.md": "title: D; date: 2020-01-05 02:00; permalink: /own/:year/d",
  "Work/_posts/sub/2021-01-03-e.html": "title: E",
  "_posts/2020-01-06-f.md": "title: F; published: false",
  "_posts/2020-01-07-h.md": "title: H; hidden: true",
  "_posts/no-date.md": "title: G; date: 2020-01-07",
  "_drafts/i.md": "title: I",
  "about.md": "title: About",
  "docs/index.md": "title: Docs",
});
const jekyll = (settings, files = JEKYLL_POSTS) => ({
  "_config.yml": `url: https://old.example\nplugins: [jekyll-feed]\n${settings.replaceAll("; ", "\n")}\n`,
  ...files,
});

const PELICAN_POSTS = {
  ...bare({
    "content/2020-03-04_tea.md": "Title: Tea: a guide #4, Headings; Date: 2020-03-04 23:30; Tags: C++, Go Lang",
    "content/Food Notes/b.md": "Title: Ünï ß Привет 日本; Date: 2020-05-06",
    "content/c.md": "---; title: Notes #4; date: 2020-06-07; slug: Own-Slug; ---",
    "content/c-fr.md": "Title: Notes fr; Date: 2020-06-07; Slug: Own-Slug; Lang: fr",
    "content/d.md": "Title: D; Date: 2020-07-08; Status: draft",
    "content/e.md": "Title: E; Date: 2020-07-09; Status: hidden",
    "content/f.md": "Title: F; Date: 2020-07-10; Status: published; URL: x/f/; save_as: x/f/index.html",
    "content/old/g.md": "Title: G; Date: 2020-07-11; Status: published",
    "content/undated.md": "Title: Undated",
    "content/pages/me.md": "Title: About me",
  }),
};
const pelican = (settings) => ({
  "pelicanconf.py": `PATH = "content"\nTIMEZONE = "America/Los_Angeles"\nSITEURL = "https://old.example/blog"\n${settings.replaceAll("; ", "\n")}\n`,
  ...PELICAN_POSTS,
});

const HEXO_POSTS = yaml({
  "source/_posts/Hello World.md":
    "title: It's Ünï, Headings; date: 2020-01-02 23:30:00; categories: [Big Cat, Sub]; tags: [Go Lang]",
  "source/_posts/2020-03-04-日本.md": "title: B; date: 2020/3/4; slug: unused; lang: ja",
  "source/_posts/deep/c.md": "title: C; date: 2020-05-06 01:00:00; categories: [[A, B], [C]]",
  "source/_posts/d.md": "title: D; date: 2020-05-07; permalink: own/d.html",
  "source/_posts/e.md": "title: E; date: 2020-05-08; published: false",
  "source/_posts/_f.md": "title: F; date: 2020-05-09",
  "source/_drafts/g.md": "title: G; date: 2020-05-10",
  "source/about/index.md": "title: About",
  "source/now.md": "title: Now",
});
const hexo = (settings) => ({
  "_config.yml": `url: https://old.example/blog\nfeed: {type: atom, path: atom.xml}\n${settings.replaceAll("; ", "\n")}\n`,
  ...HEXO_POSTS,
});

const ZOLA_POSTS = toml({
  "content/blog/_index.md": 'title = "Blog"; sort_by = "date"; generate_feed = true',
  "content/blog/2020-01-02-Café Talk_1,0.md": 'title = "Headings"; [taxonomies]; tags = ["C++", "Go Lang"]',
  "content/blog/привет 日本.md": 'title = "B"; date = 2020-03-04',
  "content/blog/trip/index.md": 'title = "C"; date = 2020-05-06; slug = "Own Slug"',
  "content/blog/d.md": 'title = "D"; date = 2020-05-07; path = "x/D.1"',
  "content/blog/e.md": 'title = "E"; date = 2020-05-08; draft = true',
  "content/blog/notes-tmp.md": 'title = "F"; date = 2020-05-09',
  "content/wip/_index.md": "draft = true",
  "content/wip/g.md": 'title = "G"; date = 2020-05-10',
});
const zola = (settings, files) => ({
  "config.toml": `base_url = "https://old.example/blog"\ngenerate_feed = true\ntaxonomies = [{name = "tags", feed = true}]\n${settings.replaceAll("; ", "\n")}\n`,
  ...ZOLA_POSTS,
  ...files,
});

export const OLD_SITES = {
  "hugo: defaults": hugo(""),
  "hugo: title and date": hugo('[permalinks]; posts = "/:year/:month/:day/:title/"'),
  "hugo: other parts": hugo(
    '[permalinks]; posts = "/:sections/:06-:monthname-:weekdayname-:yearday/:slugorfilename"; tags = "/topic/:slug/"',
  ),
  "hugo: ugly, cased, no accents": hugo(
    'uglyURLs = true; disablePathToLower = true; removePathAccents = true; [permalinks]; posts = "/:sections[1:]/:filename/"',
  ),
  "hugo: dates in names, other feeds": hugo(
    '[frontmatter]; date = [":filename", ":default"]; [permalinks]; posts = "/:year/:slug/"; [outputFormats.RSS]; baseName = "rss"',
  ),
  "hugo: held back": hugo(
    'ignoreFiles = ["/content/private/", "\\\\.tmp\\\\.md$"]; [[cascade]]; draft = true; [cascade._target]; path = "/posts/wip**"',
    yaml({
      "content/posts/a.md": "title: A; date: 2020-01-01",
      "content/posts/b.tmp.md": "title: B; date: 2020-01-01",
      "content/private/c.md": "title: C; date: 2020-01-01",
      "content/posts/wip-d.md": "title: D; date: 2020-01-01",
      "content/posts/e.md": "title: E; date: 2020-01-01; expiryDate: 2021-01-01",
      "content/posts/f/index.md": "title: F; date: 2020-01-01; headless: true",
      "content/posts/g.md": "title: G; date: 2020-01-01; build: {render: never, list: never}",
      "content/posts/h.md": "title: H; date: 2020-01-01; build: {list: never}",
      "content/posts/i.md": "title: I; date: 2020-01-01; publishDate: 2999-01-01",
      "content/posts/undated.md": "title: J",
      "content/diary/_index.md": "cascade: {draft: true}",
      "content/diary/k.md": "title: K; date: 2020-01-01",
      "content/diary/l.md": "title: L; date: 2020-01-01; draft: false",
    }),
  ),
  "hugo: languages by name": hugo(
    `${HUGO_LANGUAGES}; [languages.fr.permalinks]; posts = "/billets/:slug/"`,
    yaml({
      "content/posts/a.md": "title: A; date: 2020-01-01; tags: [x]",
      "content/posts/a.fr.md": "title: Un thé; date: 2020-01-01; tags: [b]",
      "content/posts/b/index.en.md": "title: B; date: 2020-01-02",
      "content/posts/b/index.fr.md": "title: B; date: 2020-01-02; url: ici/",
    }),
  ),
  "hugo: languages by folder": hugo(
    'defaultContentLanguageInSubdir = true; disableLanguages = ["de"]; [languages.en]; contentDir = "content/en"; [languages.fr]; contentDir = "content/fr"; [languages.de]; contentDir = "content/de"',
    yaml(
      Object.fromEntries(
        ["en", "fr", "de"].map((key) => [`content/${key}/posts/a.md`, `title: A ${key}; date: 2020-01-01`]),
      ),
    ),
  ),
  "jekyll: defaults": jekyll(""),
  "jekyll: pretty, a zone, a sub-path": jekyll("permalink: pretty; timezone: America/Los_Angeles; baseurl: /blog"),
  "jekyll: other parts": jekyll(
    "permalink: /:slugified_categories/:short_year/:w_year-:week-:w_day/:y_day/:slug; kramdown: {input: kramdown}; feed: {path: atom.xml, tags: true, categories: [News]}",
  ),
  "jekyll: front matter defaults": jekyll(
    "exclude: [docs, _posts/2020-01-04-c.md]; defaults: [{scope: {path: '', type: posts}, values: {permalink: '/posts/:title/'}}, {scope: {path: Work}, values: {published: false}}]",
  ),
  "jekyll: collections": jekyll(
    "permalink: ordinal; include: [_pages]; collections: {tabs: {output: true}, books: {output: true, permalink: '/b/:name/'}, secret: {output: false}}",
    yaml({
      "_posts/2020-01-02-a.md": "title: A",
      "_tabs/x/Y.md": "title: Y",
      "_books/A Book.md": "title: B",
      "_secret/c.md": "title: C",
      "_pages/d.md": "permalink: /d/",
      "_other/e.md": "title: E",
    }),
  ),
  "jekyll: a feed of its own": jekyll("baseurl: /blog; permalink: /:year/:title/", {
    ...JEKYLL_POSTS,
    "feed.xml": `---\n---\n<feed>{% for post in site.posts limit:20 %}{% assign address = post.url | absolute_url %}<entry><id>{{ address }}#{{ post.date | date: "%Y" }}</id></entry>{% endfor %}</feed>`,
  }),
  "pelican: defaults": pelican(""),
  "pelican: dates and categories": pelican(
    'ARTICLE_URL = "{category}/{date:%Y}/{date:%b}/{slug}/"; ARTICLE_SAVE_AS = ARTICLE_URL + "index.html"; PAGE_URL = PAGE_SAVE_AS = "{slug}.html"; TAG_FEED_ATOM = "feeds/tag-{slug}.xml"; FEED_ALL_RSS = "rss.xml"; MARKDOWN = {"extension_configs": {"markdown.extensions.toc": {}}}',
  ),
  "pelican: names and paths": pelican(
    String.raw`FILENAME_METADATA = r"(?P<date>\d{4}-\d{2}-\d{2})_(?P<slug>.*)"; ARTICLE_EXCLUDES = ["old"]; SLUGIFY_SOURCE = "basename"; IGNORE_FILES = ["e.*"]; DEFAULT_DATE = (2019, 1, 2)`,
  ),
  "pelican: other slugs": pelican(
    String.raw`SLUGIFY_PRESERVE_CASE = True; SLUG_REGEX_SUBSTITUTIONS = [(r"#", "no"), (r"[^\w\s-]", ""), (r"[-\s]+", "_")]; ARTICLE_URL = "{slug}"`,
  ),
  "pelican: drafts by default": pelican(
    'DEFAULT_METADATA = {"status": "draft"}; ARTICLE_PATHS = ["old", "Food Notes"]',
  ),
  "hexo: defaults": hexo(""),
  "hexo: names and categories": hexo(
    "new_post_name: :year-:month-:day-:title.md; permalink: :category/:lang/:name.html; permalink_defaults: {lang: en}; category_map: {Big Cat: big}; filename_case: 1",
  ),
  "hexo: titles and hashes": hexo(
    "permalink: :i_month/:post_title-:hash/; ignore: ['**/deep/**']; exclude: [now.md]; marked: {modifyAnchors: 1}",
  ),
  "hexo: pretty": hexo("permalink: :year/:title.html; pretty_urls: {trailing_html: false}; timezone: UTC"),
  "zola: defaults": zola(""),
  "zola: safe slugs": zola(
    'ignored_content = ["*-tmp.md"]; feed_filename = "rss.xml"; [slugify]; paths = "safe"; anchors = "safe"',
  ),
  "zola: languages": zola(
    "[languages.es]; generate_feed = true",
    toml({
      "content/blog/_index.es.md": 'sort_by = "date"',
      "content/blog/trip/index.es.md": 'title = "Viaje"; date = 2020-05-06',
    }),
  ),
  "eleventy: folders and permalinks": {
    "eleventy.config.js":
      'module.exports = (config) => { config.ignores.add("src/wip"); return { dir: { input: "src" } }; };',
    "src/notes/notes.json":
      '{ "permalink": "/{{ page.date | date: \'%Y\' }}/{{ title | slugify }}/{{ page.fileSlug }}.html" }',
    ...yaml({
      "src/posts/2020-01-02-Tea.md": "title: A",
      "src/posts/2020-01-03-trip/index.md": "title: B",
      "src/posts/same/same.md": "title: C; date: 2020-01-04",
      "src/posts/d.md": "title: D; date: 2020-01-05; permalink: false",
      "src/posts/e.md": "title: E; date: 2020-01-06; permalink: own/e/",
      "src/notes/2020-06-07-f.md": "title: It's Ünï & more",
      "src/wip/g.md": "title: G; date: 2020-01-07",
      "src/about.md": "title: About",
    }),
  },
};
