import { expect } from "vitest";
import { parseConfig } from "../../src/config/config.ts";
import { createMarkdown } from "../../src/markdown/markdown.ts";
import { markdownSettings } from "../../src/markdown/settings.ts";

/** `markdown` is what blog.yaml holds under that key. */
export const renderersFor = (markdown = "", more = "") =>
  ["native", "remark"].map((parser) =>
    createMarkdown(markdownSettings(parseConfig(`markdown: {parser: ${parser}, ${markdown}}\n${more}`, {}, []), [])),
  );

/** Renders with both parsers, which must agree. */
export function onBothParsers(markdown = "", more = "") {
  const renderers = renderersFor(markdown, more);
  return async (text) => {
    const [native, reference] = await Promise.all(renderers.map((render) => render(text, { title: "T" })));
    expect(native, text).toEqual(reference);
    return { ...native.body, warnings: native.warnings, links: native.links };
  };
}
