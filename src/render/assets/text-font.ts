import { existsSync } from "node:fs";
import { posix } from "node:path";
import { advice } from "../../base/diagnostics.ts";
import { nameHash } from "../../base/hash.ts";
import type { Config } from "../../config/config.ts";
import type { Context } from "../context.ts";
import type { Route } from "../route.ts";

/** Where the file of `theme.font` may lie: it is named from the blog's folder, or by its path on the site. */
export const fontPlaces = ({ theme: { font } }: Config): string[] =>
  font.includes(".") ? ["static", "."].map((folder) => posix.join(folder, posix.join("/", font))) : [];

const FONT_START = /^(wOF[F2]|OTTO|true|ttcf)/;

/** The writer's font, under a name that changes with its bytes. */
export function fontRoute({ config, sources, diagnostics }: Context): Route | undefined {
  const places = fontPlaces(config);
  const file = places.find((each) => existsSync(sources.absolute(each)));
  if (file && FONT_START.test(sources.read(file).toString("latin1", 0, 4).replace("\0\x01\0\0", "true"))) {
    const path = `/fonts/text.${nameHash(sources.hashOf(file), 10)}${posix.extname(file).toLowerCase()}`;
    return { ...sources.copyRoute(path, file), isImmutable: true };
  }
  if (places.length > 0)
    diagnostics.push(
      advice(
        "settings",
        `The font ${config.theme.font} is ${file ? "no font file" : "missing"}, so the usual one is used.`,
        {
          ...config.locate("theme", "font"),
          hint: file ? "Download it again." : `Put it at ${places[0]}.`,
        },
      ),
    );
  return undefined;
}
