// Asks the account itself what has been announced. The record may be missing: after a crash, or in another clone.
import { distance } from "fastest-levenshtein";
import { fail } from "../../base/diagnostics.ts";
import { isWebUrl } from "../../base/paths.ts";
import { memoize } from "../../base/values.ts";
import { failureOf } from "../../web/fetch.ts";
import type { Account, Said } from "../services/service.ts";
import { destinationOf, lettersOf, pageKey } from "./live.ts";
import type { Candidate } from "./posts.ts";
import type { Version } from "./versions.ts";

/** A post may have been given a later date since, so at least this many are read. */
const FEWEST = 200;
const MOST = 2000;
/** What two clocks may differ by. */
export const SLACK = 10 * 60_000;

async function readBack(account: Account, since: number): Promise<Said[]> {
  const all: Said[] = [];
  let pages = 0;
  for await (const page of account.history()) {
    all.push(...page);
    const isFarEnough = all.length >= FEWEST && (all.at(-1)?.time ?? 0) < since - SLACK;
    if (isFarEnough || all.length >= MOST || ++pages >= MOST / 20) break;
  }
  return all.reverse();
}

/** Mastodon shortens an address, and gives @name@server as @name. */
const wordsOf = (text: string): string => lettersOf(text.replace(/https?:\S+|(?<=@\w+)@[\w.:-]+/g, ""));

/** A note is known again after an edit of up to this share of its letters. */
const MOST_EDITED = 0.25;

function isSameNote(said: Said, { text, time }: Version, edited: number): boolean {
  if (said.time < time - SLACK) return false;
  const [old, now] = [wordsOf(said.text), wordsOf(text)];
  return now ? distance(old, now) <= now.length * edited : said.text.trim() === text;
}

export interface Earlier {
  /** The thread of each of the posts that has one. */
  found: Map<Candidate, string>;
  /** The account's other posts that link to a page of the blog which is gone. */
  orphans: Map<Said, string>;
}

/** `taken` are the threads that are known to belong to other posts. */
export async function findEarlier(
  account: Account,
  candidates: Candidate[],
  taken: Set<string>,
  { home, timeout }: { home: string; timeout: number },
): Promise<Earlier> {
  const since = Math.min(
    ...candidates.flatMap(({ message, versions }) => [message, ...versions()]).map(({ time }) => time),
  );
  const free = new Set((await readBack(account, since)).filter(({ thread }) => !taken.has(thread)));
  const ownLinks = ({ links }: Said): string[] =>
    links.filter((link) => isWebUrl(link) && `${pageKey(link)}/`.startsWith(`${pageKey(home)}/`));
  const found = new Map<Candidate, string>();
  async function pair(fits: (said: Said, candidate: Candidate) => boolean | Promise<boolean>): Promise<void> {
    for (const candidate of candidates) {
      for (const said of found.has(candidate) ? [] : free) {
        if (!(await fits(said, candidate))) continue;
        found.set(candidate, said.thread);
        free.delete(said);
        break;
      }
    }
  }
  const leadsTo = (link: string, { urls }: Candidate): boolean => urls.some((url) => pageKey(url) === pageKey(link));
  // The blog's own address is asked, whatever the spelling of the link.
  const follow = memoize((link: string) =>
    destinationOf(new URL(new URL(link).pathname, home).href, timeout).catch((thrown) =>
      fail(
        "network",
        `You have posted ${link} before, which may be an old address of this post, and it ${failureOf(thrown)}`,
        { hint: "Try again later." },
      ),
    ),
  );

  /** One that leads to another post is that post's, unless the note itself links there. */
  const isOfAnother = (said: Said, note: Candidate): boolean =>
    ownLinks(said).some(
      (link) => !note.message.text.includes(link) && candidates.some((each) => each !== note && leadsTo(link, each)),
    );

  for (const edited of [0, MOST_EDITED])
    await pair(
      (said, each) => each.versions().some((version) => isSameNote(said, version, edited)) && !isOfAnother(said, each),
    );
  await pair((said, candidate) => ownLinks(said).some((link) => leadsTo(link, candidate)));
  const orphans = new Map<Said, string>();
  // It has moved: its old address redirects, or is gone and stood under the same words.
  await pair(async (said, candidate) => {
    const isAlike =
      wordsOf(candidate.post.title) !== "" && wordsOf(said.text).startsWith(wordsOf(candidate.post.title));
    for (const link of ownLinks(said)) {
      const destination = await follow(link);
      if (!destination) orphans.set(said, link);
      if (destination ? leadsTo(destination, candidate) : isAlike) return true;
    }
    return false;
  });
  return { found, orphans: new Map([...orphans].filter(([said]) => free.has(said))) };
}
