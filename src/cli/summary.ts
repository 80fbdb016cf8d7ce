import { relative } from "node:path";
import { type Diagnostic, labelOf } from "../base/diagnostics.ts";
import { isInside } from "../base/paths.ts";
import { plural } from "../base/values.ts";
import type { BuildResult } from "../build/types.ts";
import { printable } from "./terminal.ts";

/** A path as short as it can be from where the user stands. */
export const shortPath = (path: string): string =>
  isInside(process.cwd(), path) ? relative(process.cwd(), path) || "." : path;

export const duration = (ms: number): string => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`);

export function problemCounts(diagnostics: Diagnostic[]): string {
  const count = (label: string): number => diagnostics.filter((found) => labelOf(found) === label).length;
  return ["error", "warning", "note"]
    .flatMap((label) => (count(label) > 0 ? plural(count(label), label) : []))
    .join(", ");
}

/** A post that is held back is always mentioned, so that nobody wonders where it went. */
export function withheldNote({ counts, nextDue }: BuildResult): string {
  const due = nextDue?.replace(/(:00)?\.000Z$/, "Z");
  const parts = [
    counts.drafts && plural(counts.drafts, "draft"),
    counts.scheduled && `${counts.scheduled} scheduled (next due ${due})`,
  ];
  const shared = counts.draftLinks ? `, ${counts.draftLinks} of them shown at a draft link` : "";
  return parts.some(Boolean) ? `; withheld ${parts.filter(Boolean).join(" and ")}${shared}` : "";
}

export function buildSummary(result: BuildResult): string {
  const { counts, timings } = result;
  const problems = problemCounts(result.diagnostics);
  if (!result.ok && counts.files === 0) return `Not built: ${problems}. The output is as it was.`;
  const built = `Built ${plural(counts.posts, "post")} and ${plural(counts.pages, "page")} into ${shortPath(result.out)}`;
  const changes = `${counts.written} of ${plural(counts.files, "file")} written${counts.removed ? `, ${counts.removed} removed` : ""}`;
  return `${built} in ${duration(timings.total)}: ${changes}${withheldNote(result)}${problems && `; ${problems}`}.`;
}

/** A redirect is no remedy for a post that is merely held back. Its own note has that. */
export function vanishedNote(paths: string[], verb: string, diagnostics: Diagnostic[] = []): string {
  const remedy = diagnostics.some(({ code }) => code === "withdrawn")
    ? "the notes below say which are held back and why, and any other can get a redirect"
    : "`redirects` can lead them elsewhere";
  return printable(`These URLs ${verb}; ${remedy}:\n  ${paths.join("\n  ")}`);
}
