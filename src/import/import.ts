import { existsSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import { type Diagnostic, explain, fail, isError, SiteError, warning } from "../base/diagnostics.ts";
import { realPath } from "../base/files.ts";
import { isInside, isWebUrl } from "../base/paths.ts";
import type { Progress } from "../base/progress.ts";
import { openCache } from "../cache/cache.ts";
import { type Config, loadConfig } from "../config/config.ts";
import { loadContent } from "../content/content.ts";
import type { Entry } from "../content/entry.ts";
import { formatPost } from "../content/new-post.ts";
import { markdownSettings } from "../markdown/settings.ts";
import { readDocument } from "../web/encoding.ts";
import { openDocument } from "../web/open.ts";
import { commonest, patternOf } from "./addresses.ts";
import { importOpml } from "./blogroll.ts";
import { imageDownloader, noteRemoteImages } from "./downloads.ts";
import { readFeed } from "./feed.ts";
import { readFolder } from "./folders/folder.ts";
import { createPlacement } from "./placement.ts";
import { withoutEmpty, writeSettings } from "./settings.ts";
import { openSiteWriter } from "./site-writer.ts";
import type { OldBlog } from "./types.ts";
import { readWordPress } from "./wordpress/wordpress.ts";

export interface ImportOptions {
  root: string;
  dryRun?: boolean;
  download?: boolean;
  onProgress?: Progress;
}

export interface ImportResult {
  /** Words such as "a WordPress export". Undefined if the import failed. */
  kind?: string;
  /** By singular noun. */
  counts: Record<string, number>;
  /** Entries that the site had already. */
  known: number;
  written: string[];
  /** The warnings are the report of what was not converted. */
  diagnostics: Diagnostic[];
}

export async function importBlog(source: string, options: ImportOptions): Promise<ImportResult> {
  const result: ImportResult = { counts: {}, known: 0, written: [], diagnostics: [] };
  const { root, dryRun = false } = options;
  try {
    const isFetched = isWebUrl(source);
    if (!isFetched && !existsSync(source))
      fail("import", "There is no such file or folder.", {
        hint: "Give an export, a feed, an OPML file or a blog's folder.",
      });
    const isFolder = !isFetched && statSync(source).isDirectory();
    if (isFolder && isInside(realPath(resolve(source)), realPath(root))) {
      fail("import", "The new blog would be written into the old one.", { hint: "Name another folder with --root." });
    }
    const fetched = isFetched ? await openDocument(source) : undefined;
    const [start = ""] = isFolder
      ? []
      : fetched
        ? [fetched.text]
        : readDocument(source, (note) => result.diagnostics.push(warning("import", note, { file: source })));

    if (/<opml[\s>]/.test(start.slice(0, 4096))) {
      const { added, known } = importOpml(
        root,
        source,
        (fetched ?? (await openDocument(source))).text,
        dryRun,
        result.diagnostics,
      );
      return { ...result, kind: "a list of feeds", counts: { blog: added }, known };
    }
    const isWordPress = /wordpress\.org\/export\/|<wp:wxr_version/.test(start.slice(0, 16_384));
    if (isWordPress && fetched)
      fail("import", "A WordPress export is read from a file.", { hint: "Download it first." });
    const blog = isFolder
      ? readFolder(source)
      : isWordPress
        ? readWordPress(source)
        : await readFeed(source, fetched ?? (await openDocument(source)));
    await takeIn(blog, options, result);
    result.kind = blog.kind;
  } catch (thrown) {
    result.diagnostics.push(...explain(thrown, source));
  }
  return result;
}

/** A file with errors could be one that an earlier run wrote, which would then come in twice. */
async function existingEntries(root: string, config: Config): Promise<Entry[]> {
  const cache = openCache(undefined);
  const problems: Diagnostic[] = [];
  try {
    const { entries } = await loadContent(root, config, markdownSettings(config, []), Date.now(), cache, problems);
    if (problems.some(isError)) throw new SiteError(problems.filter(isError));
    return entries;
  } finally {
    cache.close();
  }
}

async function takeIn(
  blog: OldBlog,
  { root, dryRun = false, download, onProgress }: ImportOptions,
  result: ImportResult,
): Promise<void> {
  const config = loadConfig(root, {}, []);
  const writer = openSiteWriter(root, dryRun);
  const placement = createPlacement(await existingEntries(root, config), writer);
  const bringImagesIn = imageDownloader(blog.settings.url, writer);
  const counts = { post: 0, page: 0, draft: 0, comment: 0, "other file": 0 };
  const patterns: (string | undefined)[] = [];
  Object.assign(result, { counts, written: writer.written });

  function copy(file: string, from: string): void {
    if (writer.copy(file, from) === "other")
      blog.notes.push([from, `It was not copied: ${file} is there already, and differs.`]);
  }

  for (const entry of blog.entries) {
    const file = placement.place(entry);
    if (!file) {
      result.known++;
      continue;
    }
    if (!download) noteRemoteImages(entry, blog.settings.url);
    else if (!dryRun) await bringImagesIn(entry);
    for (const [name, from] of entry.files ?? []) copy(`${posix.dirname(file)}/${name}`, from);
    writer.write(file, formatPost(withoutEmpty(entry.fields), entry.markdown));

    const { draft, comments, permalink } = entry.fields;
    counts[draft ? "draft" : entry.kind]++;
    counts.comment += Array.isArray(comments) ? comments.length : 0;
    if (entry.kind === "post" && permalink) patterns.push(patternOf(permalink));
    for (const note of new Set(entry.notes)) result.diagnostics.push(warning("import", note, { file }));
    onProgress?.("Importing", writer.written.length, 0);
  }
  for (const [file, from] of blog.files) copy(file, from);
  counts["other file"] = writer.written.length - counts.post - counts.page - counts.draft;

  blog.settings.permalink ??= commonest(patterns);
  writeSettings(blog, config, placement.isTaken, writer);
  for (const [file, note] of blog.notes) result.diagnostics.push(warning("import", note, { file }));
}
