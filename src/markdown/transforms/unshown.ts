// What another program would run or play, and what is only code, a link or a broken picture here.
import { splitUrl } from "../../base/paths.ts";
import { playerFor } from "../../base/players.ts";
import { asWritten } from "../markers.ts";
import { advise, type PostState } from "../post-state.ts";
import { eachElement } from "../tree.ts";
import { listingIn } from "./code-blocks.ts";
import type { Transform } from "./transform.ts";

const RUN_BY_OBSIDIAN = /^(query|base|dataview(js)?|tasks|chart|button|ad-\w+)$/;
const POST_ELSEWHERE = /^https?:\/\/(www\.)?(twitter|x)\.com\/\w+\/status\//;

function remedyForFence(language: string, { obsidian, diagrams, math }: PostState["settings"]): string | undefined {
  if (language === "mermaid" && !diagrams)
    return "To have it drawn, set `diagrams: true` under `markdown` in blog.yaml.";
  if (language === "math" && !math) return "For a formula, write `math: true` in the post's front matter.";
  return obsidian && RUN_BY_OBSIDIAN.test(language)
    ? "Only Obsidian can run it. Write out its result, or put it in a %%comment%%."
    : undefined;
}

export const adviseOfUnshown: Transform = (tree, post) => {
  eachElement(tree, /^(pre|img|a)$/, (node) => {
    const url = String(node.properties.src ?? node.properties.href);
    const line = node.position?.start.line;
    if (node.tagName === "pre") {
      const [language = ""] = listingIn(node)?.info.split(" ") ?? [];
      const hint = remedyForFence(language, post.settings);
      if (hint)
        advise(
          post,
          language === "math" ? "tex" : "markup",
          `This \`${language}\` block is shown as code.`,
          line,
          hint,
        );
    } else if (node.tagName === "img" && (POST_ELSEWHERE.test(url) || playerFor(url))) {
      const hint = playerFor(url)
        ? "For a player, put it in a paragraph of its own and set `embeds: true` under `markdown`."
        : "Link to it, or quote it.";
      advise(post, "markup", `${url} is a page, so it cannot be shown as a picture.`, line, hint);
    } else if (node.properties.dataEmbedNote && /\.(canvas|base)$/i.test(splitUrl(url)[0])) {
      const message = `Only Obsidian can show ${asWritten(url)}, so it is a link to that file.`;
      advise(post, "embed", message, line, "Export it as a picture, and embed that.");
    }
  });
};
