import type { PluggableList } from "unified";

/** What the native parser is tested against, and what takes its place where it cannot be used. Loaded only then. */
export const referenceParser = (math: boolean): PluggableList => [
  require("remark-parse").default,
  [require("remark-gfm").default, { singleTilde: false }],
  ...(math ? [require("remark-math").default] : []),
];
