// Takes the place out of a picture without decoding it, for the files that are not or cannot be encoded again.
// Every change keeps the length, so it works in any container: JPEG, PNG, WebP, HEIC, AVIF and TIFF.
import { crc32 } from "node:zlib";

const GPS_TAG = 0x8825;
const ENTRY_BYTES = 12;
const TYPE_BYTES = [1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8];

/** The XMP properties and IPTC data sets that name a place. */
export const XMP_PLACE = /:(GPS\w*|Gps\w*|City|State|Country\w*|\w*[lL]ocation\w*)\b/;
export const hasIptcPlace = (iptc: Buffer): boolean =>
  [90, 92, 95, 100, 101].some((dataSet) => iptc.includes(Buffer.of(0x1c, 2, dataSet)));

function* positionsOf(bytes: Buffer, text: string): Generator<number> {
  for (let at = bytes.indexOf(text, 0, "latin1"); at !== -1; at = bytes.indexOf(text, at + 1, "latin1")) yield at;
}

/** Erases the GPS directory of one block of Exif data, and the entry that points at it. */
function eraseGps(tiff: Buffer): boolean {
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const isLittle = tiff[0] === 0x49;
  const short = (at: number): number => view.getUint16(at, isLittle);
  const long = (at: number): number => view.getUint32(at, isLittle);
  const entriesAt = (at: number): number[] => Array.from({ length: short(at) }, (_, n) => at + 2 + n * ENTRY_BYTES);

  const directory = long(4);
  const entries = entriesAt(directory);
  const pointer = entries.find((at) => short(at) === GPS_TAG && long(at + 4) === 1 && [4, 13].includes(short(at + 2)));
  if (pointer === undefined) return false;
  const gps = long(pointer + 8);
  for (const at of entriesAt(gps)) {
    const size = (TYPE_BYTES[short(at + 2)] ?? 1) * long(at + 4);
    if (size > 4) tiff.subarray(long(at + 8), long(at + 8) + size).fill(0);
    tiff.subarray(at, at + ENTRY_BYTES).fill(0);
  }
  view.setUint16(gps, 0);
  tiff.copyWithin(pointer, pointer + ENTRY_BYTES, directory + 2 + entries.length * ENTRY_BYTES + 4);
  view.setUint16(directory, entries.length - 1, isLittle);
  return true;
}

function mendPngChecksums(png: Buffer): void {
  for (let at = 8; at + 12 <= png.length; at += 12 + png.readUInt32BE(at)) {
    const end = at + 8 + png.readUInt32BE(at);
    if (end + 4 <= png.length) png.writeUInt32BE(crc32(png.subarray(at + 4, end)), end);
  }
}

/** Changes `bytes`, and says whether there was anything to erase. */
export function eraseLocation(bytes: Buffer): boolean {
  let found = false;
  for (const at of [...positionsOf(bytes, "II*\0"), ...positionsOf(bytes, "MM\0*")]) {
    try {
      found = eraseGps(bytes.subarray(at)) || found;
    } catch {
      // Those four bytes were pixels, not the start of Exif data.
    }
  }
  for (const start of positionsOf(bytes, "<rdf:Description")) {
    const end = bytes.indexOf("</rdf:RDF>", start);
    if (end === -1 || !XMP_PLACE.test(bytes.toString("latin1", start, end))) continue;
    bytes.fill(" ", start, end);
    found = true;
  }
  if (found && bytes.toString("latin1", 1, 4) === "PNG") mendPngChecksums(bytes);
  return found;
}
