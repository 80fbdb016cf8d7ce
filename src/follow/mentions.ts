// Keeps what webmention.io has for each page, at its present and former addresses.
import { type Diagnostic, warning } from "../base/diagnostics.ts";
import { encodePath, foldName, splitUrl } from "../base/paths.ts";
import { addTo } from "../base/values.ts";
import type { Plan } from "../build/plan.ts";
import type { Config } from "../config/config.ts";
import { loadBody } from "../content/documents.ts";
import type { Entry } from "../content/entry.ts";
import { knownOf, pairWithRecords } from "../content/known.ts";
import { type Mentions, withoutHidden } from "../content/replies.ts";
import { absoluteUrlOf, formerPathFinder } from "../render/context.ts";
import { isListed } from "../site/edition.ts";
import { failureOf } from "../web/fetch.ts";
import type { FetchResult } from "./fetch.ts";
import { madeSafe } from "./safe-replies.ts";
import { fetchMentions, type Mention } from "./services/webmentions.ts";

/** Servers refuse an address much longer than this. */
const LONGEST_QUERY = 3500;

export interface Mentionable {
  former: string[];
  /** The ids of its headings, which a link may end in. */
  parts: string[];
}

/** The pages that may be asked about. To ask would give an unlisted address away. */
export function mentionablesIn(plan: Plan): Map<Entry, Mentionable> {
  const formerOf = formerPathFinder(plan);
  const partsOf = (entry: Entry): string[] => loadBody(plan.cache, entry.body).head.headings.map(({ id }) => id);
  const pages = plan.config.webmentions ? plan.site.entries.filter(isListed) : [];
  return new Map(pages.map((entry) => [entry, { former: formerOf(entry), parts: partsOf(entry) }]));
}

/** A target is the same page in any letter case, and whatever follows its `?` or `#`. */
const pageOf = (target: string): string => foldName(splitUrl(target)[0]);

/** It matches whole addresses, and people link in several spellings. */
function spellingsOf(path: string, { origin, base }: Config): string[] {
  const paths = [encodePath(path), path].flatMap((each) => [each, each.replace(/(?<=.)\/$/, "")]);
  return [
    ...new Set(
      [origin, origin.replace(/^https:/, "http:")].flatMap((start) => paths.map((each) => start + base + each)),
    ),
  ];
}

function inBatches(targets: string[]): string[][] {
  const batches: string[][] = [];
  let length = Number.POSITIVE_INFINITY;
  for (const target of targets) {
    const own = `target%5B%5D=${encodeURIComponent(target)}&`.length;
    if (length + own > LONGEST_QUERY) {
      batches.push([]);
      length = 0;
    }
    batches.at(-1)?.push(target);
    length += own;
  }
  return batches;
}

function sorted(all: Mention[], hidden: string[]): Pick<Mentions, "replies" | "likes" | "reposts"> {
  // One that was sent to two addresses of a page counts once.
  const ofKind = (kind: Mention["kind"]): Mention[] =>
    withoutHidden(
      [...new Map(all.filter((each) => each.kind === kind).map((each) => [each.source, each])).values()],
      hidden,
    );
  const [likes = [], reposts = []] = (["like", "repost"] as const).map((kind) =>
    ofKind(kind).map(({ source }) => source),
  );
  return { replies: madeSafe(ofKind("reply")), likes, reposts };
}

/** `withheld` are the replies that are hidden in their threads. If the server fails, all stays as it was. */
export async function updateMentions(
  config: Config,
  pages: Map<Entry, Mentionable>,
  { before, withheld }: { before: Mentions[]; withheld: string[] },
  timeout: number,
  diagnostics: Diagnostic[],
): Promise<FetchResult & { mentions: Mentions[] }> {
  const { webmentions: endpoint } = config;
  if (!endpoint) return { asked: 0, changed: 0, mentions: before };
  const records = pairWithRecords([...pages.keys()], before, (entry) => pages.get(entry)?.former ?? []);
  const known = new Map([...pages].map(([entry, { former }]) => [entry, knownOf(entry, former, records.get(entry))]));
  // An address belongs to the page that has it now.
  const owners = new Map([
    ...[...known].flatMap(([entry, { paths }]) =>
      paths.flatMap((path) => spellingsOf(path, config)).map((url) => [url, entry] as const),
    ),
    ...[...pages.keys()].flatMap((entry) => spellingsOf(entry.path, config).map((url) => [url, entry] as const)),
  ]);
  const byPage = new Map([...owners].map(([url, entry]) => [pageOf(url), entry]));
  const withParts = [...pages].flatMap(([{ path }, { parts }]) =>
    parts.map((id) => `${absoluteUrlOf(config, path)}#${encodePath(id)}`),
  );
  const found = new Map<Entry | undefined, Mention[]>();
  try {
    for (const batch of inBatches([...owners.keys(), ...withParts]))
      for (const mention of await fetchMentions(endpoint, batch, timeout))
        addTo(found, byPage.get(pageOf(mention.target)), mention);
  } catch (thrown) {
    const isOther = new URL(endpoint).hostname !== "webmention.io";
    const hint = `The old webmentions are kept. ${isOther ? "The server has to have webmention.io's API. If it has, try" : "Try"} again later.`;
    diagnostics.push(
      warning("network", `${new URL(endpoint).origin} ${failureOf(thrown)}`, { ...config.locate("webmentions"), hint }),
    );
    return { asked: pages.size, changed: 0, mentions: before };
  }
  const now = new Map(
    [...known].flatMap(([entry, names]) =>
      found.has(entry)
        ? [
            [
              entry,
              { ...names, ...sorted(found.get(entry) ?? [], [...withheld, ...(entry.fields.hideReplies ?? [])]) },
            ] as const,
          ]
        : [],
    ),
  );
  const gist = (each?: Mentions): string => JSON.stringify([each?.replies, each?.likes, each?.reposts]);
  const changed = [...pages.keys()].filter((entry) => gist(now.get(entry)) !== gist(records.get(entry))).length;
  // Those of a page that is away, as a draft or unreadable, may be all that knows its former addresses.
  const paired = new Set(records.values());
  return { asked: pages.size, changed, mentions: [...now.values(), ...before.filter((each) => !paired.has(each))] };
}
