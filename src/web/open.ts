import { readFileSync } from "node:fs";
import { explain, fail, SiteError } from "../base/diagnostics.ts";
import { isWebUrl } from "../base/paths.ts";
import { decodeDocument } from "./encoding.ts";
import { FetchError, fetchDocument, MEGABYTE } from "./fetch.ts";

// The user's own site, which may be slow and whose feed may hold every post.
export const OWN_SITE = { timeout: 60_000, limit: 100 * MEGABYTE };

/** The text at a URL or in a file that the user named, and its final address if it was fetched. */
export async function openDocument(place: string): Promise<{ text: string; address?: string }> {
  try {
    if (!isWebUrl(place)) return { text: decodeDocument(readFileSync(place)) };
    const { bytes, headers, url } = await fetchDocument(place, OWN_SITE);
    return { text: decodeDocument(bytes, headers.get("content-type")), address: url };
  } catch (thrown) {
    if (!(thrown instanceof FetchError)) throw new SiteError(explain(thrown, place));
    return fail("network", `${place} ${thrown.message}.`, {
      hint: "Check the address, or save it as a file and give that.",
    });
  }
}
