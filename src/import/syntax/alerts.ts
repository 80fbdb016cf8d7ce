import { outsideCode } from "../markup.ts";
import { toneOf } from "../shortcodes/arguments.ts";

/** Themes know many more kinds of `> [!KIND]` than our five. Each becomes the nearest, with its own name as the title. */
export const withOurAlerts = (markdown: string): string =>
  outsideCode(markdown, (prose) =>
    prose.replace(/^([ \t]*>[ >]*)\[!(\w+)\]([+-]?)[ \t]*(.*)/gm, (match, margin, kind: string, fold, title) => {
      const tone = toneOf(kind) ?? "note";
      const name = kind.toLowerCase().replace(/^./, (letter) => letter.toUpperCase());
      return tone === kind.toLowerCase() ? match : `${margin}[!${tone.toUpperCase()}]${fold} ${title || name}`;
    }),
  );
