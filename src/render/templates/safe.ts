import { SafeString } from "nunjucks/src/runtime.js";

/** Marks HTML that a template prints without escaping. */
export const safe = (html: string): object => new SafeString(html);
