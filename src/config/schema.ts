// What blog.yaml may hold. Each message completes the sentence "`key` ...".
import * as v from "valibot";
import { isColour } from "./accent.ts";
import { count, flag, SECTION, section, setting, text, texts } from "./kinds.ts";
import { listLook, sections, stream, taxonomies } from "./lists.ts";
import {
  announce,
  author,
  cards,
  endpoint,
  font,
  images,
  labels,
  language,
  languages,
  menu,
  newsletter,
  permalink,
  plugin,
  podcast,
  timezone,
  url,
} from "./shapes.ts";

const HOST_NAMES = ["github", "netlify", "cloudflare", "cloudflare-workers", "vercel"] as const;

export const settingsSchema = section({
  title: setting(text, "My blog", "The name of the blog."),
  description: setting(text, "", "One line about the blog, for its home page and feeds."),
  url: setting(url, undefined, "The public address. It may have a sub-path."),
  author: setting(author, undefined, "The author of posts that name none."),
  language: setting(language, "en", "The language of pages and dates, as a BCP 47 tag."),
  languages: setting(languages, {}, "Further languages by tag, each with its own pages under /tag/."),
  timezone: setting(timezone, "UTC", "The zone of times that have no offset."),
  permalink: setting(permalink, "/:year/:month/:day/:slug/", "The pattern of post URLs."),
  pageSize: setting(count, 10, "Posts on each page of a list."),
  sections: setting(sections, {}, "Folders of content/ that are lists of their own, each with a feed."),
  taxonomies: setting(taxonomies, [] as string[], "Further keys of front matter that work as tags do."),
  notes: setting(stream, {}, "Where posts with no title are shown."),
  links: setting(stream, {}, "Where shared stories are shown."),
  menu: setting(menu, undefined, "The header's links."),
  footer: setting(text, undefined, "Markdown, inside the footer."),
  head: setting(text, undefined, "HTML for the head of every page of the live site: never in serve or a preview."),
  newsletter: setting(newsletter, undefined, "A sign-up form, under each post and on /subscribe/."),
  announce: setting(announce, undefined, "Where blog announce tells of new posts."),
  webmentions: setting(endpoint, undefined, "The endpoint that receives them, such as webmention.io's."),
  podcast: setting(podcast, undefined, "Makes /podcast.xml of the posts with audio."),
  theme: setting(
    section({
      accent: setting(
        v.pipe(text, v.check(isColour, 'must be a colour such as teal or "#1c5c9e"')),
        undefined,
        "The colour of links and cards. A # needs quotes around it.",
      ),
      font: setting(font, "serif", "The font of the text: serif, sans, or a font file in the blog."),
      list: setting(listLook, "summaries", "How lists show a post."),
    }),
    {},
    "The look of the pages.",
  ),
  feed: setting(
    section({
      limit: setting(count, 20, "Posts in each feed."),
      full: setting(flag, true, "Whole posts in feeds, not summaries."),
      copies: setting(
        v.record(v.string(), text, "must be a group of `/old.xml: /tags/name/feed.xml` lines"),
        {},
        "Old addresses of other feeds, each with the feed that is written there too.",
      ),
      aliases: setting(texts, [] as string[], "Old addresses at which the feed is written too."),
    }),
    {},
    "Feeds.",
  ),
  redirects: setting(
    v.record(v.string(), text, "must be a group of `/old/: /new/` lines"),
    {},
    "Old paths, each with the path or URL that it leads to.",
  ),
  markdown: setting(
    section({
      parser: setting(v.picklist(["native", "remark"], "must be native or remark"), "native", "The Markdown parser."),
      math: setting(flag, false, "TeX becomes MathML."),
      smartPunctuation: setting(flag, false, "Curly quotes, dashes and ellipses."),
      shortcodes: setting(flag, false, "{{< name >}} is the template shortcodes/name.njk."),
      embeds: setting(
        flag,
        false,
        "A video's address alone in a paragraph is a player, and adjacent images are a gallery.",
      ),
      diagrams: setting(flag, false, "A mermaid fence is drawn."),
      definitionLists: setting(flag, false, "A line that starts with a colon defines the term above it."),
      emoji: setting(flag, false, "A name such as :tada: is an emoji."),
      breaks: setting(flag, false, "A line end is a line break."),
      keepComments: setting(flag, true, "An HTML comment stays in the source of its own page."),
      obsidian: setting(flag, undefined, "content/ is an Obsidian vault."),
    }),
    {},
    "How Markdown is read.",
  ),
  search: setting(flag, true, "The search page and its index."),
  cards: setting(cards, true, "A picture with the title for each post that has no image."),
  images: setting(images, true, "Smaller copies of the images in posts; false for none."),
  plugins: setting(
    v.array(plugin, "must be a list"),
    [] as string[],
    "Packages and local modules: remark, rehype and blog plugins.",
  ),
  watch: setting(
    v.record(v.string(), text, "must be a group of `glob: command` lines"),
    {},
    "Globs, each with a command that runs before a build and when its files change.",
  ),
  host: setting(
    v.picklist(HOST_NAMES, `must be one of ${HOST_NAMES.join(", ")}`),
    undefined,
    "Who serves the site, so that it gets the files that it reads.",
  ),
  publish: setting(
    section({
      to: setting(text, undefined, "The folder that gets releases/ and the link current."),
      branch: setting(text, undefined, "The branch that gets the built site."),
      remote: setting(text, undefined, "The remote that this branch is pushed to."),
      source: setting(text, undefined, "The branch that is published. Default: main, or the repository's default."),
      keep: setting(count, 5, "How many releases are kept."),
      after: setting(text, undefined, "A command that runs after each publish and rollback."),
    }),
    {},
    "Defaults of blog publish.",
  ),
  mute: setting(texts, [] as string[], "The codes of warnings and notes that are not shown."),
  labels: setting(labels, {}, "The theme's words, to change."),
  params: setting(v.record(v.string(), v.unknown(), SECTION), {}, "Anything, for templates."),
  environments: setting(
    v.record(v.string(), v.unknown(), SECTION),
    {},
    "Named groups of overrides, chosen with --env.",
  ),
});

export type Settings = v.InferOutput<typeof settingsSchema>;
