// `blog announce`. A post to the world cannot be taken back, so every doubt ends in sending nothing.
import { join } from "node:path";
import { type Diagnostic, error, explain, fail } from "../../base/diagnostics.ts";
import { memoize, plural } from "../../base/values.ts";
import { withLock } from "../../cache/lock.ts";
import { CONFIG_FILE, type Config } from "../../config/config.ts";
import { ANNOUNCED_FILE, type Announced } from "../../content/announced.ts";
import { absoluteUrlOf } from "../../render/context.ts";
import { saveJson } from "../../save/text-file.ts";
import { FetchError, failureOf } from "../../web/fetch.ts";
import { readPublished } from "../blog.ts";
import type { Account, Preview, Service } from "../services/service.ts";
import { isAnnouncing, SERVICES, serviceOf } from "../services/services.ts";
import { findEarlier } from "./earlier.ts";
import { type LivePage, livePageOf } from "./live.ts";
import { mentionLinks, mentionRemoval, untoldLinks } from "./mentioning.ts";
import { type Candidate, type Selection, selectPosts } from "./posts.ts";
import { ANNOUNCE_FOLDER, openRounds, type Rounds } from "./rounds.ts";
import { doubtAbout } from "./twins.ts";

const MOST_AT_ONCE = 5;

/** What has been done, or in a dry run would be. */
export type Outcome = { file: string } & (
  | { kind: "sent" | "found"; service: string; thread: string }
  | ({ kind: "text"; service: string } & Preview)
  | { kind: "mentioned"; links: string[] }
);

export interface AnnounceOptions {
  files: string[];
  dryRun: boolean;
  timeout: number;
  tell(outcome: Outcome): void;
}

interface Run extends AnnounceOptions, Selection {
  config: Config;
  diagnostics: Diagnostic[];
  rounds: Rounds;
  save(): void;
  /** Undefined, with a message, if the post is not there. */
  liveOf(candidate: Candidate): Promise<LivePage | undefined>;
}

interface Job {
  service: Service;
  account: Account;
  posts: Candidate[];
}

const secretOf = ({ variable }: Service): string => process.env[variable]?.trim() ?? "";

/** A server, or Node itself, may repeat a secret in its complaint. */
function withoutSecrets(found: Diagnostic): Diagnostic {
  const secrets = SERVICES.flatMap((service) => secretOf(service).split(/\s+/)).filter(Boolean);
  return { ...found, message: secrets.reduce((text, secret) => text.replaceAll(secret, "…"), found.message) };
}

function report({ diagnostics }: Run, { title }: Service, thrown: unknown, file?: string): void {
  const hint = "Run the same command later. It sends nothing twice.";
  diagnostics.push(
    ...(thrown instanceof FetchError
      ? [error("network", `${title} ${failureOf(thrown)}`, { file, hint })]
      : explain(thrown, file)),
  );
}

function keepThread(
  run: Run,
  service: Service,
  { post, record }: Candidate,
  thread: string,
  kind: "sent" | "found",
): void {
  record.threads[service.name] = thread;
  run.tell({ file: post.source, kind, service: service.title, thread });
  run.save();
  if (!run.dryRun) run.rounds.noteThread(post, service, thread);
}

/** The posts that a service has not had, by the record, by `replies` and by its own word. */
async function jobFor(run: Run, service: Service): Promise<Job | undefined> {
  const { config, candidates, records, strays, timeout, files } = run;
  const account = service.accountIn(config, secretOf(service), timeout);
  const unknown = candidates.filter(
    ({ record, post: { fields }, isNew }) =>
      isNew && !record.threads[service.name] && !(fields.replies && serviceOf(fields.replies) === service),
  );
  if (!account || unknown.length === 0) return undefined;
  const mayBeOurs = (record: Announced): boolean =>
    strays.has(record) && !(record.id && unknown.every(({ post }) => post.fields.id));
  const taken = new Set(
    records.filter((record) => !mayBeOurs(record)).flatMap(({ threads }) => Object.values(threads)),
  );
  const { found, orphans } = await findEarlier(account, unknown, taken, { home: config.url, timeout });
  for (const [candidate, thread] of found) {
    for (const { threads } of strays) if (threads[service.name] === thread) delete threads[service.name];
    keepThread(run, service, candidate, thread, "found");
  }
  const unclaimed = [...strays].filter(({ threads }) => threads[service.name]);
  const posts = unknown.filter((candidate) => {
    if (found.has(candidate)) return false;
    const doubt = files.length === 0 && doubtAbout(candidate, unclaimed, orphans);
    if (doubt) run.diagnostics.push(doubt);
    return !doubt;
  });
  return { service, account, posts };
}

function refuseFlood(jobs: Job[]): void {
  const files = [...new Set(jobs.flatMap(({ posts }) => posts.map(({ post }) => post.source)))];
  if (files.length > MOST_AT_ONCE)
    fail(
      "usage",
      `${plural(files.length, "post")} are new, which is more than ${MOST_AT_ONCE} at once, so none was announced.`,
      {
        hint: `Name those that you mean, or give the others \`announce: false\`: ${files.slice(0, 20).join(" ")}`,
      },
    );
}

async function carryOut(run: Run, { service, account, posts }: Job): Promise<void> {
  const { dryRun, tell, liveOf, rounds } = run;
  if (posts.length > 0 && !dryRun && !secretOf(service))
    fail("settings", `${service.variable} is not set, so nothing went to ${service.title}.`, {
      hint: "Set it in the environment, and never in a file of the blog.",
    });
  for (const candidate of posts) {
    const { message, post } = candidate;
    try {
      const live = await liveOf(candidate);
      if (dryRun)
        tell({ file: post.source, service: service.title, kind: "text", ...(await account.preview(message)) });
      if (dryRun || !live) continue;
      keepThread(run, service, candidate, await account.send(message, live.card, rounds.keyOf(post, service)), "sent");
    } catch (thrown) {
      report(run, service, thrown, post.source);
    }
  }
}

async function mentionAll(run: Run): Promise<void> {
  const { config, candidates, withdrawn, dryRun, tell, liveOf, save } = run;
  for (const candidate of candidates.filter((each) => untoldLinks(each).length > 0)) {
    const live = await liveOf(candidate);
    const links = dryRun ? untoldLinks(candidate) : live ? await mentionLinks(candidate, live, run) : [];
    if (links.length > 0) tell({ file: candidate.post.source, kind: "mentioned", links });
    save();
  }
  for (const record of withdrawn.filter(({ mentioned = {} }) => Object.keys(mentioned).length > 0)) {
    const url = absoluteUrlOf(config, record.paths[0] ?? "/");
    const links = dryRun ? Object.keys(record.mentioned ?? {}) : await mentionRemoval(record, url, run);
    if (links.length > 0) tell({ file: record.source, kind: "mentioned", links });
    save();
  }
}

function saveRecords(root: string, records: Announced[]): void {
  const posts = records.filter(({ threads, mentioned }) => Object.keys({ ...threads, ...mentioned }).length > 0);
  saveJson(root, ANNOUNCED_FILE, { version: 1, posts }, posts.length === 0);
}

async function announceAll(run: Run): Promise<void> {
  const jobs: Job[] = [];
  for (const service of SERVICES)
    await jobFor(run, service).then(
      (job) => job && jobs.push(job),
      (thrown) => report(run, service, thrown),
    );
  // Before anything is sent, so that a disk which refuses the record shows in time.
  run.save();
  if (run.files.length === 0) refuseFlood(jobs);
  for (const job of jobs) await carryOut(run, job).catch((thrown) => report(run, job.service, thrown));
  if (run.config.announce?.webmentions) await mentionAll(run);
}

export async function announce(root: string, config: Config, options: AnnounceOptions): Promise<Diagnostic[]> {
  const { dryRun, timeout, files } = options;
  const diagnostics: Diagnostic[] = [];
  if (!isAnnouncing(config))
    fail("settings", "There is nowhere to announce posts.", {
      file: CONFIG_FILE,
      hint: "Set `mastodon`, `bluesky` or `webmentions` under `announce`.",
    });
  if (config.hasPlaceholderUrl)
    fail("no-url", "There is no `url`, so a post has no address to announce.", {
      file: CONFIG_FILE,
      hint: "Set it to the blog's address.",
    });

  const liveOf = memoize((candidate: Candidate) =>
    livePageOf(candidate, timeout).catch((thrown) => {
      const details = { file: candidate.post.source, hint: "Deploy the blog, and run `blog announce` again." };
      const found = error("network", `This is not live yet: ${candidate.message.url} ${failureOf(thrown)}`, details);
      diagnostics.push(dryRun ? { ...found, severity: "warning" } : found);
      return undefined;
    }),
  );
  await withLock(join(root, ANNOUNCE_FOLDER), async () => {
    const selection = await readPublished(root, config, undefined, (plan) => selectPosts(plan, files));
    const save = (): void => void (dryRun || saveRecords(root, selection.records));
    await announceAll({ ...options, ...selection, config, diagnostics, rounds: openRounds(root), save, liveOf });
  }).catch((thrown) => diagnostics.push(...explain(thrown)));
  return diagnostics.map(withoutSecrets);
}
