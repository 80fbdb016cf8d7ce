import { nameInUrl } from "../markers.ts";
import { eachElement } from "../tree.ts";
import type { Transform } from "./transform.ts";

/** Only a #tag that has come this far counts: one in a footnote that is not shown would give that away. */
export const collectTags: Transform = (tree, { settings, tags }) => {
  if (!settings.obsidian) return;
  eachElement(tree, /^a$/, ({ properties }) => {
    const named = nameInUrl(String(properties.href));
    if (named?.kind === "tag") tags.push(named.name);
  });
};
