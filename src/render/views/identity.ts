// Whose blog it is, and its colours. Every page may show these, so they count as settings.
import { advice } from "../../base/diagnostics.ts";
import { escapeHtml } from "../../base/html.ts";
import { mapUrls } from "../../base/html-urls.ts";
import { encodeUrl } from "../../base/paths.ts";
import { accentsOf } from "../../config/accent.ts";
import type { Images } from "../assets/images.ts";
import { type Context, linkTo } from "../context.ts";
import { safe } from "../templates/safe.ts";
import { profileOf } from "./profiles.ts";

export interface Identity {
  author?: object;
  theme: object;
}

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
  return { avatar, avatarHtml: safe(images.dress(tag, links.avatar?.file ?? "", false, "6rem")) };
}

function authorOf(context: Context, images: Images): object | undefined {
  if (!context.config.author) return undefined;
  const { name, email, url, links } = context.config.author;
  const bio = context.bios[context.config.prefix];
  return {
    name,
    email,
    url,
    ...avatarOf(context, images),
    bio: bio ? safe(mapUrls(bio, (written) => linkTo(context, written))) : undefined,
    links: links?.map((link) => {
      const { title, icon } = profileOf(link.url);
      return { title: link.title ?? title, url: linkTo(context, link.url), icon: safe(icon) };
    }),
  };
}

function themeOf({ config, sources }: Context): object {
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
    icon: icon ? `data:image/svg+xml,${encodeURIComponent(icon)}` : undefined,
    // Colours that are set by the system's scheme would not follow the switch, and the page would be half dark.
    hasSwitch: textOf("/theme.css").includes("data-scheme") && !textOf("/custom.css").includes("prefers-color-scheme"),
  };
}

export const identityOf = (context: Context, images: Images): Identity => ({
  author: authorOf(context, images),
  theme: themeOf(context),
});
