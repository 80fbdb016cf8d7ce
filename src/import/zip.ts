import { isUtf8 } from "node:buffer";
import { closeSync, createWriteStream, mkdirSync, openSync, readSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { fail, messageOf, SiteError } from "../base/diagnostics.ts";

const MOST_FILES = 100_000;
// Text shrinks about tenfold. Far more than that is a file that was made to fill the disk.
const MOST_GROWTH = 100;
const ALWAYS_ALLOWED = 100 << 20;
const MOST_BYTES = 8 * 2 ** 30;

export function isZip(file: string): boolean {
  const [start, handle] = [Buffer.alloc(4), openSync(file, "r")];
  readSync(handle, start);
  closeSync(handle);
  return /^PK[^ -~]{2}$/.test(start.toString("latin1"));
}

/** Lists of readers. Only their names are unpacked. */
const OF_SUBSCRIBERS = /(^|\/)(email_list|members)[^/]*\.csv$|\.(opens|delivers)\.csv$/i;

const isLink = ({ externalFileAttributes }: Entry): boolean =>
  ((externalFileAttributes >>> 16) & 0o170000) === 0o120000;

async function entriesOf(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  await new Promise((done, failed) => {
    zip.on("error", failed).on("end", done);
    zip.on("entry", (entry: Entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
  return entries;
}

async function unpackInto(zip: ZipFile, folder: string): Promise<void> {
  const tooLarge = (what: string): never =>
    fail("too-large", `This zip file ${what}.`, { hint: "If you trust it, unpack it yourself and give the folder." });
  if (zip.entryCount > MOST_FILES) tooLarge(`holds more than ${MOST_FILES} files`);
  const entries = (await entriesOf(zip)).filter((entry) => !entry.fileName.endsWith("/") && !isLink(entry));
  const room = Math.min(MOST_BYTES, Math.max(ALWAYS_ALLOWED, MOST_GROWTH * zip.fileSize));
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > room)
    tooLarge(`would unpack to more than ${Math.round(room / 2 ** 20)} MB`);

  for (const entry of entries) {
    // Some programs write names in UTF-8 without saying so.
    const raw = (entry as Entry & { fileNameRaw: Buffer }).fileNameRaw;
    const name = isUtf8(raw) && !yauzl.validateFileName(raw.toString()) ? raw.toString() : entry.fileName;
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (OF_SUBSCRIBERS.test(name)) writeFileSync(path, "");
    else
      await pipeline(
        await new Promise<Readable>((done, failed) =>
          zip.openReadStream(entry, (thrown, stream) => (thrown ? failed(thrown) : done(stream))),
        ),
        createWriteStream(path),
      );
  }
}

/** yauzl refuses a name that leads out of the folder, and an entry that is longer than it says. */
export async function unzip(file: string, folder: string): Promise<void> {
  let zip: ZipFile | undefined;
  try {
    zip = await new Promise<ZipFile>((done, failed) =>
      yauzl.open(file, { lazyEntries: true, autoClose: false }, (thrown, opened) =>
        thrown ? failed(thrown) : done(opened),
      ),
    );
    await unpackInto(zip, folder);
  } catch (thrown) {
    if (thrown instanceof SiteError) throw thrown;
    fail("import", `This zip file cannot be unpacked: ${messageOf(thrown).replace(/\.$/, "")}.`, {
      hint: "Download or export it again.",
    });
  } finally {
    zip?.close();
  }
}
