import { existsSync, mkdtempSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { type Diagnostic, distinct, explain, fail, warning } from "../base/diagnostics.ts";
import { realPath, remove } from "../base/files.ts";
import { isInside, isWebUrl } from "../base/paths.ts";
import { openCache } from "../cache/cache.ts";
import { loadConfig } from "../config/config.ts";
import { readDocument } from "../web/encoding.ts";
import { openDocument } from "../web/open.ts";
import { correctBy, readOldSite } from "./against.ts";
import { importOpml } from "./blogroll.ts";
import { readOldBlog } from "./sources.ts";
import { takeIn } from "./take-in.ts";
import type { ImportOptions, ImportResult } from "./types.ts";
import { isZip } from "./zip.ts";

export async function importBlog(source: string, options: ImportOptions): Promise<ImportResult> {
  const result: ImportResult = { counts: {}, known: 0, written: [], lost: [], diagnostics: [] };
  const { root, dryRun = false, against } = options;
  const scratch = mkdtempSync(join(tmpdir(), "plainblog-import-"));
  const cache = openCache(undefined);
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
    const [start = ""] = fetched
      ? [fetched.text]
      : isFolder || isZip(source)
        ? []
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

    const config = loadConfig(root, {}, []);
    const oldSite = against === undefined ? undefined : await readOldSite(against);
    const blog = await readOldBlog(source, fetched, scratch, {
      home: oldSite?.home ?? (config.hasPlaceholderUrl ? undefined : config.url),
      language: config.language,
    });
    if (oldSite) result.matched = correctBy(oldSite, blog);
    await takeIn(blog, config, cache, options, result);
    result.kind = blog.kind;
  } catch (thrown) {
    result.diagnostics.push(...explain(thrown, source));
  } finally {
    cache.close();
    remove(scratch);
  }
  const named = (found: Diagnostic): Diagnostic => ({ ...found, file: found.file?.replace(realPath(scratch), source) });
  return { ...result, diagnostics: distinct(result.diagnostics.map(named)) };
}
