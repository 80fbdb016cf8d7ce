import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import type { PluggableList } from "unified";

/** What the native parser is tested against, and what takes its place where it cannot be used. */
export const referenceParser: PluggableList = [remarkParse, [remarkGfm, { singleTilde: false }]];
