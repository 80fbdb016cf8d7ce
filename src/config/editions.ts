// An edition is the blog in one language: the main one at the root, and each further one under its tag.
import { deepFreeze, memoize } from "../base/values.ts";
import { type Labels, labelsIn, type Wording } from "./labels.ts";
import { toLanguageTag } from "./language.ts";
import type { Settings } from "./schema.ts";

/** The settings that differ between editions. */
export interface EditionSettings extends Pick<Settings, "language" | "title" | "description" | "menu" | "footer"> {
  /** What its paths start with: empty, or such as `/de`. */
  prefix: string;
  labels: Labels;
  /** `author.bio`, in this language if it is given in that. */
  bio?: string;
}

/** The main language first. `wordings` are for posts in a language that has no edition. */
export function editionsOf(settings: Settings): {
  editions: [EditionSettings, ...EditionSettings[]];
  wordings: Wording[];
} {
  const { title, description, menu, footer, language, labels } = settings;
  const bio = settings.author && "bio" in settings.author ? settings.author.bio : undefined;
  const given = Object.entries(settings.languages).map(([tag, { author, ...own }]) => ({
    bio: author?.bio ?? bio,
    title,
    description,
    footer,
    labels: {},
    ...own,
    prefix: `/${tag}`,
    language: toLanguageTag(tag) ?? tag,
  }));
  // People who come from other generators list the main language too.
  const { author: againAuthor, ...again } =
    settings.languages[given.find((each) => each.language === language)?.prefix.slice(1) ?? ""] ?? {};
  const all = [
    {
      title,
      description,
      menu,
      footer,
      ...again,
      bio: againAuthor?.bio ?? bio,
      labels: { ...labels, ...again.labels },
      prefix: "",
      language,
    },
    ...given.filter((each) => each.language !== language),
  ];
  const wordings = all.map((each) => ({ language: each.language, labels: each.labels }));
  const editions = all.map((each) => ({ menu: undefined, ...each, labels: labelsIn(each.language, wordings) }));
  return { editions: editions as [EditionSettings], wordings };
}

/** Gives the settings as the edition with a prefix has them. */
export const settingsByPrefix = <T extends EditionSettings & { editions: EditionSettings[] }>(
  config: T,
): ((prefix: string) => T) =>
  memoize((prefix) => deepFreeze({ ...config, ...config.editions.find((edition) => edition.prefix === prefix) }));
