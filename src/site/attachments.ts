import { posix } from "node:path";
import { nameHash } from "../base/hash.ts";
import type { Entry } from "../content/entry.ts";

/** A file under content/ that is not Markdown. */
export interface Attachment {
  file: string;
  /** Where it is published, if it is. */
  path: string;
  /** The entry whose folder it lies in. Such a file is published with its owner; a loose one, when it is linked to. */
  owner?: Entry;
  /** If that is unlisted, a second path that does not give its address away, for other pages to use. */
  aside?: string;
}

/** By file name in composed Unicode, which is how links are typed whatever the disk holds. */
export function placeAttachments(files: string[], owners: Map<string, Entry>): Map<string, Attachment> {
  const attachments = new Map<string, Attachment>();
  for (const file of files) {
    let folder = posix.dirname(file);
    while (folder !== "content" && !owners.has(folder)) folder = posix.dirname(folder);
    const owner = owners.get(folder);
    const home = owner ? owner.path.replace(/\.html?$/i, "/") : "/";
    attachments.set(file.normalize("NFC"), {
      file,
      path: home + file.slice(folder.length + 1).normalize("NFC"),
      owner,
      aside: owner?.fields.unlisted
        ? `/files/${nameHash(file, 16)}/${posix.basename(file).normalize("NFC")}`
        : undefined,
    });
  }
  return attachments;
}
