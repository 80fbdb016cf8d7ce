// Asks the account itself what has been announced. The record may be missing: after a crash, or in another clone.
import { distance } from "fastest-levenshtein";
import { fail } from "../../base/diagnostics.ts";
import { isWebUrl } from "../../base/paths.ts";
import { memoize } from "../../base/values.ts";
import { failureOf } from "../../web/fetch.ts";
import type { Account, Said } from "../services/service.ts";
import { destinationOf, lettersOf, pageKey } from "./live.ts";
import type { Candidate } from "./posts.ts";

/** A post may have been given a later date since, so at least this many are read. */
const FEWEST = 200;
const MOST = 2000;
/** What two clocks may differ by. */
const SLACK = 10 * 60_000;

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

const wordsOf = (text: string): string => lettersOf(text.replace(/https?:\S+/g, ""));

/** A long note is known again after a small edit. */
function isSameText(said: Said, { message }: Candidate): boolean {
  const [old, now] = [wordsOf(said.text), wordsOf(message.text)];
  if (!now) return said.text.trim() === message.text;
  return old === now || (now.length >= 30 && distance(old, now) <= now.length / 5);
}

/** The thread of each of these posts that has one. `taken` are those that are known to belong to other posts. */
export async function findEarlier(
  account: Account,
  candidates: Candidate[],
  taken: Set<string>,
  { home, timeout }: { home: string; timeout: number },
): Promise<Map<Candidate, string>> {
  const since = Math.min(...candidates.map(({ message }) => message.time));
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
  const isAfter = (said: Said, { message }: Candidate): boolean => said.time >= message.time - SLACK;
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

  await pair((said, candidate) => candidate.post.isNote && isAfter(said, candidate) && isSameText(said, candidate));
  await pair((said, candidate) => ownLinks(said).some((link) => leadsTo(link, candidate)));
  // It has moved: its old address redirects, or is gone and stood under the same words.
  await pair(async (said, candidate) => {
    const isAlike =
      wordsOf(candidate.post.title) !== "" && wordsOf(said.text).startsWith(wordsOf(candidate.post.title));
    for (const link of ownLinks(said)) {
      const destination = await follow(link);
      if (destination ? leadsTo(destination, candidate) : isAlike) return true;
    }
    return false;
  });
  return found;
}
