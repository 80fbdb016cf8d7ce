import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { wideEncoding } from "../base/decode.ts";
import { fail } from "../base/diagnostics.ts";
import { decodeNotUtf8 } from "../base/legacy-encodings.ts";

const CHUNK_BYTES = 1 << 20;
const DECLARATION = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)|<meta[^>]*?charset\s*=\s*["']?([\w-]+)/i;

/** What the first bytes, or else the Content-Type header, or else the document itself, say its encoding is. */
function declaredEncoding(start: Buffer, contentType?: string | null): string {
  if (start[0] === 0xef && start[1] === 0xbb) return "utf-8";
  const wide = wideEncoding(start);
  if (wide) return wide;
  const [, ofXml, ofHtml] = DECLARATION.exec(start.toString("latin1", 0, 4096)) ?? [];
  const isXml = /^\s*<(\?xml|rss|feed|opml)/.test(start.toString("latin1", 0, 100));
  const inside = ofXml ?? (isXml ? undefined : ofHtml);
  const sent = /charset\s*=\s*"?([\w.:-]+)/i.exec(contentType ?? "")?.[1];
  // Servers put UTF-8 on everything, so the document knows better than that.
  const name = (sent && !/^utf-?8$/i.test(sent) ? sent : inside) ?? "utf-8";
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  return /^utf-?16/i.test(name) ? "utf-8" : name;
}

/** Undefined if none fits. An editor may save a file in another encoding and leave its declaration, so the bytes have a say. */
function chooseEncoding(
  declared: string,
  bytesAre: { utf8: boolean; ascii: boolean },
  warn: (message: string) => void,
): string | undefined {
  let encoding: string;
  try {
    encoding = new TextDecoder(declared).encoding;
  } catch {
    return fail("encoding", `The encoding ${declared} cannot be read.`, { hint: "Save the file as UTF-8." });
  }
  if (encoding.startsWith("utf-16") || bytesAre.ascii) return encoding;
  if (bytesAre.utf8) return "utf-8";
  if (encoding !== "utf-8") return encoding;
  warn("It is not UTF-8 and declares no other encoding, so it was read as Windows-1252.");
  return undefined;
}

function* decodeChunks(
  chunks: () => Iterable<Buffer>,
  warn: (message: string) => void,
  contentType?: string | null,
): Generator<string> {
  let declared: string | undefined;
  const bytesAre = { utf8: true, ascii: true };
  const trial = new TextDecoder("utf-8", { fatal: true });
  for (const chunk of chunks()) {
    declared ??= declaredEncoding(chunk, contentType);
    try {
      bytesAre.ascii = trial.decode(chunk, { stream: true }).length === chunk.length && isUtf8(chunk) && bytesAre.ascii;
    } catch {
      Object.assign(bytesAre, { utf8: false, ascii: false });
      break;
    }
  }
  const encoding = chooseEncoding(declared ?? "utf-8", bytesAre, warn);
  if (encoding) {
    const decoder = new TextDecoder(encoding);
    for (const chunk of chunks()) yield decoder.decode(chunk, { stream: true });
    return;
  }
  // Each piece ends on an ASCII byte, so that no character is cut in two.
  let held = Buffer.alloc(0);
  for (const chunk of chunks()) {
    const bytes = Buffer.concat([held, chunk]);
    const end = bytes.findLastIndex((byte) => byte < 0x80) + 1;
    held = bytes.subarray(end);
    yield decodeNotUtf8(bytes.subarray(0, end));
  }
  yield decodeNotUtf8(held);
}

/** The text of an XML, JSON or HTML document from elsewhere. */
export const decodeDocument = (bytes: Buffer, contentType?: string | null): string =>
  [
    ...decodeChunks(
      () => [bytes],
      () => undefined,
      contentType,
    ),
  ].join("");

/** The same for a file of any size, piece by piece. */
export function readDocument(path: string, warn: (message: string) => void = () => undefined): Iterable<string> {
  return decodeChunks(function* () {
    const file = openSync(path, "r");
    try {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer)) yield buffer.subarray(0, size);
    } finally {
      closeSync(file);
    }
  }, warn);
}
