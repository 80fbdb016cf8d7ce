// Brings data/fetched-replies.json up to date.
import { join } from "node:path";
import * as v from "valibot";
import { type Details, type Diagnostic, isError, warning } from "../base/diagnostics.ts";
import { readIfExists } from "../base/files.ts";
import { lineOfKey } from "../base/lines.ts";
import type { Progress } from "../base/progress.ts";
import { own } from "../base/values.ts";
import type { Ledger } from "../build/ledger/format.ts";
import type { Plan } from "../build/plan.ts";
import type { Config } from "../config/config.ts";
import { ANNOUNCED_FILE } from "../content/announced.ts";
import { REPLIES_FILE, type Reply, repliesIn, withoutHidden } from "../content/replies.ts";
import { threadFinder } from "../render/views/comments.ts";
import { saveJson } from "../save/text-file.ts";
import { eachAtOnce } from "../threads/tasks.ts";
import { FetchError, failureOf } from "../web/fetch.ts";
import { readPublished } from "./blog.ts";
import type { FetchResult } from "./fetch.ts";
import { mentionablesIn, updateMentions } from "./mentions.ts";
import { madeSafe } from "./safe-replies.ts";
import { ask, Refusal } from "./services/api.ts";
import { serviceOf } from "./services/services.ts";

// Most of a blog's threads are on one server, which limits how fast it may be asked.
const THREADS_AT_ONCE = 2;

interface Thread {
  where(): Details;
  hidden: string[];
}

/** By address, the newest post's first: that is where the new replies are. */
function threadsOf(plan: Plan): Map<string, Thread> {
  const { root, site } = plan;
  const threadsFor = threadFinder(plan);
  const entries = [...site.entries, ...site.withheld].sort((a, b) => (b.date?.time ?? 0) - (a.date?.time ?? 0));
  return new Map(
    entries.flatMap((entry) =>
      threadsFor(entry).map((address): [string, Thread] => {
        const { source: file, fields } = entry;
        const where = (): Details =>
          address === fields.replies
            ? { file, line: lineOfKey(String(readIfExists(join(root, file))), ["replies"]) }
            : { file: ANNOUNCED_FILE };
        return [address, { where, hidden: fields.hideReplies ?? [] }];
      }),
    ),
  );
}

async function fetchThread(
  address: string,
  { hidden }: Thread,
  timeout: number,
): Promise<{ shown: Reply[]; withheld: string[] }> {
  const [post, service] = [new URL(address), serviceOf(address)];
  if (!service) throw new FetchError("is not the address of a post on Mastodon or Bluesky");
  const answer = await ask(service.threadUrl(post) as string, v.unknown(), { timeout });
  try {
    const all = service.repliesIn(answer, post);
    const shown = withoutHidden(all, [
      ...hidden,
      ...all.flatMap(({ source, isWithheld }) => (isWithheld ? source : [])),
    ]);
    return {
      shown: madeSafe(shown),
      withheld: all.filter((each) => !shown.includes(each)).map(({ source }) => source),
    };
  } catch (thrown) {
    throw thrown instanceof v.ValiError ? new FetchError("did not answer with a thread") : thrown;
  }
}

function hintFor(thrown: unknown): string {
  const status = thrown instanceof Refusal ? thrown.status : undefined;
  if (status === 401 || status === 403) return "This server needs a login to show replies, so they cannot be fetched.";
  return status === 400 || status === 404 || status === 410
    ? "If that post is gone, remove its address here, and they go too."
    : "Try again later.";
}

export interface ReplyOptions {
  timeout: number;
  /** It knows the former addresses of posts. */
  ledger?: Ledger;
  progress?: Progress;
}

/** The file holds no time of fetching, so it changes only when a reply does. */
export async function fetchReplies(
  root: string,
  config: Config,
  { timeout, ledger, progress }: ReplyOptions,
  diagnostics: Diagnostic[],
): Promise<{ threads: FetchResult; mentions: FetchResult }> {
  const { before, wanted, pages, errors } = await readPublished(root, config, ledger, (plan) => ({
    before: repliesIn(plan.data),
    wanted: threadsOf(plan),
    pages: mentionablesIn(plan),
    errors: plan.diagnostics.filter(isError),
  }));
  if (errors.length > 0) {
    const hint = "`blog build` says what is wrong with it.";
    diagnostics.push(
      warning("file", "This cannot be read, so any replies to it stay as they were.", { file: errors[0]?.file, hint }),
    );
  }
  const now = new Map<string, Reply[] | undefined>(errors.length > 0 ? Object.entries(before.threads) : []);
  const withheld = new Map(Object.entries(before.withheld));
  let done = 0;
  await eachAtOnce([...wanted], THREADS_AT_ONCE, async ([address, thread]) => {
    try {
      const fetched = await fetchThread(address, thread, timeout);
      now.set(address, fetched.shown);
      withheld.set(address, fetched.withheld);
    } catch (thrown) {
      const hint = `Its old replies are kept. ${hintFor(thrown)}`;
      diagnostics.push(warning("network", `${address} ${failureOf(thrown)}`, { ...thread.where(), hint }));
      now.set(address, own(before.threads, address));
    }
    progress?.("Fetching replies", ++done, wanted.size);
  });
  const { mentions, ...ofMentions } = await updateMentions(
    config,
    pages,
    { before: before.mentions, withheld: [...withheld.values()].flat() },
    timeout,
    diagnostics,
  );

  const threads = Object.fromEntries([...now.keys()].sort().map((address) => [address, now.get(address)]));
  const hidden = Object.keys(threads).flatMap((address) =>
    config.webmentions && withheld.get(address)?.length ? [[address, withheld.get(address)]] : [],
  );
  const file = {
    version: 1,
    threads,
    mentions: mentions.length > 0 ? mentions : undefined,
    withheld: hidden.length > 0 ? Object.fromEntries(hidden) : undefined,
  };
  saveJson(root, REPLIES_FILE, file, now.size + mentions.length === 0);
  const changed = [...wanted.keys()].filter(
    (address) => JSON.stringify(threads[address] ?? []) !== JSON.stringify(own(before.threads, address) ?? []),
  );
  return { threads: { asked: wanted.size, changed: changed.length }, mentions: ofMentions };
}
