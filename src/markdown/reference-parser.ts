import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import remarkParse from "remark-parse";
import type { PluggableList } from "unified";

/** What the native parser is tested against, and what takes its place where it cannot be used. */
export const referenceParser = (math: boolean): PluggableList => [
  remarkParse,
  [remarkGfm, { singleTilde: false }],
  ...(math ? [remarkMath] : []),
];
