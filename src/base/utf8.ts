import { isAscii, transcode } from "node:buffer";

// Below this, the buffer that `transcode` makes costs more than it saves.
const WORTH_TRANSCODING = 1500;

/** The text of valid UTF-8, with any byte-order mark. One wide letter makes `toString` three times slower than this. */
export function decodeUtf8(bytes: Buffer): string {
  if (bytes.length < WORTH_TRANSCODING) return bytes.toString();
  return isAscii(bytes) ? bytes.toString("latin1") : transcode(bytes, "utf8", "utf16le").toString("utf16le");
}
