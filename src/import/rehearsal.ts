// The new blog, built in memory.
import { type Diagnostic, distinct, explain, isError, unmuted } from "../base/diagnostics.ts";
import type { Plan } from "../build/plan.ts";
import type { ImportResult, Original } from "./types.ts";
import { weigh } from "./weigh/weigh.ts";

/** What a build would say, once there is something at `further` paths too. Pictures are not encoded. */
async function findingsOf({ table, diagnostics }: Plan, further: Set<string>): Promise<Diagnostic[]> {
  const identity = ({ file, line, message }: Diagnostic): string => `${file}:${line}:${message}`;
  const dead = new Set(table.deadLinksBeside(new Set()).map(identity));
  const findings = [...diagnostics.filter((found) => !dead.has(identity(found))), ...table.deadLinksBeside(further)];
  for (const route of table.routes.filter(({ kind }) => kind === "page" || kind === "feed")) {
    try {
      await route.make(new Set());
    } catch (thrown) {
      findings.push(...explain(thrown));
    }
  }
  return distinct(findings);
}

/** Adds to `result` whether the blog builds, and how many of the new files are whole. */
export async function rehearse(
  plan: Plan,
  further: Set<string>,
  originals: Map<string, Original>,
  result: ImportResult,
): Promise<void> {
  const { site, table, config } = plan;
  const findings = await findingsOf(plan, further);
  const drafts = site.entries.filter(({ fields }) => fields.draft).map(({ source }) => source);
  const ofBuild = unmuted(findings, config.mute).filter(
    ({ file, code, message }) =>
      !drafts.some((draft) => file === draft || (code === "collision" && message.includes(draft))),
  );
  result.diagnostics.push(...ofBuild.filter(isError));
  result.buildWarnings = ofBuild.filter((found) => !isError(found)).length;
  result.deadLinks = ofBuild.filter(({ code }) => code === "broken-link").length;
  const failed = new Set(findings.filter(isError).map(({ file }) => file));
  const pages = site.entries.flatMap((entry) => {
    const { source: file, title, fields } = entry;
    const original = originals.get(file);
    const around = [
      title,
      fields.cover?.url,
      fields.coverCaption,
      fields.description,
      fields.link,
      fields.audio?.url,
    ].join(" ");
    return original && !failed.has(file) ? { file, original, html: table.textOf(entry), around } : [];
  });
  result.weight = weigh(pages, findings);
}
