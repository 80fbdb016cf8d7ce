import { readFileSync, statSync } from "node:fs";
import { decodeText } from "../base/decode.ts";
import { type Diagnostic, explain, fail, isError } from "../base/diagnostics.ts";
import { hash } from "../base/hash.ts";
import { textOfHtml } from "../base/html-text.ts";
import { lineAt } from "../base/lines.ts";
import { memoize } from "../base/values.ts";
import { stampOf } from "../cache/stamp.ts";
import { toLanguageTag } from "../config/language.ts";
import { createMarkdown, type RenderMarkdown } from "../markdown/markdown.ts";
import type { PostState } from "../markdown/post-state.ts";
import type { MarkdownSettings } from "../markdown/settings.ts";
import type { Link } from "../markdown/transforms/links.ts";
import type { DoPiece } from "../threads/threads.ts";
import { type Fields, readFields } from "./fields.ts";
import { splitFrontMatter } from "./front-matter.ts";
import { shownMatter } from "./hidden.ts";
import { suffixOf } from "./names.ts";
import { encodeBody } from "./stored-body.ts";
import { firstWords, titleAsText, withFormulas } from "./titles.ts";

/** What a Markdown file says. Without plugins it depends on the bytes alone, so it outlives a rename or a new permalink pattern. */
export interface Document {
  fields: Fields;
  /** Changes when the front matter or the title does. */
  headHash: string;
  links: Link[];
  /** It has shortcodes or embedded notes, so what its page says is known only once those are in. */
  hasInserts?: boolean;
  /** With inserts: what is found in the finished text has lines, which any change to the file may move. */
  fileHash?: string;
  calls?: PostState["calls"];
}

export interface ParsedFile {
  /** Undefined if the file is gone. */
  stamp: string | undefined;
  fileHash: string;
  /** Without `file`, which the bytes do not know. */
  diagnostics: Diagnostic[];
  /** Missing when the file has errors. */
  content?: { document: Document; body: string; sections: string };
}

const MOST_MEGABYTES = 10;

export interface ParseOrder {
  root: string;
  sources: string[];
  settings: MarkdownSettings;
}

const markdownFor: (settingsJson: string) => RenderMarkdown = memoize((json) => createMarkdown(JSON.parse(json)));

export function fileParser({ root, sources, settings }: ParseOrder): DoPiece<ParsedFile> {
  const renderMarkdown = markdownFor(JSON.stringify(settings));
  return (index) => parseFile(root, sources[index] ?? "", settings, renderMarkdown);
}

/** Where text is needed, a formula is spelled as one would type it. */
async function readFormulas(fields: Fields): Promise<void> {
  fields.titleHtml = await withFormulas(fields.title ?? "");
  if (fields.titleHtml) fields.title = textOfHtml(fields.titleHtml);
  const description = await withFormulas(fields.description ?? "");
  if (description) fields.description = textOfHtml(description);
}

/** Only plugins get to know where the file is. */
async function parseFile(
  root: string,
  source: string,
  { language, suffixes, obsidian, math, taxonomies }: MarkdownSettings,
  renderMarkdown: RenderMarkdown,
): Promise<ParsedFile> {
  const path = `${root}/${source}`;
  const diagnostics: Diagnostic[] = [];
  const stamp = stampOf(path);
  let fileHash = "";
  if (stamp === undefined) return { stamp, fileHash, diagnostics };
  let linesAbove = 0;
  const inFile = (found: Diagnostic): Diagnostic => ({ ...found, line: found.line && found.line + linesAbove });
  try {
    if (statSync(path).size > MOST_MEGABYTES * 1024 * 1024) {
      fail("too-large", `This file is larger than ${MOST_MEGABYTES} MB.`, {
        hint: "Split it, or move embedded images and data into files beside it.",
      });
    }
    const bytes = readFileSync(path);
    fileHash = hash(bytes);
    const named = toLanguageTag(suffixOf(source, suffixes) ?? "");
    const text = decodeText(bytes, diagnostics, undefined, named ?? language);
    const matter = splitFrontMatter(text);
    const fields = readFields(matter, diagnostics, obsidian, taxonomies);
    if (named) fields.language ??= named;
    if (diagnostics.some(isError)) return { stamp, fileHash, diagnostics };

    linesAbove = lineAt(matter.head, matter.head.length) - 1;
    if (fields.math ?? math) await readFormulas(fields);
    const post = { ...fields, title: fields.title && titleAsText(fields.title) };
    const rendered = await renderMarkdown(matter.body, post, () => ({
      cwd: root,
      path,
      data: {
        get matter() {
          return structuredClone(shownMatter(matter, !!obsidian, []).typed());
        },
      },
    }));
    const { body, heading, titleHtml, tags, links, calls, hasInserts, warnings } = rendered;
    for (const found of warnings) diagnostics.push(inFile(found));
    fields.title ??= heading;
    fields.titleHtml ??= titleHtml;
    fields.coverCaptionHtml = rendered.captionHtml;
    if (fields.firstWords !== undefined)
      fields.firstWords = heading
        ? undefined
        : firstWords(body.description || textOfHtml(body.summary, { omit: /^blog-shortcode$/ }));
    if (tags.length > 0) fields.tags = [...new Set([...(fields.tags ?? []), ...tags])];
    const document: Document = {
      fields,
      headHash: hash(`${matter.head}${heading}${titleHtml}${tags}${fields.firstWords}${named}`),
      links: links.map((link) => ({ ...link, line: link.line + linesAbove })),
      ...(hasInserts && {
        hasInserts,
        fileHash,
        calls: calls.map((call) => ({ ...call, line: call.line + linesAbove })),
      }),
    };
    return {
      stamp,
      fileHash,
      diagnostics,
      content: { document, body: encodeBody(body), sections: JSON.stringify(rendered.sections) },
    };
  } catch (thrown) {
    return { stamp, fileHash, diagnostics: [...diagnostics, ...explain(thrown, path).map(inFile)] };
  }
}
