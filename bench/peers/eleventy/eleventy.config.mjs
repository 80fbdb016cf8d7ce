import highlight from "@11ty/eleventy-plugin-syntaxhighlight";

const day = new Intl.DateTimeFormat("en", { dateStyle: "long", timeZone: "UTC" });

export default function (config) {
  config.addPlugin(highlight);
  config.addFilter("day", (date) => day.format(date));
  config.addFilter("summary", (html) => html.slice(0, html.indexOf("</p>") + 4));
  const newestFirst = (api) => api.getFilteredByGlob("content/posts/*.md").reverse();
  config.addCollection("posts", newestFirst);
  // The index and each tag, cut into pages of ten.
  config.addCollection("lists", (api) => {
    const lists = new Map([["/", newestFirst(api)]]);
    for (const post of lists.get("/")) {
      for (const path of post.data.tags.map((tag) => `/tags/${tag}/`)) {
        if (!lists.has(path)) lists.set(path, []);
        lists.get(path).push(post);
      }
    }
    return [...lists].flatMap(([path, all]) =>
      Array.from({ length: Math.ceil(all.length / 10) }, (_, n) => ({
        path: n === 0 ? path : `${path}page/${n + 1}/`,
        posts: all.slice(n * 10, n * 10 + 10),
        latest: n === 0 ? all.slice(0, 20) : undefined,
      })),
    );
  });
  return { dir: { output: "public" }, markdownTemplateEngine: false };
}
