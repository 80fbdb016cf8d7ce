// Which posts are to be announced.
import { relative, resolve } from "node:path";
import { fail, isError, SiteError } from "../../base/diagnostics.ts";
import { realPath } from "../../base/files.ts";
import { foldName, hostOf, toPosix } from "../../base/paths.ts";
import { once } from "../../base/values.ts";
import type { Plan } from "../../build/plan.ts";
import { type Announced, announcedIn } from "../../content/announced.ts";
import { DAY } from "../../content/dates.ts";
import type { Post } from "../../content/entry.ts";
import { knownOf, pairWithRecords } from "../../content/known.ts";
import { absoluteUrlOf, canonicalOf, formerPathFinder } from "../../render/context.ts";
import { descendantsOf, parseHtml } from "../../web/html-nodes.ts";
import type { Message } from "../services/service.ts";
import { messageOf } from "./message.ts";
import { committedVersions, type Version } from "./versions.ts";

const RECENT_DAYS = 7;

export interface Candidate {
  post: Post;
  message: Message;
  /** Of a note: what it says now, and what it has said. Git is asked only for a note with no record. */
  versions(): Version[];
  /** What is stored of it, under its present names. */
  record: Announced;
  /** Its addresses, now and before. */
  urls: string[];
  /** The one that its page names. */
  canonical: string;
  /** Its text as its page shows it. */
  html: string;
  /** The pages of other sites that it links to. */
  links: string[];
  /** False for an old post that was updated lately, whose links are only told again. */
  isNew: boolean;
}

export interface Selection {
  candidates: Candidate[];
  /** Every record, those of the candidates among them. */
  records: Announced[];
  /** Those that fit no post now. One may yet prove to be that of a post which was renamed and redated at once. */
  strays: Set<Announced>;
  /** Those of posts that were deleted, or are no longer published. */
  withdrawn: Announced[];
}

function postNamed({ root, site }: Plan, written: string): Post {
  const names = [resolve(written), resolve(root, written)].map((path) =>
    foldName(toPosix(relative(realPath(root), realPath(path)))),
  );
  const entry = [...site.entries, ...site.withheld].find(({ source, bundle, prefix }) =>
    [source, !prefix && bundle].some((name) => name && names.includes(foldName(name))),
  );
  if (!entry) fail("usage", `${written} is not the file of a post.`, { hint: "`blog list` shows their files." });
  const reasons = {
    "is a page, or in a section that has no dates": entry.kind !== "post",
    "is not published yet": site.statusOf(entry) !== "published",
    "is unlisted": entry.fields.unlisted,
    "has `announce: false`": entry.fields.announce === false,
  };
  const reason = Object.entries(reasons).find(([, holds]) => holds)?.[0];
  if (reason)
    fail("usage", `This ${reason}, so nothing was announced.`, {
      file: entry.source,
      hint: "Only a listed post is announced.",
    });
  return entry as Post;
}

/** The posts that are named, or else those of the last days, the oldest first. */
export function selectPosts(plan: Plan, files: string[]): Selection {
  const { root, site, config, table, data, diagnostics, visibility } = plan;
  if (diagnostics.some(isError)) throw new SiteError(diagnostics.filter(isError));
  const formerOf = formerPathFinder(plan);
  const records = structuredClone(announcedIn(data, true));
  const known = pairWithRecords([...site.entries, ...site.withheld], records, formerOf);
  const paired = new Set(known.values());
  const strays = new Set(records.filter((record) => !paired.has(record)));
  const isRecent = (time = 0): boolean => time > visibility.now - RECENT_DAYS * DAY;
  const posts =
    files.length > 0
      ? [...new Set(files.map((file) => postNamed(plan, file)))]
      : site.editions
          .flatMap(({ lists: [home] }) => home.feed ?? [])
          .filter(
            ({ opens, updated, fields }) => (isRecent(opens) || isRecent(updated?.time)) && fields.announce !== false,
          );

  // A record follows its post, so that it still knows it after a second move.
  for (const [entry, record] of known)
    if (site.statusOf(entry) === "published" && !entry.fields.unlisted)
      Object.assign(record, knownOf(entry, formerOf(entry), record));
  const candidates = posts
    .toSorted((a, b) => a.date.time - b.date.time)
    .map((post): Candidate => {
      const record = known.get(post) ?? { ...knownOf(post, formerOf(post)), threads: {} };
      if (!known.has(post)) records.push(record);
      const [url, html] = [absoluteUrlOf(config, post.path), table.textOf(post)];
      const top = parseHtml(html);
      const hrefs = descendantsOf(top).flatMap(({ tagName, properties }) =>
        tagName === "a" ? String(properties.href) : [],
      );
      const links = [...hrefs, post.fields.link, post.fields.via].filter(
        (href): href is string => !!href && !!hostOf(href) && !`${href}/`.startsWith(config.url),
      );
      const urls = record.paths.map((path) => absoluteUrlOf(config, path));
      const message = messageOf(post, url, top);
      return {
        post,
        message,
        versions: once(() => (post.isNote ? [message, ...committedVersions(root, post.source)] : [])),
        record,
        urls,
        canonical: canonicalOf(plan, post.wishes.canonical) ?? url,
        html,
        links: [...new Set(links)],
        isNew: files.length > 0 || isRecent(post.opens),
      };
    });
  const unpublished = [...known].flatMap(([entry, record]) => (site.statusOf(entry) === "published" ? [] : record));
  return { candidates, records, strays, withdrawn: files.length > 0 ? [] : [...strays, ...unpublished] };
}
