import { fail, messageOf } from "../base/diagnostics.ts";
import { UNSPACED } from "../base/scripts.ts";
import { compareText } from "../base/values.ts";

export interface SearchRecord {
  url: string;
  title: string;
  text: string;
  /** `YYYY-MM-DD`. */
  date?: string;
}

// Pagefind finds words in these scripts only on pages that declare the language, and then only as its dictionary cuts
// them. With each character as a word, static/search.js finds any run of them as a phrase, in a blog of any language.
const CHARACTER = new RegExp(`[${UNSPACED}]\\p{M}*`, "gu");
const spaced = (text: string): string => text.replace(CHARACTER, " $& ").replace(/ {2,}/g, " ").trim();

// Its ready-made search boxes; the theme has its own.
const UNUSED = /^pagefind-.*(ui|highlight)\./;

const RECORDS_AHEAD = 8;

// Pagefind runs one service for the whole process.
let users = 0;

/** The files of a Pagefind index, by name. */
export async function indexRecords(
  records: Iterable<SearchRecord>,
  siteLanguage: string,
): Promise<[string, Uint8Array][]> {
  const language = /^(zh|ja|th)\b/.test(siteLanguage) ? "en" : siteLanguage.toLowerCase();
  const check = <T extends { errors: string[] }>(result: T): T =>
    result.errors[0] ? refuse(result.errors[0]) : result;
  const { close, createIndex } = await import("pagefind");
  users++;
  try {
    const { index = refuse("no index") } = check(await createIndex({ forceLanguage: language }).catch(refuse));
    const sent: Promise<{ errors: string[] }>[] = [];
    for (const { url, title, text, date } of records) {
      const record = {
        url,
        language,
        content: spaced(`${title}. ${text}`),
        meta: { title: spaced(title), name: title, ...(date && { date }) },
      };
      // Pagefind works on one record while the next are made.
      sent.push(index.addCustomRecord(record).catch((thrown) => ({ errors: [messageOf(thrown)] })));
      if (sent.length > RECORDS_AHEAD) check(await (sent.shift() as (typeof sent)[0]));
    }
    for (const added of sent) check(await added);
    const { files } = check(await index.getFiles().catch(refuse));
    await index.deleteIndex();
    return files
      .filter(({ path }) => !UNUSED.test(path))
      .map(({ path, content }): [string, Uint8Array] => [path.replaceAll("\\", "/"), content])
      .sort(([a], [b]) => compareText(a, b));
  } finally {
    if (--users === 0) await close();
  }
}

function refuse(cause: unknown): never {
  return fail("search", `Pagefind could not make the search index: ${messageOf(cause).split("\n")[0]}.`, {
    hint: "Install plainblog again, with its optional dependencies, or set `search: false`.",
  });
}
