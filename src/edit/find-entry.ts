import { relative, resolve } from "node:path";
import { fail, SiteError } from "../base/diagnostics.ts";
import { realPath } from "../base/files.ts";
import { foldName, toPosix } from "../base/paths.ts";
import type { Entry } from "../content/entry.ts";
import { MARKDOWN_FILE } from "../content/names.ts";
import { fold } from "../search/keys.ts";
import type { Blog } from "./blog.ts";

const MOST_NAMED = 10;

const wordsOf = (text: string): string =>
  fold(text.toLowerCase())
    .replace(/['’]/g, "")
    .replace(/[\s\p{Pd}_]+/gu, " ");

/** Takes a file or folder, or else a slug, or else a part of a title. Of several that fit, only one may be held back. */
export function findEntry({ root, site, errors }: Blog, written: string): Entry {
  const asPaths = [resolve(written), resolve(root, written)].map((path) =>
    foldName(toPosix(relative(realPath(root), realPath(path)))),
  );
  const name = foldName(toPosix(written)).replace(/\/+$/, "");
  const isAt = (file = ""): boolean => asPaths.includes(foldName(file));
  const endsSo = (file = ""): boolean =>
    [file, file.replace(MARKDOWN_FILE, "")].some((each) => `/${foldName(each)}`.endsWith(`/${name}`));
  const broken = errors.filter(({ file }) => file && (isAt(file) || endsSo(file)));
  if (broken.length > 0) throw new SiteError(broken);

  const tests: ((entry: Entry) => boolean)[] = [
    ({ source }) => isAt(source),
    (entry) =>
      !!entry.bundle && site.owners.get(entry.bundle) === entry && (isAt(entry.bundle) || endsSo(entry.bundle)),
    ({ source, slug, title }) => endsSo(source) || foldName(slug) === name || wordsOf(title) === wordsOf(written),
    ({ title }) => !MARKDOWN_FILE.test(name) && /\S/.test(name) && wordsOf(title).includes(wordsOf(written)),
  ];
  const fitting = tests.map((fits) => site.entries.filter(fits)).find((entries) => entries.length > 0) ?? [];
  const held = fitting.filter((entry) => site.holdOf(entry));
  const [entry, other] = held.length > 0 ? held : fitting;
  if (entry && !other) return entry;
  if (!entry && errors.length > 0) throw new SiteError(errors);
  if (!entry)
    return fail("usage", `No post has "${written}" as its file or slug, or in its title.`, {
      hint: "`blog list --drafts` shows the drafts. A file or folder whose name starts with _ is not read.",
    });
  const choices = held.length > 0 ? held : fitting;
  const files = choices.slice(0, MOST_NAMED).map(({ source }) => source);
  return fail("usage", `"${written}" fits ${choices.length} posts, so none was changed.`, {
    hint: `Name one by its file: ${files.join(", ")}${choices.length > files.length ? " …" : ""}`,
  });
}
