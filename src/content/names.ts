import { isLitter } from "../base/walk.ts";

export const MARKDOWN_FILE = /\.(md|markdown)$/i;

/** Whether a file or folder of this name under content/ is passed over. */
export const isSkipped = (name: string): boolean => name.startsWith("_") || name.startsWith(".") || isLitter(name);

/** The `de` of `name.de.md`, if that is one of the blog's languages, as it is spelled among them. */
export function suffixOf(source: string, tags: readonly string[]): string | undefined {
  const written = tags.length > 0 && /[^/]\.([\w-]+)\.\w+$/.exec(source)?.[1]?.toLowerCase().replace("_", "-");
  return tags.find((tag) => tag.toLowerCase().replace("_", "-") === written);
}
