// Tells the pages that a post links to, and after an edit those that it linked to before.
import { type Diagnostic, warning } from "../../base/diagnostics.ts";
import { hash } from "../../base/hash.ts";
import { eachAtOnce } from "../../threads/tasks.ts";
import { FetchError, failureOf, NotPublic } from "../../web/fetch.ts";
import { Refusal } from "../services/api.ts";
import { sendWebmention } from "../services/webmentions.ts";
import type { LivePage } from "./live.ts";
import type { Candidate } from "./posts.ts";

const AT_ONCE = 4;

const versionOf = ({ html, message, post }: Candidate): string => hash(html + message.url + post.title);

/** Those that have not heard of the post as it is now. */
export function untoldLinks(candidate: Candidate): string[] {
  const { mentioned = {} } = candidate.record;
  const version = versionOf(candidate);
  return [...new Set([...candidate.links, ...Object.keys(mentioned)])].filter((link) => mentioned[link] !== version);
}

/** Asking again would change nothing. */
const isFinal = (thrown: unknown): boolean =>
  thrown instanceof NotPublic || (thrown instanceof Refusal && thrown.status < 500 && thrown.status !== 429);

/** Returns the links that took a webmention. A link that fails is tried again the next time. */
export async function mentionLinks(
  candidate: Candidate,
  live: LivePage,
  timeout: number,
  diagnostics: Diagnostic[],
): Promise<string[]> {
  const { record, links, message, post } = candidate;
  const mentioned = { ...record.mentioned };
  const taken: string[] = [];
  // The receiver reads the live page, so an edit has to be there first.
  const due = untoldLinks(candidate).filter(
    (link) => links.includes(link) === live.links.has(link) && (live.isCurrent || !(link in mentioned)),
  );
  await eachAtOnce(due, AT_ONCE, async (link) => {
    try {
      if (await sendWebmention(message.url, link, timeout)) taken.push(link);
    } catch (thrown) {
      if (!(thrown instanceof FetchError)) throw thrown;
      const hint = isFinal(thrown) ? "It gets no webmention." : "The next `blog announce` tries again.";
      diagnostics.push(warning("network", `${link} ${failureOf(thrown)}`, { file: post.source, hint }));
      if (!isFinal(thrown)) return;
    }
    if (links.includes(link)) mentioned[link] = live.isCurrent ? versionOf(candidate) : "earlier";
    else delete mentioned[link];
  });
  record.mentioned = Object.fromEntries(Object.entries(mentioned).sort());
  return taken;
}
