// The settings whose values have a form of their own. Each message completes the sentence "`key` ...".
import * as v from "valibot";
import { encodeUrl, isWebUrl } from "../base/paths.ts";
import { count, flag, SECTION, section, setting, text, texts } from "./kinds.ts";
import { DEFAULT_LABELS, isCounting, type Labels } from "./labels.ts";
import { toLanguageTag } from "./language.ts";
import { permalinkProblem } from "./permalink.ts";

function isTimeZone(timeZone: string): boolean {
  try {
    return timeZone === "UTC" || !!new Intl.DateTimeFormat("en", { timeZone });
  } catch {
    return false;
  }
}

export const timezone = v.pipe(text, v.check(isTimeZone, "must be a time zone such as Europe/Berlin"));

export const url = v.pipe(
  text,
  v.check(
    (value) => isWebUrl(value) && !/[?#]/.test(value),
    "must be a full address such as https://example.org/blog/",
  ),
);

export const language = v.pipe(
  text,
  v.transform(toLanguageTag),
  v.string("must be a language tag such as en or pt-BR"),
);

export const permalink = v.pipe(
  text,
  v.check(
    (pattern) => !permalinkProblem(pattern),
    ({ input }) => permalinkProblem(input) ?? "",
  ),
);

const address = v.pipe(
  text,
  v.transform((value) => encodeUrl(/^[^\s:/@]+@[^\s/@]+$/.test(value) ? `mailto:${value}` : value.trim())),
  v.check(
    (value) => isWebUrl(value) || /^(\/|(mailto|xmpp|matrix|tel):)/.test(value),
    "must start with https://, mailto: or /",
  ),
);

const profile = v.pipe(
  v.union(
    [address, section({ title: v.optional(text), url: address })],
    "must be an address from https://, an e-mail address, or a group with `title` and `url`",
  ),
  v.transform((value) => (typeof value === "string" ? { title: undefined, url: value } : value)),
);

const profiles = v.pipe(
  v.union([v.array(profile), v.record(v.string(), address)], "must be a list of addresses"),
  v.transform((value) =>
    Array.isArray(value) ? value : Object.entries(value).map(([title, url]) => ({ title, url })),
  ),
);

export const author = v.pipe(
  v.union(
    [
      text,
      section({
        name: text,
        email: v.optional(text),
        url: v.optional(v.pipe(text, v.transform(encodeUrl))),
        avatar: setting(text, undefined, "A picture of you, by its path in static/."),
        bio: setting(text, undefined, "A few lines of Markdown about you."),
        links: setting(profiles, undefined, "Where else you are: addresses, or groups with title and url."),
      }),
    ],
    "must be a name, or a group with `name` and optional `email`, `url`, `avatar`, `bio` and `links`",
  ),
  v.transform((value) => (typeof value === "string" ? { name: value } : value)),
);

const menuItem = v.pipe(
  section({ title: v.optional(text), name: v.optional(text), label: v.optional(text), url: text }),
  v.transform((item) => ({ title: item.title ?? item.name ?? item.label ?? item.url, url: item.url })),
);

export const DEFAULT_SIZES = "(max-width: 40rem) 100vw, 40rem";

const imageSettings = section({
  widths: setting(
    v.pipe(v.array(count, "must be a list of widths in pixels"), v.minLength(1, "must hold at least one width")),
    [480, 960, 1440] as number[],
    "The widths of the WebP copies, in pixels.",
  ),
  quality: setting(v.pipe(count, v.maxValue(100, "must be 100 or less")), 80, "Their quality, from 1 to 100."),
  sizes: setting(text, DEFAULT_SIZES, "How wide the theme shows an image, as in HTML's sizes."),
});

export const images = v.pipe(
  v.union([imageSettings, flag], "must be false, or a group with `widths` (a list), `quality` (1 to 100) and `sizes`"),
  v.transform((value) => (value === true ? v.parse(imageSettings, {}) : value)),
);

export const plugin = v.pipe(
  v.union(
    [
      v.string(),
      section({
        name: v.string(),
        options: v.optional(v.unknown()),
        kind: v.optional(v.picklist(["remark", "rehype"])),
      }),
    ],
    "must be a package or a path, or a group with `name` and optional `options` and `kind`",
  ),
  v.transform((value) => (typeof value === "string" ? { name: value } : value)),
);

const pluralForms = section({
  zero: v.optional(text),
  one: v.optional(text),
  two: v.optional(text),
  few: v.optional(text),
  many: v.optional(text),
  other: text,
});
const label = v.union([text, pluralForms], "must be text, or a group of plural forms with `other`");

export const labels = section(
  Object.fromEntries(
    Object.entries(DEFAULT_LABELS).map(([name, words]) => [
      name,
      setting(isCounting(name) ? label : text, undefined, `In English: ${JSON.stringify(words)}`),
    ]),
  ),
) as v.GenericSchema<Partial<Labels>>;

export const menu = v.array(menuItem, "must be a list of entries with `title` and `url`");

const furtherLanguage = section({
  title: setting(text, undefined, "The name of the blog in this language."),
  description: setting(text, undefined, "One line about it."),
  author: setting(section({ bio: setting(text, undefined, "Your bio in this language.") }), undefined, "The author."),
  menu: setting(menu, undefined, "The header's links."),
  footer: setting(text, undefined, "The footer's Markdown in this language."),
  labels: setting(labels, undefined, "The theme's words, to change."),
});

const tag = v.pipe(
  v.string(),
  v.check((value) => !!toLanguageTag(value), "is not a language tag such as de or pt-BR"),
);

export const languages = v.pipe(
  v.union(
    [v.array(tag), v.record(tag, furtherLanguage)],
    "must be a group of language tags, each with its own settings",
  ),
  v.transform(
    (value): Record<string, v.InferOutput<typeof furtherLanguage>> =>
      Array.isArray(value) ? Object.fromEntries(value.map((each) => [each, {}])) : value,
  ),
);

export const cards = v.pipe(
  v.union(
    [section({ font: setting(text, undefined, "A font file, for the scripts that the built-in one lacks.") }), flag],
    "must be true, false, or a group with `font`",
  ),
  v.transform((value) => (value === true ? { font: undefined } : value)),
);

const fieldValue = v.pipe(v.nullable(v.union([v.string(), v.number(), v.boolean()]), ""), v.transform(String));

export const newsletter = section({
  // It is copied from HTML.
  action: v.pipe(
    text,
    v.transform((value) => value.trim().replaceAll("&amp;", "&")),
    v.check(isWebUrl, "must be the full address that the form is sent to, from https://"),
  ),
  field: setting(text, "email", "The name under which the reader's address is sent."),
  fields: setting(
    v.pipe(
      v.record(v.string(), v.union([fieldValue, v.array(fieldValue)], "must be text or a list of texts"), SECTION),
      v.transform((all) =>
        Object.entries(all).flatMap(([name, values]) => [values].flat().map((value) => ({ name, value }))),
      ),
    ),
    {},
    "Hidden fields that are sent with it. A list sends its name several times.",
  ),
  text: setting(text, undefined, "Markdown above the form."),
});

/** Secrets go there. */
const secureUrl = v.pipe(
  v.string(),
  v.trim(),
  v.check(
    (value) => isWebUrl(value) && /^(https:|http:\/\/(localhost|127[\d.]+|\[::1\])(?![^:/]))/i.test(value),
    "must be an address that starts with https://",
  ),
);

const mastodon = v.pipe(
  text,
  v.transform((value) => value.trim().replace(/^@?(\w+)@([\w.-]+)$/, "https://$2/@$1")),
  v.regex(
    /^[^?#]+\/(@|users\/)[\w.-]+\/?$/,
    "must be the address of your profile, such as https://mastodon.social/@you",
  ),
  secureUrl,
);

const handle = v.pipe(
  v.string(),
  v.transform((value) => value.trim().replace(/^@|^https:\/\/bsky\.app\/profile\/|\/$/g, "")),
  v.regex(/^([a-z\d-]+(\.[a-z\d-]+)+|did:\w+:[\w.:%-]+)$/i, "must be a handle such as you.bsky.social"),
  v.transform((value) => (value.startsWith("did:") ? value : value.toLowerCase())),
);

const bluesky = v.pipe(
  v.union(
    [text, section({ handle: text, service: v.optional(text) })],
    "must be a handle, or a group with `handle` and `service`",
  ),
  v.transform((value) => (typeof value === "string" ? { handle: value } : value)),
  section({ handle, service: v.optional(secureUrl, "https://bsky.social") }),
);

export const announce = section({
  mastodon: setting(mastodon, undefined, "The address of your profile. The token is in BLOG_MASTODON_TOKEN."),
  bluesky: setting(
    bluesky,
    undefined,
    "Your handle, or `handle` and `service`. The app password is in BLOG_BLUESKY_PASSWORD.",
  ),
  webmentions: setting(flag, false, "Tell the pages that a post links to."),
});

export const endpoint = v.pipe(
  text,
  v.trim(),
  v.check(isWebUrl, "must be the full address of an endpoint, from https://"),
);

export const podcast = section({
  title: setting(text, undefined, "Default: the blog's."),
  description: setting(text, undefined, "Default: the blog's."),
  image: setting(text, undefined, "A square JPEG or PNG of 1,400 to 3,000 pixels, by its path in static/."),
  category: setting(texts, [] as string[], "One of Apple's, such as Arts > Books, or a list of them."),
  explicit: setting(flag, false, "It is not for children."),
  email: setting(
    v.pipe(text, v.trim(), v.regex(/^[^\s@]+@[^\s@]+$/, "must be an e-mail address")),
    undefined,
    "The owner's address, which directories verify. It is published in the feed.",
  ),
});

export const font = v.pipe(
  text,
  v.regex(
    /^(serif|sans|(?!https?:).+\.(woff2?|[to]tf))$/i,
    "must be serif, sans, or a WOFF2, WOFF, TTF or OTF file in the blog",
  ),
);
