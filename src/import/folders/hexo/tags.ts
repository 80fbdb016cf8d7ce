// The tags that come with Hexo.
import { posix } from "node:path";
import { encodePath } from "../../../base/paths.ts";
import { escapeMarkdown } from "../../../content/new-post.ts";
import { fence } from "../../markup.ts";
import type { Source } from "../../source.ts";
import type { OwnTag } from "../../syntax/tags.ts";
import { type Placed, withoutExtension } from "../reading.ts";
import { type Settings, textAt } from "../values.ts";

export function ownTags(source: Source, top: string, config: Settings, documents: Placed[]): OwnTag {
  return (name, [first = "", ...words]) => {
    const label = escapeMarkdown(words.filter((word) => !/^(true|false)$/.test(word)).join(" "));
    const [slug = "", anchor] = first.split("#");
    const post = name.startsWith("post_")
      ? documents.find(({ file, fields }) => withoutExtension(file).endsWith(slug) || fields.title === slug)
      : undefined;
    const address = post?.path && encodePath(post.path) + (anchor ? `#${anchor}` : "");
    const all = [first, ...words];
    const at = all.findIndex((word) => /\.\w+$|\//.test(word));
    if (name === "asset_path") return encodePath(first);
    if (/^(asset_img|img)$/.test(name) && at !== -1)
      return `![${escapeMarkdown(
        all
          .slice(at + 1)
          .filter((word) => !/^\d+$/.test(word))
          .join(" "),
      )}](${name === "img" ? all[at] : encodePath(all[at] ?? "")})`;
    if (name === "asset_link") return `[${label || escapeMarkdown(first)}](${encodePath(first)})`;
    if (name === "post_link" && address) return `[${label || escapeMarkdown(post.fields.title ?? first)}](${address})`;
    if (name === "link" && at > 0 && at === all.findLastIndex((word) => /\//.test(word)))
      return `[${escapeMarkdown(all.slice(0, at).join(" "))}](${all[at]})`;
    const code =
      name === "include_code" ? posix.join(top, textAt(config, "code_dir") ?? "downloads/code", all.at(-1) ?? "") : "";
    if (source.has(code)) return fence(source.read(code), posix.extname(code).slice(1));
    return name === "post_path" ? address : undefined;
  };
}
