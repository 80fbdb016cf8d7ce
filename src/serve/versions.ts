import { join } from "node:path";
import { hash } from "../base/hash.ts";
import type { Plan } from "../build/plan.ts";
import { changeMark } from "../cache/stamp.ts";
import { fontPlaces } from "../render/assets/text-font.ts";
import { listTemplates } from "../render/templates/files.ts";

/**
 * What a tab compares to learn whether it is behind. They come from the sources, not from a count of events, so they
 * hold across a restart, and a save that changes nothing reloads nothing.
 */
export interface Versions {
  /** Everything but style sheets. */
  page: string;
  style: string;
}

const STYLE_FILE = /\.(css|css\.map|s[ac]ss|less|styl)$/i;

export function versionsOf({ root, config, plugins, site, links, sources, data }: Plan): Versions {
  const files = [
    ...sources.statics.values(),
    ...fontPlaces(config),
    ...links.attachments.map(({ file }) => file),
    ...[...listTemplates(root, [])].map((name) => `templates/${name}`),
  ];
  const marks = (isStyle: boolean): string =>
    files
      .filter((file) => STYLE_FILE.test(file) === isStyle)
      .map((file) => file + changeMark(join(root, file)))
      .join();
  const entries = site.entries.map((entry) => entry.ref + entry.headHash + entry.body[2]).join();
  return {
    page: hash(
      JSON.stringify([config, data, site.nextDue, plugins.blog.map(({ version }) => version)]) + entries + marks(false),
    ),
    style: hash(marks(true)),
  };
}
