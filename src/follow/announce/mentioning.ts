// Tells the pages that a post links to, and after an edit those that it linked to before.
import { type Diagnostic, warning } from "../../base/diagnostics.ts";
import { hash } from "../../base/hash.ts";
import type { Announced } from "../../content/announced.ts";
import { eachAtOnce } from "../../threads/tasks.ts";
import { FetchError, failureOf, NotPublic } from "../../web/fetch.ts";
import { sendWebmention } from "../services/webmentions.ts";
import { destinationOf, type LivePage } from "./live.ts";
import type { Candidate } from "./posts.ts";

const AT_ONCE = 4;

interface Telling {
  timeout: number;
  diagnostics: Diagnostic[];
}

const versionOf = ({ html, message, post }: Candidate): string => hash(html + message.url + post.title);

/** Those that have not heard of the post as it is now. */
export function untoldLinks(candidate: Candidate): string[] {
  const { mentioned = {} } = candidate.record;
  const version = versionOf(candidate);
  return [...new Set([...candidate.links, ...Object.keys(mentioned)])].filter((link) => mentioned[link] !== version);
}

/** Returns whether the link took it, or undefined if it is to be tried again. */
async function tell(
  source: string,
  link: string,
  file: string,
  { timeout, diagnostics }: Telling,
): Promise<boolean | undefined> {
  try {
    return await sendWebmention(source, link, timeout);
  } catch (thrown) {
    if (!(thrown instanceof FetchError)) throw thrown;
    const isFinal = thrown instanceof NotPublic;
    const hint = isFinal ? "It gets no webmention." : "Run the same command later, and it is tried again.";
    diagnostics.push(warning("network", `${link} ${failureOf(thrown)}`, { file, hint }));
    return isFinal ? false : undefined;
  }
}

/** Returns the links that took a webmention. A link that fails is tried again the next time. */
export async function mentionLinks(candidate: Candidate, live: LivePage, telling: Telling): Promise<string[]> {
  const { record, links, message, post } = candidate;
  const mentioned = { ...record.mentioned };
  const taken: string[] = [];
  // The receiver reads the live page, so an edit has to be there first.
  const due = untoldLinks(candidate).filter(
    (link) => links.includes(link) === live.links.has(link) && (live.isCurrent || !(link in mentioned)),
  );
  await eachAtOnce(due, AT_ONCE, async (link) => {
    const isTaken = await tell(message.url, link, post.source, telling);
    if (isTaken === undefined) return;
    if (isTaken) taken.push(link);
    if (links.includes(link)) mentioned[link] = live.isCurrent ? versionOf(candidate) : "earlier";
    else delete mentioned[link];
  });
  record.mentioned = Object.fromEntries(Object.entries(mentioned).sort());
  return taken;
}

/** Once a post is gone from `url`, its links hear of it again, and so drop their copy. */
export async function mentionRemoval(record: Announced, url: string, telling: Telling): Promise<string[]> {
  const { mentioned = {} } = record;
  const taken: string[] = [];
  if (await destinationOf(url, telling.timeout).catch(() => url)) return taken;
  for (const link of Object.keys(mentioned)) {
    const isTaken = await tell(url, link, record.source, telling);
    if (isTaken !== undefined) delete mentioned[link];
    if (isTaken) taken.push(link);
  }
  return taken;
}
