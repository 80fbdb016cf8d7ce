import { existsSync } from "node:fs";
import { join } from "node:path";
import { closest } from "fastest-levenshtein";
import * as v from "valibot";
import { decodeText } from "../base/decode.ts";
import {
  advice,
  CODES,
  type Code,
  type Details,
  type Diagnostic,
  error,
  fail,
  SiteError,
  warning,
} from "../base/diagnostics.ts";
import { readIfExists } from "../base/files.ts";
import { lineOfKey, lineOfText } from "../base/lines.ts";
import { isWebUrl } from "../base/paths.ts";
import { deepFreeze, isRecord, own } from "../base/values.ts";
import { parseYaml } from "../base/yaml.ts";
import { type EditionSettings, editionsOf } from "./editions.ts";
import { tidyKeys, type UnknownKey } from "./keys.ts";
import { SECTION } from "./kinds.ts";
import type { Wording } from "./labels.ts";
import { type Settings, settingsSchema } from "./schema.ts";

export const CONFIG_FILE = "blog.yaml";
const PLACEHOLDER_URL = "https://example.invalid/";

export interface Config
  extends Omit<Settings, "url" | "environments" | "languages" | keyof EditionSettings>,
    EditionSettings {
  /** The main one first. Its settings are this object's too, unless it was made for another. */
  editions: EditionSettings[];
  wordings: Wording[];
  /** The home page's absolute address, ending in `/`. */
  url: string;
  /** `url`, and the one in blog.yaml where that was overridden. A link to either is a link within the blog. */
  homes: string[];
  /** Scheme and host. */
  origin: string;
  /** The sub-path, percent-encoded and without a closing slash; empty at the root of a host. */
  base: string;
  /** True until the user sets `url`. */
  hasPlaceholderUrl: boolean;
  /** A trial deploy at another address, which search engines are to leave alone. */
  isPreview: boolean;
  /** Neither that nor `serve`. */
  isLive: boolean;
  /** Where a setting stands in blog.yaml, for messages. */
  locate(...keys: string[]): Details;
  /** The same for a value. */
  locateText(value: string): Details;
}

export interface Overrides {
  env?: string;
  url?: string;
  isPreview?: boolean;
  isServed?: boolean;
}

/** Reads blog.yaml. Warnings are added to `diagnostics`; errors are thrown. */
export function loadConfig(root: string, overrides: Overrides, diagnostics: Diagnostic[]): Config {
  const bytes = readIfExists(join(root, CONFIG_FILE));
  if (!bytes && existsSync(join(root, "blog.yml"))) {
    fail("settings", `Settings are read from ${CONFIG_FILE} only.`, {
      file: "blog.yml",
      hint: `Rename it to ${CONFIG_FILE}.`,
    });
  }
  return parseConfig(bytes ? decodeText(bytes, diagnostics, CONFIG_FILE, "en") : "", overrides, diagnostics);
}

export function parseConfig(text: string, overrides: Overrides, diagnostics: Diagnostic[]): Config {
  const locate = (...keys: string[]): Details => ({ file: CONFIG_FILE, line: lineOfKey(text, keys) });
  const locateText = (value: string): Details => ({ file: CONFIG_FILE, line: lineOfText(text, value) });
  const written = parseYaml(text, { file: CONFIG_FILE }) ?? {};
  if (!isRecord(written)) {
    fail("settings", "Settings must be `key: value` lines.", {
      file: CONFIG_FILE,
      line: 1,
      hint: "For example: title: My blog",
    });
  }

  const unknown: UnknownKey[] = [];
  const tidy = (value: unknown, keys: string[]): Record<string, unknown> =>
    tidyKeys(value ?? {}, settingsSchema, keys, unknown) as Record<string, unknown>;
  const shared = tidy(withSectionsAsGroup(written), []);
  const environments = Object.fromEntries(
    Object.entries(isRecord(shared.environments) ? shared.environments : {}).map(([name, value]) => [
      name,
      tidy(value, ["environments", name]),
    ]),
  );
  for (const { keys, nearest, isList } of unknown) {
    const hint = `${nearest ? `Did you mean \`${nearest}\`? ` : ""}Values of your own belong under \`params\`.`;
    const problem = isList ? `${SECTION}, with no dashes` : "is not a setting";
    diagnostics.push(warning("unknown-setting", `\`${keys.join(".")}\` ${problem}.`, { ...locate(...keys), hint }));
  }

  if (shared.theme !== undefined && !isRecord(shared.theme)) {
    // Other generators choose a theme by this key, and a blog.yaml may have come from one.
    const details = { ...locate("theme"), hint: "Remove it, or set `accent`, `font` and `list` under it." };
    diagnostics.push(warning("unknown-setting", "There is one theme, so `theme` names none.", details));
    delete shared.theme;
  }
  const [comment, colour] = /^\s+accent: +(#[\da-f]{3,8})\b/im.exec(text) ?? [];
  if (comment) {
    const details = { ...locate("theme", "accent"), hint: `Put it in quotes: accent: "${colour}"` };
    diagnostics.push(advice("settings", "A # starts a comment in YAML, so `theme.accent` is empty.", details));
  }

  const { env } = overrides;
  const chosen = env === undefined ? {} : (own(environments, env) ?? refuseEnvironment(env, environments));
  const all = merge(merge(shared, chosen), overrides.url ? { url: overrides.url } : {});
  const valid = validated(all, diagnostics, (keys) => {
    if (keys[0] === "url" && overrides.url) return {};
    return env !== undefined && valueAt(chosen, keys) !== undefined
      ? locate("environments", env, ...keys)
      : locate(...keys);
  });

  const { environments: _, languages: __, ...settings } = valid;
  for (const code of settings.mute.filter((each) => !CODES.includes(each as Code))) {
    const hint = `Did you mean \`${closest(code, CODES)}\`? Each message ends in its code, in brackets.`;
    diagnostics.push(advice("settings", `No message has the code \`${code}\`.`, { ...locate("mute"), hint }));
  }
  const [, open] = NEEDS_END_TAG.exec(settings.head?.replace(WITH_END_TAG, "") ?? "") ?? [];
  if (open) {
    const details = { ...locate("head"), hint: `Close it with ${open === "!--" ? "-->" : `</${open}>`}.` };
    diagnostics.push(warning("settings", `\`head\` leaves <${open} open, which hides the whole page.`, details));
  }
  const { editions, wordings } = editionsOf(valid);
  const { origin, pathname } = new URL(settings.url ?? PLACEHOLDER_URL);
  const base = pathname.replace(/\/+$/, "");
  const hasPlaceholderUrl = `${origin}/` === PLACEHOLDER_URL;
  const url = `${origin}${base}/`;
  const homes = [
    ...new Set([url, ...(isWebUrl(String(shared.url)) ? [new URL(String(shared.url)).href.replace(/\/*$/, "/")] : [])]),
  ];
  return deepFreeze({
    ...settings,
    ...editions[0],
    editions,
    wordings,
    url,
    homes,
    origin,
    base,
    hasPlaceholderUrl,
    isPreview: overrides.isPreview ?? false,
    isLive: !overrides.isPreview && !overrides.isServed,
    locate,
    locateText,
  });
}

/** `sections: [til, talks]` is short for sections with no settings. */
const withSectionsAsGroup = ({ sections, ...rest }: Record<string, unknown>): Record<string, unknown> => ({
  ...rest,
  sections:
    Array.isArray(sections) && !sections.some(isRecord)
      ? Object.fromEntries(sections.map((name) => [name, {}]))
      : (sections ?? null),
});

const WITH_END_TAG = /<!--.*?-->|<(script|style|noscript|template|title)(?=[\s/>]).*?<\/\1\s*>/gis;
const NEEDS_END_TAG = /<(!--|(?:script|style|noscript|template|title)(?=[\s/>]))/i;

/** A blog may have had such a key, in another shape, before it was a setting. That was a warning, and stays one. */
const LATER_SETTINGS = new RegExp(
  `^(${[
    "head|newsletter|announce|webmentions|taxonomies|notes|links|theme\\.font",
    "podcast(\\.email)?",
    "sections(\\.[^.]+){0,2}",
    "(languages\\.[^.]+\\.)?footer",
  ].join("|")})(?=\\.|$)`,
);

function validated(written: unknown, diagnostics: Diagnostic[], locate: (keys: string[]) => Details): Settings {
  const result = v.safeParse(settingsSchema, written);
  if (result.success) return result.output;
  const problems = result.issues.map((issue) => {
    const keys = issue.path?.map((step) => String(step.key)) ?? [];
    const problem = issue.input === undefined && issue.type === "object" ? "is missing" : issue.message;
    return {
      message: `\`${keys.join(".")}\` ${problem}.`,
      where: locate(keys),
      // A name of the writer's may have a dot in it.
      later: keys.slice(
        0,
        LATER_SETTINGS.exec(keys.map((key) => key.replaceAll(".", "_")).join("."))?.[0].split(".").length ?? 0,
      ),
    };
  });
  const errors = problems.filter(({ later }) => later.length === 0);
  if (errors.length > 0) throw new SiteError(errors.map(({ message, where }) => error("settings", message, where)));
  const rest = structuredClone(written);
  for (const { message, where, later } of problems) {
    const hint = `Until that is mended, \`${later.join(".")}\` has no effect.`;
    diagnostics.push(warning("settings", message, { ...where, hint }));
    Reflect.deleteProperty(valueAt(rest, later.slice(0, -1)) ?? {}, later.at(-1) as string);
  }
  return validated(rest, diagnostics, locate);
}

function refuseEnvironment(name: string, environments: object): never {
  const names = Object.keys(environments);
  return fail("settings", `There is no environment "${name}".`, {
    file: CONFIG_FILE,
    hint: names.length > 0 ? `Choose one of: ${names.join(", ")}.` : "Add it under `environments`.",
  });
}

const valueAt = (value: unknown, keys: string[]): unknown =>
  keys.reduce((inner, key) => (inner as Record<string, unknown> | undefined)?.[key], value);

/** Groups merge key by key; lists and single values are replaced. */
function merge(base: unknown, override: unknown): unknown {
  if (!isRecord(base) || !isRecord(override)) return override;
  const merged = Object.entries(override).map(([key, value]) => [key, merge(own(base, key), value)]);
  return { ...base, ...Object.fromEntries(merged) };
}
