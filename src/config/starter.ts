import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readIfExists } from "../base/files.ts";
import { packageRoot } from "../base/package.ts";

export const SCHEMA_FILE = "blog.schema.json";

/** What a new blog gets beside its blog.yaml. The schema is a copy, so that it is there on every clone. */
export const companionFiles = (): Record<string, string> => ({
  ".gitignore": "public/\n.blog-cache/\nnode_modules/\n.vercel/\n",
  [SCHEMA_FILE]: readFileSync(join(packageRoot, "dist", SCHEMA_FILE), "utf8"),
});

export const isOurSchema = (text: string): boolean => text.includes("Named groups of overrides, chosen with --env.");

/** Lets editors complete and check blog.yaml. */
export const SCHEMA_LINE = `# yaml-language-server: $schema=./${SCHEMA_FILE}\n`;

/** The folder by which Obsidian marks a vault, if the blog is one. */
export const findVault = (root: string): string | undefined =>
  ["content/.obsidian", "content/posts/.obsidian", ".obsidian"].find((folder) => existsSync(join(root, folder)));

/** As Obsidian shows a note: with formulas, and with each line end as a break unless its settings are strict about that. */
function vaultSettings(root: string): string {
  const vault = findVault(root);
  if (!vault) return "";
  const isStrict = /"strictLineBreaks"\s*:\s*true/.test(readIfExists(join(root, vault, "app.json"))?.toString() ?? "");
  return `  obsidian: true\n  math: true\n  breaks: ${!isStrict}\n`;
}

/** The blog.yaml of a new blog. */
export const starterSettings = (root: string): string => `${SCHEMA_LINE}title: My blog
description: Notes and stories

# The blog's public address. Set it before you publish: feeds need it.
# url: https://example.org/

# author:
#   name: Your name
#   avatar: /me.jpg # the file static/me.jpg
#   bio: A few lines about you, in *Markdown*.
#   links:
#     - https://github.com/you
#     - you@example.org

# theme:
#   accent: "#1c5c9e"
#   font: sans # or serif, or a font file such as /my-font.woff2 in static/

# footer: Text under [CC BY 4.0](https://creativecommons.org/licenses/by/4.0/).

# HTML for every page of the live site, such as a visitor counter.
# head: <script async src="https://example.org/count.js"></script>

# A sign-up form under each post.
# newsletter:
#   action: https://buttondown.com/api/emails/embed-subscribe/your-name
#   fields: { embed: 1 }

language: en
timezone: UTC

markdown:
  smartPunctuation: true
  shortcodes: true
  embeds: true
  diagrams: true
  definitionLists: true
  emoji: true
  keepComments: false
${vaultSettings(root)}`;
