// The new blog, planned once and built in memory.
import { type Diagnostic, distinct, explain, isError, unmuted } from "../base/diagnostics.ts";
import { type Plan, planSite } from "../build/plan.ts";
import type { Cache } from "../cache/cache.ts";
import type { Config } from "../config/config.ts";
import { withPlugins } from "../plugins/plugins.ts";
import type { ImportResult, Original } from "./types.ts";
import { weigh } from "./weigh/weigh.ts";

/** Drafts and scheduled posts are part of it, since their time will come. */
export async function withPlan(
  root: string,
  config: Config,
  cache: Cache,
  work: (plan: Plan) => Promise<void>,
): Promise<void> {
  const diagnostics: Diagnostic[] = [];
  await withPlugins(root, config, diagnostics, async (plugins) =>
    work(await planSite(root, config, cache, { plugins, now: Date.now(), drafts: true, future: true }, diagnostics)),
  );
}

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
