// /podcast.xml: every post with `audio`, and what directories ask for.
import { closest } from "fastest-levenshtein";
import { advice, warning } from "../../base/diagnostics.ts";
import { encodeUrl } from "../../base/paths.ts";
import { findCategory, PODCAST_CATEGORIES } from "../../config/categories.ts";
import type { Post } from "../../content/entry.ts";
import { PODCAST_PATH } from "../addresses.ts";
import { absoluteUrlOf, type Context, headDigest } from "../context.ts";
import type { Route } from "../route.ts";
import { enclosureOf } from "../views/entry-files.ts";
import type { Theme } from "../views/theme.ts";
import type { FeedItem } from "./feed-formats.ts";
import { itemMaker } from "./feed-items.ts";
import { hostFor } from "./hosts/hosts.ts";

type Podcast = NonNullable<Context["config"]["podcast"]>;

/** Looks once at a file, and remembers what it saw by the file's hash. */
type Look = <T extends string | number>(file: string, see: () => Promise<T>) => Promise<T>;

function categoriesOf({ config, diagnostics }: Context, { category }: Podcast): string[][] {
  const tell = (message: string, hint: string): [] => {
    diagnostics.push(
      warning("feed", `Directories refuse a podcast ${message}.`, { ...config.locate("podcast", "category"), hint }),
    );
    return [];
  };
  if (category.length === 0) return tell("with no `category`", "Add one of Apple's, such as `category: Arts > Books`.");
  const names = PODCAST_CATEGORIES.flatMap((path) => [path.join(" > "), path.at(-1) ?? ""]);
  return category.flatMap((written) => {
    const path = findCategory(written);
    return path
      ? [path]
      : tell(`in the category "${written}"`, `Choose one of Apple's. The nearest is ${closest(written, names)}.`);
  });
}

async function artworkOf(
  { config, links, sources, diagnostics }: Context,
  { image }: Podcast,
  look: Look,
): Promise<string | undefined> {
  const target = image ? links.ofSettings(image.replace(/^\.?\/?static\//, "/")) : undefined;
  const file = target && sources.statics.get(target.path);
  const see = async (): Promise<string> =>
    (await import("../../media/pictures.ts")).faultOfArtwork(sources.read(file ?? ""), file ?? "");
  const elsewhere = /\.(jpe?g|png)([?#]|$)/i.test(image ?? "") ? "" : "does not end in .jpg or .png";
  const fault = !image ? "is not set" : file ? await look(file, see) : target ? "is not in static/" : elsewhere;
  if (fault)
    diagnostics.push(
      warning("feed", `Directories refuse a podcast whose \`image\` ${fault}.`, {
        ...config.locate("podcast", "image"),
        hint: "Put a square JPEG or PNG of 1,400 to 3,000 pixels in static/, in RGB and with nothing transparent, and write its path there.",
      }),
    );
  return target ? file && absoluteUrlOf(config, target.path) : image && encodeUrl(image);
}

function tellOf({ diagnostics }: Context, { source, fields }: Post, message: string, hint: string): undefined {
  diagnostics.push(advice("feed", message, { file: source, line: fields.audio?.line, hint }));
}

/** Undefined where it cannot be known. */
async function durationOf(context: Context, post: Post, type: string, look: Look): Promise<number | undefined> {
  const { config, links, sources } = context;
  const url = post.fields.audio?.url ?? "";
  const tell = tellOf.bind(null, context, post);
  const file = links.targets.get(post)?.get(url)?.file;
  if (!/^audio\/(mpeg|mp4)$/.test(type))
    tell("Apple's directory takes only MP3 and M4A, so it leaves this episode out.", "Save it as one of those.");
  if (!file)
    return tell(
      "The size and duration of an episode on another site are not known, and a directory may ask for them.",
      "Put the file in the blog, if it does.",
    );
  if (hostFor(config)?.lacksByteRanges)
    tell(
      "Apple's directory needs byte ranges, the parts of a file, and Cloudflare Pages serves only whole files.",
      "Put the episode elsewhere, such as on Cloudflare R2, and write its address in `audio`.",
    );
  const seconds = await look(
    file,
    async () => (await (await import("../../media/episodes.ts")).durationOf(sources.absolute(file))) ?? 0,
  );
  if (!seconds)
    tell(
      `${url} cannot be read as a sound, so the episode has no duration.`,
      "Save it again. If Git LFS keeps it, run `git lfs pull`.",
    );
  return seconds || undefined;
}

/** `themed` has each language. A translation with the same sound is no second episode. */
export async function podcastRoutes(themed: (readonly [Context, Theme])[]): Promise<Route[]> {
  const [[context, { facts }]] = themed as [[Context, Theme]];
  const { config, cache, sources, diagnostics } = context;
  const { podcast } = config;
  if (!podcast) return [];
  const table = cache.table<string | number>("podcast");
  const seen = new Set<string>();
  const look: Look = async (file, see) => {
    const id = sources.hashOf(file) + file;
    seen.add(id);
    if (!table.rows.has(id)) table.set(id, await see());
    return table.rows.get(id) as never;
  };

  const episodes = new Map<string, { post: Post; duration?: number; digest(): string; item(): FeedItem }>();
  for (const [edition, theme] of themed) {
    const itemOf = itemMaker(edition, theme);
    for (const post of edition.edition.posts) {
      const sound = post.fields.audio && enclosureOf(edition, post);
      const key =
        sound && (edition.links.targets.get(post)?.get(post.fields.audio?.url ?? "")?.file ?? sound.permalink);
      const first = key && episodes.get(key)?.post;
      if (post.fields.audioPage)
        tellOf(
          context,
          post,
          "Its `audio` has no ending such as .mp3, so this is no episode.",
          "Give the address of the sound file itself.",
        );
      if (first && first.language === post.language)
        tellOf(
          context,
          post,
          `${first.source} has the same \`audio\`, so this is no episode.`,
          "Apps take two episodes with one file for one. Give each its own.",
        );
      if (!sound || !key || first) continue;
      const digest = (): string => headDigest(edition, post) + theme.bodies.digest(post);
      episodes.set(key, {
        post,
        duration: await durationOf(edition, post, sound.type, look),
        digest,
        item: () => itemOf(post),
      });
    }
  }
  const show = {
    image: await artworkOf(context, podcast, look),
    categories: categoriesOf(context, podcast),
    explicit: podcast.explicit,
    email: podcast.email,
  };
  table.keep((id) => seen.has(id));
  if (episodes.size === 0)
    diagnostics.push(
      advice("feed", "The podcast has no episode yet, and directories want one.", {
        ...config.locate("podcast"),
        hint: "Give a post `audio: talk.mp3`.",
      }),
    );

  const newestFirst = [...episodes.values()].sort((a, b) => b.post.date.time - a.post.date.time);
  const route: Route = {
    path: PODCAST_PATH,
    kind: "feed",
    type: "application/rss+xml",
    origin: { ...config.locate("podcast"), name: "the podcast" },
    key: () => JSON.stringify([show, newestFirst.map(({ digest, duration }) => [digest(), duration])]),
    async make(reads) {
      const { formatPodcast } = await import("./feed-formats.ts");
      const items = facts.record(reads, () => newestFirst.map(({ item, duration }) => ({ ...item(), duration })));
      const { title = config.title, description = config.description } = podcast;
      const addresses = { home: config.url, self: absoluteUrlOf(config, PODCAST_PATH) };
      return formatPodcast(
        { title, description, language: config.language, author: config.author, ...addresses, items },
        show,
      );
    },
  };
  return [route];
}
