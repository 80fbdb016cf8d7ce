// Writes what an importer found into the new blog.
import { join, posix } from "node:path";
import { nameToEmoji } from "gemoji";
import { decodeText } from "../base/decode.ts";
import { type Diagnostic, error, isError, SiteError, warning } from "../base/diagnostics.ts";
import { readIfExists } from "../base/files.ts";
import { decodePath } from "../base/paths.ts";
import { withPlan } from "../build/plan.ts";
import type { Cache } from "../cache/cache.ts";
import { CONFIG_FILE, type Config, parseConfig } from "../config/config.ts";
import { companionFiles } from "../config/starter.ts";
import { loadContent } from "../content/content.ts";
import type { Entry } from "../content/entry.ts";
import { formatPost } from "../content/new-post.ts";
import { markdownSettings } from "../markdown/settings.ts";
import { commonest, patternOf } from "./addresses.ts";
import { imageDownloader, noteRemoteImages } from "./downloads.ts";
import { keepable } from "./keepable.ts";
import { hasSureFormula, proseOf } from "./markup.ts";
import { createPlacement } from "./placement.ts";
import { rehearse } from "./rehearsal.ts";
import { withoutEmpty, withSettings } from "./settings.ts";
import { openSiteWriter, type SiteWriter } from "./site-writer.ts";
import type { ImportOptions, ImportResult, Incoming, Note, OldBlog, Original } from "./types.ts";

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

/** One import, as its steps share it. */
interface Intake {
  blog: OldBlog;
  existing: Entry[];
  /** The files among those that hold a post of the old blog. */
  known: Set<string>;
  writer: SiteWriter;
  options: ImportOptions;
  result: ImportResult;
  /** What each new file held. */
  originals: Map<string, Original>;
  /** The folder of each post that has one, by the path at which its files are published. */
  bundles: Map<string, string>;
}

const folderOfPage = (path: string): string => decodePath(path).replace(/(\.html?|\/)?$/i, "/");

/** Turns on what a post surely needs, whatever the old settings were. */
function provideFor({ markdown, fields }: Incoming, { settings }: OldBlog): void {
  const prose = proseOf(markdown);
  if (!settings.markdown?.math && hasSureFormula(prose)) fields.math ??= true;
  if (prose.match(/(?<=(?<!\S):)[\w+-]+(?=:(?!\S))/g)?.some((name) => Object.hasOwn(nameToEmoji, name)))
    settings.markdown = { ...settings.markdown, emoji: true };
  if (/^[ \t>]*(```+|~~~+) ?mermaid\b/m.test(markdown)) settings.markdown = { ...settings.markdown, diagrams: true };
}

/** A note's title is the empty text. */
const frontMatterOf = ({ fields }: Incoming): Record<string, unknown> => ({
  ...(fields.title === "" && { title: "" }),
  ...withoutEmpty(fields),
});

/** Returns whether any of them, new or known, is a post. */
async function writeEntries(intake: Intake): Promise<boolean> {
  const { blog, existing, known, writer, options, result, originals, bundles } = intake;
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
    // Also by those that an earlier run brought in, since it may have been cut off before the settings.
    provideFor(entry, blog);
    const { draft, comments, permalink } = entry.fields;
    if (entry.kind === "post" && permalink && !entry.suffix) patterns.push(patternOf(permalink));
    if (isKnown) {
      result.known++;
      known.add(file);
      if (download && !dryRun) await writer.amend(file, (text) => withCopies(text, notes));
    } else {
      originals.set(file, entry.original);
      const text = formatPost(frontMatterOf(entry), entry.markdown);
      if (!download) noteRemoteImages(text, blog.settings.url, notes);
      for (const [name, from] of entry.files ?? []) copy(blog, writer, `${posix.dirname(file)}/${name}`, from);
      writer.write(file, download && !dryRun ? await withCopies(text, notes) : text);
      if (permalink && entry.files?.length) bundles.set(folderOfPage(permalink), posix.dirname(file));
      counts[draft ? "draft" : entry.kind]++;
      counts.comment += Array.isArray(comments) ? comments.length : 0;
    }
    for (const note of new Set(notes)) result.diagnostics.push(warning("import", note, { file }));
    onProgress?.("Importing", writer.written.length, 0);
  }
  blog.settings.permalink ??= commonest(patterns);
  return hasPosts;
}

/** A file for static/ that could be a page or a feed, or that content/ has too. Only the plan can tell if there is room for it. */
function mayClash(file: string, { writer, bundles }: Intake): boolean {
  const path = file.slice("static".length);
  const twins = [...path.matchAll(/\//g)].flatMap(({ index }) => {
    const folder = index === 0 ? "content" : bundles.get(path.slice(0, index + 1));
    return folder ? folder + path.slice(index) : [];
  });
  return /\/[^/.]*$|\.(html?|xml|json|txt|rss|atom)$/i.test(path) || twins.some(writer.has);
}

/** Returns those that have to wait for the plan. */
function writeFiles(intake: Intake): OldBlog["files"] {
  const { blog, writer } = intake;
  for (const [file, text] of blog.texts ?? []) if (!writer.has(file)) writer.write(file, text);
  const statics = blog.files.filter(([file]) => file.startsWith("static/"));
  for (const [file, from] of blog.files) if (!file.startsWith("static/")) copy(blog, writer, file, from);
  const doubtful = new Set(statics.filter(([file]) => mayClash(file, intake)));
  for (const pair of statics) if (!doubtful.has(pair)) copy(blog, writer, ...pair);
  return [...doubtful];
}

async function writeSettings({ writer }: Intake, text: string): Promise<void> {
  if (writer.has(CONFIG_FILE)) return writer.amend(CONFIG_FILE, () => text);
  for (const [file, content] of Object.entries({ ...companionFiles(), [CONFIG_FILE]: text }))
    if (!writer.has(file)) writer.write(file, content);
}

async function writeRest(intake: Intake, cache: Cache): Promise<void> {
  const { blog, existing, known, writer, options, result } = intake;
  const { root, dryRun } = options;
  const doubtful = writeFiles(intake);
  const hasOwnPosts = existing.some(
    ({ kind, fields, slug, source }) =>
      kind === "post" && !known.has(source) && !fields.permalink && !fields.draft && slug !== "hello-world",
  );
  const bytes = readIfExists(join(root, CONFIG_FILE));
  const { feed: _, redirects: __, ...basics } = blog.settings;
  const first = withSettings(bytes && decodeText(bytes, []), basics, root, hasOwnPosts, blog.notes);

  // Drafts and scheduled posts are part of it, since their time will come.
  const all = { now: Date.now(), drafts: true, future: true };
  await withPlan(root, parseConfig(first, {}, []), cache, all, [], async (plan) => {
    const { files, paths, ...addresses } = keepable(plan, blog, doubtful);
    for (const [file, from] of files) copy(blog, writer, file, from);
    const { post = 0, page = 0, draft = 0 } = result.counts;
    result.counts["other file"] = writer.written.length - post - page - draft - writer.amended.length;
    await writeSettings(intake, withSettings(first, addresses, root, true, blog.notes));
    if (!dryRun) await rehearse(plan, paths, intake.originals, result);
  });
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
  const bundles = new Map(
    existing.flatMap(({ path, bundle }) => (bundle ? [[folderOfPage(path), bundle] as const] : [])),
  );
  const intake: Intake = { blog, existing, known: new Set(), writer, options, result, originals: new Map(), bundles };
  const hasPosts = await writeEntries(intake);
  result.lost = asWarnings(blog.lost);
  if (!hasPosts)
    result.diagnostics.push(
      error("import", "No post was found that could be imported.", {
        hint: "Give the folder that holds the blog's settings, or its export or feed.",
      }),
    );
  if (hasPosts || writer.written.length > 0) await writeRest(intake, cache);
  result.diagnostics.push(...asWarnings(blog.notes));
}
