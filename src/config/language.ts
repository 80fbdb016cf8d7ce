import { memoize } from "../base/values.ts";

/** The canonical BCP 47 form of `en_GB` or `pt-br`; undefined if it is no language tag. */
export function toLanguageTag(written: string): string | undefined {
  // As written, where Intl would make `fil` of `tl`.
  if (/^[a-z]{2}$/.test(written)) return written;
  if (!/^[a-z]{2,3}([-_]|$)/i.test(written)) return undefined;
  try {
    return Intl.getCanonicalLocales(written.replaceAll("_", "-"))[0];
  } catch {
    return undefined;
  }
}

const RIGHT_TO_LEFT_SCRIPTS = /^(Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg)$/;

export const directionOf: (language: string) => "ltr" | "rtl" = memoize((language) =>
  RIGHT_TO_LEFT_SCRIPTS.test(new Intl.Locale(language).maximize().script ?? "") ? "rtl" : "ltr",
);
