// Writes what an importer found into the new blog.
import { join, posix } from "node:path";
import { decodeText } from "../base/decode.ts";
import { type Diagnostic, error, isError, SiteError, warning } from "../base/diagnostics.ts";
import { readIfExists } from "../base/files.ts";
import type { Cache } from "../cache/cache.ts";
import { CONFIG_FILE, type Config, parseConfig } from "../config/config.ts";
import { companionFiles } from "../config/starter.ts";
import { loadContent } from "../content/content.ts";
import type { Entry } from "../content/entry.ts";
import { formatPost } from "../content/new-post.ts";
import { markdownSettings } from "../markdown/settings.ts";
import { commonest, patternOf } from "./addresses.ts";
import { imageDownloader, noteRemoteImages } from "./downloads.ts";
import { createPlacement } from "./placement.ts";
import { keepable, rehearse } from "./rehearsal.ts";
import { withoutEmpty, withSettings } from "./settings.ts";
import { openSiteWriter, type SiteWriter } from "./site-writer.ts";
import type { ImportOptions, ImportResult, Note, OldBlog } from "./types.ts";

/** A file with errors could be one that an earlier run wrote, which would then come in twice. */
async function existingEntries(root: string, config: Config, cache: Cache): Promise<Entry[]> {
  const problems: Diagnostic[] = [];
  const { entries } = await loadContent(root, config, markdownSettings(config, []), Date.now(), cache, problems);
  if (problems.some(isError)) throw new SiteError(problems.filter(isError));
  return entries;
}

const asWarnings = (notes: Note[]): Diagnostic[] => notes.map(([file, note]) => warning("import", note, { file }));

function copy(blog: OldBlog, writer: SiteWriter, file: string, from: string): void {
  if (writer.copy(file, from) === "other")
    blog.notes.push([from, `It was not copied: ${file} is there already, and differs.`]);
}

/** Returns whether any of them, new or known, is a post. */
async function writeEntries(
  blog: OldBlog,
  existing: Entry[],
  writer: SiteWriter,
  options: ImportOptions,
  result: ImportResult,
): Promise<boolean> {
  const { dryRun, download, onProgress } = options;
  const placement = createPlacement(existing, writer);
  const withCopies = imageDownloader(blog.settings.url, writer);
  const counts = { post: 0, page: 0, draft: 0, comment: 0 };
  const patterns: (string | undefined)[] = [];
  let hasPosts = false;
  result.counts = counts;

  for (const entry of blog.entries) {
    const { file, isKnown } = placement.place(entry);
    const notes = isKnown ? [] : entry.notes;
    hasPosts ||= entry.kind === "post" || !!entry.fields.draft;
    if (isKnown) {
      result.known++;
      if (download && !dryRun) await writer.amend(file, (text) => withCopies(text, notes));
    } else {
      const text = formatPost(withoutEmpty(entry.fields), entry.markdown);
      if (!download) noteRemoteImages(text, blog.settings.url, notes);
      for (const [name, from] of entry.files ?? []) copy(blog, writer, `${posix.dirname(file)}/${name}`, from);
      writer.write(file, download && !dryRun ? await withCopies(text, notes) : text);
      const { draft, comments, permalink } = entry.fields;
      counts[draft ? "draft" : entry.kind]++;
      counts.comment += Array.isArray(comments) ? comments.length : 0;
      if (entry.kind === "post" && permalink && !entry.suffix) patterns.push(patternOf(permalink));
    }
    for (const note of new Set(notes)) result.diagnostics.push(warning("import", note, { file }));
    onProgress?.("Importing", writer.written.length, 0);
  }
  blog.settings.permalink ??= commonest(patterns);
  return hasPosts;
}

export async function takeIn(
  blog: OldBlog,
  config: Config,
  cache: Cache,
  options: ImportOptions,
  result: ImportResult,
): Promise<void> {
  const { root, dryRun = false } = options;
  const writer = openSiteWriter(root, dryRun);
  const existing = await existingEntries(root, config, cache);
  result.written = writer.written;
  const hasPosts = await writeEntries(blog, existing, writer, options, result);
  result.lost = asWarnings(blog.lost);
  if (!hasPosts)
    result.diagnostics.push(
      error("import", "No post was found that could be imported.", {
        hint: "Give the folder that holds the blog's settings, or its export or feed.",
      }),
    );
  if (hasPosts || writer.written.length > 0) await writeRest(blog, existing, writer, cache, options, result);
  result.diagnostics.push(...asWarnings(blog.notes));
}

async function writeRest(
  blog: OldBlog,
  existing: Entry[],
  writer: SiteWriter,
  cache: Cache,
  { root, dryRun }: ImportOptions,
  result: ImportResult,
): Promise<void> {
  for (const [file, text] of blog.texts ?? []) if (!writer.has(file)) writer.write(file, text);
  for (const [file, from] of blog.files) if (!file.startsWith("static/")) copy(blog, writer, file, from);

  const hasOwnPosts = existing.some(
    ({ kind, fields, slug }) => kind === "post" && !fields.permalink && !fields.draft && slug !== "hello-world",
  );
  const bytes = readIfExists(join(root, CONFIG_FILE));
  const { feed: _, redirects: __, ...basics } = blog.settings;
  const first = withSettings(bytes && decodeText(bytes, []), basics, root, hasOwnPosts, blog.notes);
  const { files, ...addresses } = await keepable(root, parseConfig(first, {}, []), cache, blog);
  const text = withSettings(first, addresses, root, true, blog.notes);
  for (const [file, from] of files) if (file.startsWith("static/")) copy(blog, writer, file, from);
  const { post = 0, page = 0, draft = 0 } = result.counts;
  result.counts["other file"] = writer.written.length - post - page - draft - writer.amended.length;

  if (bytes) await writer.amend(CONFIG_FILE, () => text);
  else {
    for (const [file, content] of Object.entries({ ...companionFiles(), [CONFIG_FILE]: text }))
      if (!writer.has(file)) writer.write(file, content);
  }
  if (dryRun) return;
  const ofBuild = await rehearse(root, parseConfig(text, {}, []), cache);
  result.diagnostics.push(...ofBuild.filter(isError));
  result.buildWarnings = ofBuild.filter((found) => !isError(found)).length;
}
