import { SafeString } from "nunjucks/src/runtime.js";

/** Marks HTML that a template prints without escaping. */
export const safe = (html: string): object => new SafeString(html);

/** For JSON.stringify, to which such HTML would be an object. */
export const safeAsText = (_key: string, value: unknown): unknown =>
  value instanceof SafeString ? String(value) : value;
