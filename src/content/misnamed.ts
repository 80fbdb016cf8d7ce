// Other generators tell a translation by its folder, or by any tag in its name. Here that would be a page in the main language.
import { advice, type Diagnostic } from "../base/diagnostics.ts";
import type { Config } from "../config/config.ts";
import { hasLabelsFor } from "../config/labels.ts";
import { toLanguageTag } from "../config/language.ts";

/** Language tags that are more often the ending of a program's file. */
const FILE_ENDINGS = /^(cs|pl|id|sv)$/;

export function adviseOfLanguage(
  source: string,
  prefix: string,
  written: string | undefined,
  config: Config,
  diagnostics: Diagnostic[],
): void {
  if (written || prefix) return;
  const tell = (tag: string, hint: string): unknown =>
    diagnostics.push(
      advice("translation", `This is published in the main language, though its path says \`${tag}\`.`, {
        file: source,
        hint,
      }),
    );

  const folder = config.editions.find(
    (edition) => edition.prefix && new RegExp(`^content(/posts)?${edition.prefix}/`, "i").test(source),
  )?.prefix;
  const [, suffix = ""] = /[^/]\.([a-z]{2}(?:[-_][a-z]{2,4})?)\.\w+$/i.exec(source) ?? [];
  const language = suffix && toLanguageTag(suffix);
  if (folder) {
    const name = source.replace(new RegExp(`${folder}/`, "i"), "/").replace(/\.\w+$/, `.${folder.slice(1)}$&`);
    tell(folder.slice(1), `Name it ${name}.`);
  } else if (
    language &&
    language !== config.language &&
    hasLabelsFor(language) &&
    (config.editions.length > 1 || !FILE_ENDINGS.test(suffix))
  ) {
    tell(
      suffix,
      `Add \`${suffix}\` under \`languages\` in blog.yaml. If it is no translation, write \`language: ${config.language}\` in it.`,
    );
  }
}
