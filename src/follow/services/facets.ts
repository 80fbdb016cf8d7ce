// On Bluesky nothing in a text is a link, a tag or a mention unless the record says so.
import { detectFacets } from "@atproto/api/dist/rich-text/detection.js";
import { ADDRESS } from "./fitting.ts";

const FACET = "app.bsky.richtext.facet";

/**
 * As Bluesky's own app finds them. A full address is ours to find, since it may stand next to any punctuation. A title
 * was not written for Bluesky, so with no `didOf` neither its @names nor its file names, such as setup.py, lead anywhere.
 */
export async function facetsOf(
  words: string,
  didOf?: (handle: string) => Promise<string | undefined>,
): Promise<object[]> {
  // All that `detectFacets` asks of a UnicodeString, whose own module would bring the whole client along.
  const text = { utf16: words, utf16IndexToUtf8Index: (end: number) => Buffer.byteLength(words.slice(0, end)) };
  const links = [...words.matchAll(ADDRESS)].map(({ 0: uri, index }) => ({
    index: { byteStart: text.utf16IndexToUtf8Index(index), byteEnd: text.utf16IndexToUtf8Index(index + uri.length) },
    features: [{ $type: `${FACET}#link`, uri }],
  }));
  const facets: object[] = [...links];
  for (const { index, features } of detectFacets(text as never) ?? []) {
    const [feature] = features as [{ $type: string; did?: string }];
    const isInLink = links.some((link) => link.index.byteStart < index.byteEnd && index.byteStart < link.index.byteEnd);
    if (isInLink || (!didOf && feature.$type !== `${FACET}#tag`)) continue;
    // Until it is resolved, `did` holds the handle.
    const did = feature.did && (await didOf?.(feature.did.toLowerCase()));
    if (did || !feature.did) facets.push({ index, features: [{ ...feature, did }] });
  }
  return facets;
}
