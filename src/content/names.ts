import { isLitter } from "../base/walk.ts";

export const MARKDOWN_FILE = /\.(md|markdown)$/i;

/** Whether a file or folder of this name under content/ is passed over. */
export const isSkipped = (name: string): boolean => name.startsWith("_") || name.startsWith(".") || isLitter(name);
