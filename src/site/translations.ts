import { posix } from "node:path";
import { advice, type Diagnostic } from "../base/diagnostics.ts";
import { addTo, compareText, once } from "../base/values.ts";
import type { Entry } from "../content/entry.ts";
import { MARKDOWN_FILE } from "../content/names.ts";
import { nameInUrl } from "../markdown/markers.ts";

/** Finds what `translationOf` names: a file by its path from this one or its name alone, else a slug, URL or id. */
function originalFinder(entries: Entry[]): (name: string, from: Entry) => Entry | undefined {
  const bare = (file: string): string =>
    file
      .normalize("NFC")
      .replace(MARKDOWN_FILE, "")
      .replace(/(\/index|\/)$/, "");
  const byName = new Map<string | undefined, Entry[]>();
  for (const entry of entries) {
    const file = bare(entry.source);
    for (const name of new Set([file, posix.basename(file), entry.slug, bare(entry.path), entry.fields.id]))
      addTo(byName, name, entry);
  }
  return (written, from) => {
    const name = bare(written);
    const files = [posix.dirname(from.source), ".", "content", "content/posts"].map((folder) =>
      posix.join(folder, name),
    );
    return [...files, name].flatMap((each) => byName.get(each) ?? []).find((entry) => entry.prefix !== from.prefix);
  };
}

/** For each entry that exists in several languages, all of them, the main language first. */
export function pairTranslations(entries: Entry[], diagnostics: Diagnostic[]): Map<Entry, Entry[]> {
  const byStem = new Map<string, Entry[]>();
  for (const entry of entries) addTo(byStem, entry.stem.normalize("NFC").replace(/(?<!^content)\/index$/i, ""), entry);
  const families = new Map([...byStem.values()].flatMap((family) => family.map((entry) => [entry, family] as const)));
  const findOriginal = once(() => originalFinder(entries));

  for (const entry of entries) {
    const { url = "", line } = entry.fields.translationOf ?? {};
    const name = nameInUrl(url)?.name ?? url;
    if (!name) continue;
    const tell = (message: string, hint: string): unknown =>
      diagnostics.push(advice("translation", message, { file: entry.source, line, hint }));
    const original = findOriginal()(name, entry);
    const joined = [...new Set([entry, original].flatMap((each) => (each && families.get(each)) || []))];
    const twin = joined.find((other) => other !== entry && other.prefix === entry.prefix);
    if (!original)
      tell(
        `Nothing in another language is named "${name}".`,
        "Write the path to the original's file, and give this one its `language`.",
      );
    else if (twin) tell(`${twin.source} is that translation already.`, "Remove `translationOf` from one of them.");
    else for (const member of joined) families.set(member, joined);
  }
  for (const [entry, family] of families) {
    if (family.every(({ prefix }) => prefix === entry.prefix)) families.delete(entry);
    else family.sort((a, b) => compareText(a.prefix, b.prefix));
  }
  return families;
}
