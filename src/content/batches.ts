import { memoize } from "../base/values.ts";
import { createMarkdown, type RenderMarkdown } from "../markdown/markdown.ts";
import type { MarkdownSettings } from "../markdown/settings.ts";
import { type ParsedFile, parseFile } from "./parse-file.ts";

export interface Job {
  root: string;
  sources: string[];
  settings: MarkdownSettings;
  /** The index of the first file that no thread has taken. Shared, so that no thread waits for another. */
  next: Int32Array;
}

export interface Batch {
  start: number;
  files: ParsedFile[];
}

const BATCH_SIZE = 16;

const markdownFor: (settingsJson: string) => RenderMarkdown = memoize((json) => createMarkdown(JSON.parse(json)));

/** Takes files from the job until none is left. Every thread runs this, the main one too. */
export async function* parseBatches({ root, sources, settings, next }: Job): AsyncGenerator<Batch> {
  const renderMarkdown = markdownFor(JSON.stringify(settings));
  for (let start = Atomics.add(next, 0, BATCH_SIZE); start < sources.length; start = Atomics.add(next, 0, BATCH_SIZE)) {
    const files: ParsedFile[] = [];
    for (const source of sources.slice(start, start + BATCH_SIZE)) {
      files.push(await parseFile(root, source, renderMarkdown));
    }
    yield { start, files };
  }
}
