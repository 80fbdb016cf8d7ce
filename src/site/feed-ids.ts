import { type Diagnostic, error } from "../base/diagnostics.ts";
import type { Entry } from "../content/entry.ts";

/** Feed readers would show only one of two posts with the same `id`, as happens when a file is copied. */
export function checkIds(entries: Entry[], diagnostics: Diagnostic[]): void {
  const owners = new Map<string, Entry>();
  for (const entry of entries) {
    const { id, lines } = entry.fields;
    if (id === undefined || entry.kind !== "post") continue;
    const first = owners.get(id);
    if (!first) owners.set(id, entry);
    else {
      const details = {
        file: entry.source,
        line: lines.id,
        hint: "Remove `id` from the newer post, or give it another.",
      };
      diagnostics.push(error("duplicate-id", `${first.source} has the same \`id\`.`, details));
    }
  }
}
