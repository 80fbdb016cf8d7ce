// A note has no link to be known by. It may have been announced with other words or another date, which git remembers.
import { decodeText } from "../../base/decode.ts";
import { SiteError } from "../../base/diagnostics.ts";
import { askGit } from "../../base/git.ts";
import { readFeedDate } from "../../content/dates.ts";
import { splitFrontMatter } from "../../content/front-matter.ts";

const MOST_VERSIONS = 20;

export interface Version {
  text: string;
  /** It cannot have been announced before this. */
  time: number;
}

function versionIn(bytes: Buffer, committed: number): Version[] {
  try {
    const { written, body } = splitFrontMatter(decodeText(bytes, []));
    const text = body.replace(/<[^<>]*>|\]\([^()]*\)/g, " ").trim();
    // A note can be live before it is committed.
    const dated = readFeedDate(String(written.date))?.time ?? committed;
    return text ? [{ text, time: Math.min(dated, committed) }] : [];
  } catch (thrown) {
    if (thrown instanceof SiteError) return [];
    throw thrown;
  }
}

/** Renames are not followed: git takes any two short notes for one another. */
export function committedVersions(root: string, source: string): Version[] {
  const log = askGit(root, "log", `-${MOST_VERSIONS}`, "--format=%H %at", "--", `:(literal)${source}`);
  return [...String(log).matchAll(/^(\w+) (\d+)$/gm)].flatMap(([, commit, seconds]) => {
    const bytes = askGit(root, "cat-file", "blob", `${commit}:./${source}`);
    return bytes ? versionIn(bytes, Number(seconds) * 1000) : [];
  });
}
