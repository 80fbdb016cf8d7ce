import { expect, test } from "vitest";
import { addSettings } from "../../src/config/edit.ts";

test.each([
  ["# Mine\ntitle: A", "# Mine\ntitle: A\nfeed:\n  limit: 5\n", []],
  ["feed: # Mine\n    full: false\n", "feed: # Mine\n    limit: 5\n    full: false\n", []],
  ["feed: {full: false}\n", 'feed: {"limit": 5, full: false}\n', []],
  ["feed:\ntitle: A\n", "feed:\n  limit: 5\ntitle: A\n", []],
  ["feed:\n  limit: 9\n", "feed:\n  limit: 9\n", ["feed.limit"]],
])("a setting is added to %j", (before, text, kept) => {
  expect(addSettings(before, { feed: { limit: 5 } })).toEqual({ text, kept });
});
