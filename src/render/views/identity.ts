// Whose blog it is, and what they have put on each page. Every page may show these, so they count as settings.
import { advice } from "../../base/diagnostics.ts";
import { escapeHtml } from "../../base/html.ts";
import { encodeUrl, hasScheme } from "../../base/paths.ts";
import { accentsOf } from "../../config/accent.ts";
import type { Config } from "../../config/config.ts";
import type { Snippet } from "../../content/snippets.ts";
import { hrefOfTarget } from "../../site/resolver.ts";
import { PODCAST_PATH } from "../addresses.ts";
import type { Images } from "../assets/images.ts";
import { type Context, hrefOf, linkTo } from "../context.ts";
import type { Route } from "../route.ts";
import { safe } from "../templates/safe.ts";
import { profileOf } from "./profiles.ts";
import { withHrefs } from "./unlinked.ts";

export interface Identity {
  author?: object;
  theme: object;
  footer?: object;
  head?: object;
  newsletter?: object;
  webmentions?: string;
  fediverseCreator?: string;
  podcast?: object;
}

/** With its links made right for the site's sub-path. */
function asShown({ links, config }: Context, html: string | undefined): object | undefined {
  function hrefFor(url: string): string {
    const target = hasScheme(url) ? undefined : links.ofSettings(url, config.prefix);
    return target ? hrefOfTarget(target) : url;
  }
  return html ? safe(withHrefs(html, hrefFor)) : undefined;
}

const snippetOf = (context: Context, name: Snippet["name"]): object | undefined =>
  asShown(context, context.snippets.find((each) => each.name === name && each.prefix === context.config.prefix)?.html);

function avatarOf({ config, links, diagnostics }: Context, images: Images): object {
  const written = config.author?.avatar;
  if (!written) return {};
  if (links.avatar && !links.avatar.file) {
    const details = {
      ...config.locate("author", "avatar"),
      hint: "Put it in static/, and write its path there, such as /me.jpg.",
    };
    diagnostics.push(advice("missing-image", `The image ${written} is missing.`, details));
    return {};
  }
  const avatar = links.avatar?.href ?? encodeUrl(written);
  const tag = `<img class="u-photo" src="${escapeHtml(avatar)}" alt="" width="96" height="96">`;
  return { avatar, avatarHtml: safe(images.dress(tag, links.avatar, false, "6rem")) };
}

function authorOf(context: Context, images: Images): object | undefined {
  if (!context.config.author) return undefined;
  const { name, email, url, links } = context.config.author;
  return {
    name,
    email,
    url,
    ...avatarOf(context, images),
    bio: snippetOf(context, "bio"),
    links: links?.map((link) => {
      const { title, icon } = profileOf(link.url);
      return { title: link.title ?? title, url: linkTo(context, link.url), icon: safe(icon) };
    }),
  };
}

function themeOf({ config, sources }: Context, font?: Route): object {
  const textOf = (path: string): string => {
    const file = sources.findAsset(path);
    return file ? sources.read(file).toString() : "";
  };
  const accents = config.theme.accent ? accentsOf(config.theme.accent) : undefined;
  const icon =
    accents &&
    !sources.statics.has("/favicon.svg") &&
    textOf("/favicon.svg")
      .trim()
      .replace(/#[\da-f]{6}/, accents.light);
  return {
    ...config.theme,
    accents,
    fontUrl: font && hrefOf(config, font.path),
    icon: icon ? `data:image/svg+xml,${encodeURIComponent(icon)}` : undefined,
    // Colours that are set by the system's scheme would not follow the switch, and the page would be half dark.
    hasSwitch: textOf("/theme.css").includes("data-scheme") && !textOf("/custom.css").includes("prefers-color-scheme"),
  };
}

/** The handle that Mastodon credits on a link's card. */
function creatorOf({ announce, author }: Config): string | undefined {
  const profile = announce?.mastodon ?? author?.links?.find(({ url }) => profileOf(url).title === "Mastodon")?.url;
  return profile && `@${/[^/@]+(?=\/?$)/.exec(new URL(profile).pathname)}@${new URL(profile).host}`;
}

export function identityOf(context: Context, images: Images, font?: Route): Identity {
  const { config } = context;
  const { head, isLive, newsletter, webmentions, podcast } = config;
  return {
    author: authorOf(context, images),
    theme: themeOf(context, font),
    footer: snippetOf(context, "footer"),
    head: isLive ? asShown(context, head) : undefined,
    webmentions,
    fediverseCreator: creatorOf(config),
    podcast: podcast && { title: podcast.title ?? config.title, feed: hrefOf(config, PODCAST_PATH) },
    newsletter: newsletter && { ...newsletter, text: snippetOf(context, "newsletter") },
  };
}
