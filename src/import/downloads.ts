import { posix } from "node:path";
import { decodeHTMLAttribute } from "entities/decode";
import { nameHash } from "../base/hash.ts";
import { decodePath, encodePath, isWebUrl } from "../base/paths.ts";
import { memoize, plural } from "../base/values.ts";
import { eachAtOnce } from "../threads/tasks.ts";
import { FetchError, fetchDocument } from "../web/fetch.ts";
import { OWN_SITE } from "../web/open.ts";
import { pathBelow } from "./addresses.ts";
import { mapTargets } from "./markup.ts";
import { safeName } from "./placement.ts";
import type { SiteWriter } from "./site-writer.ts";

const IMAGE_NAME = /\.(jpe?g|png|gif|webp|avif|svg)$/i;
const AT_ONCE = 4;

const addressOf = (target: string): string =>
  decodeHTMLAttribute(target.replace(/\\(.)/g, "$1")).replace(/^\/\//, "https://");

const PICTURE_KEY = /^((?:image|cover): *['"]?)(https?:[^\s'"]+)/gm;

/** Changes where the pictures and links of a post's file lead. */
function mapFile(text: string, change: (target: string, isImage: boolean) => string): string {
  const head = /^---\n[\s\S]*?\n---\n/.exec(text)?.[0] ?? "";
  return (
    head.replace(PICTURE_KEY, (_, key, target) => key + change(target, true)) +
    mapTargets(text.slice(head.length), change)
  );
}

/** The images that a post shows from the web, and the pictures of the old blog that it links to. */
function remoteImages(text: string, home: string | undefined): string[] {
  const found = new Set<string>();
  mapFile(text, (target, isImage) => {
    const address = addressOf(target);
    if (isImage || IMAGE_NAME.test(pathBelow(home, address) ?? "")) found.add(address);
    return target;
  });
  return [...found].filter(isWebUrl);
}

export function noteRemoteImages(text: string, home: string | undefined, notes: string[]): void {
  const { length } = remoteImages(text, home);
  if (length > 0)
    notes.push(`It loads ${plural(length, "image")} from the web. For copies, import again with --download.`);
}

/**
 * Gives a function that fetches the images of a post's file and points its text at the copies. They go under content/, where only a
 * published post makes them public. Those of the old blog keep their paths.
 */
export function imageDownloader(
  home: string | undefined,
  writer: SiteWriter,
): (text: string, notes: string[]) => Promise<string> {
  const download = memoize(async (address: string): Promise<string> => {
    const { pathname, search } = new URL(address);
    const own = search ? undefined : pathBelow(home, address);
    const keepsPath = own && IMAGE_NAME.test(own) && !own.startsWith("/posts/");
    const ownName = keepsPath ? safeName(decodePath(own)) : undefined;
    if (ownName && writer.has(`content/${ownName}`)) return ownName;

    const { bytes, headers } = await fetchDocument(address, OWN_SITE);
    const type = /^image\/(jpeg|png|gif|webp|avif|svg)/.exec(headers.get("content-type") ?? "")?.[1];
    const extension =
      type?.replace("jpeg", "jpg") ??
      (/^text\//.test(headers.get("content-type") ?? "") ? undefined : IMAGE_NAME.exec(pathname)?.[1]);
    if (!extension) throw new FetchError("is not an image");
    const stem = posix.parse(decodePath(pathname)).name.slice(0, 40);
    const name = ownName ?? `images/${safeName(`${stem}-${nameHash(address, 8)}`)}.${extension}`;
    if (!writer.has(`content/${name}`)) writer.write(`content/${name}`, bytes);
    return name;
  });

  return async (text, notes) => {
    const copies = new Map<string, string>();
    await eachAtOnce(remoteImages(text, home), AT_ONCE, async (address) => {
      try {
        copies.set(
          address,
          encodePath(`/${await download(address)}`)
            .replaceAll("(", "%28")
            .replaceAll(")", "%29"),
        );
      } catch (thrown) {
        if (!(thrown instanceof FetchError)) throw thrown;
        notes.push(`The image ${address} ${thrown.message}, so its address was left as it is.`);
      }
    });
    return mapFile(text, (target) => copies.get(addressOf(target)) ?? target);
  };
}
