// Takes the place out of a picture or a video without decoding it, for the files that are not or cannot be encoded again.
// Every change keeps the length, so it works in any container: JPEG, PNG, WebP, HEIC, AVIF and TIFF.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { crc32, inflateSync } from "node:zlib";
import { placePatches } from "./video-place.ts";

const PICTURE = /\.(jpe?g|jfif|png|apng|webp|avif|gif|tiff?|hei[cf]|dng|jxl|xmp|cr[23]|nef|arw)$/i;
const VIDEO = /\.(mp4|m4[vab]|mov|qt|mp|lrv|3g[p2]|webm|mkv)$/i;

export const mayHoldLocation = (file: string): boolean => PICTURE.test(file) || VIDEO.test(file);

const GPS_TAG = 0x8825;
const ENTRY_BYTES = 12;
const TYPE_BYTES = [1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8];

/** The XMP properties and IPTC data sets that name a place. */
export const XMP_PLACE = /:(GPS\w*|Gps\w*|City|State|Country\w*|\w*[lL]ocation\w*)\b/;
const IPTC_PLACES = [26, 27, 90, 92, 95, 100, 101];
export const hasIptcPlace = (iptc: Buffer): boolean =>
  IPTC_PLACES.some((dataSet) => iptc.includes(Buffer.of(0x1c, 2, dataSet)));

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

/** Photoshop's block of IPTC data: its name, an empty title and a length, and then the data sets. */
function eraseIptc(block: Buffer): boolean {
  let found = false;
  for (let at = 12 + (block[6] ?? 0) - ((block[6] ?? 0) % 2); block[at] === 0x1c && at + 5 <= block.length; ) {
    const end = Math.min(block.length, at + 5 + block.readUInt16BE(at + 3));
    if (block[at + 1] === 2 && IPTC_PLACES.includes(block[at + 2] as number)) {
      block.fill(" ", at + 5, end);
      found = true;
    }
    at = end;
  }
  return found;
}

/** ImageMagick writes a photo's data into a PNG as text: key by key, and whole as packed hexadecimal digits. */
function isPngTextOfPlace(type: string, data: Buffer): boolean {
  const keyEnd = data.indexOf(0);
  const key = data.toString("latin1", 0, keyEnd);
  if (XMP_PLACE.test(key)) return true;
  if (!/^(Raw profile type|XML:com\.adobe\.xmp)/.test(key)) return false;
  try {
    const isPacked = type === "zTXt" || (type === "iTXt" && data[keyEnd + 1] === 1);
    const start = type === "iTXt" ? data.indexOf(0, data.indexOf(0, keyEnd + 3) + 1) + 1 : keyEnd + (isPacked ? 2 : 1);
    const text = (
      isPacked ? inflateSync(data.subarray(start), { maxOutputLength: 1 << 24 }) : data.subarray(start)
    ).toString("latin1");
    const profile = key.startsWith("Raw") && Buffer.from(text.replace(/^\s*\S+\s+\d+|\s/g, ""), "hex");
    return profile ? hasIptcPlace(profile) || eraseLocation(profile) : XMP_PLACE.test(text);
  } catch {
    // What cannot be read may hold anything.
    return true;
  }
}

/** Also mends the checksums, if anything was erased here or `before`. */
function erasePngText(png: Buffer, before: boolean): boolean {
  let found = before;
  for (let at = 8; at + 12 <= png.length; at += 12 + png.readUInt32BE(at)) {
    const end = at + 8 + png.readUInt32BE(at);
    const type = png.toString("latin1", at + 4, at + 8);
    if (end + 4 > png.length) break;
    if (/^(tEXt|zTXt|iTXt)$/.test(type) && isPngTextOfPlace(type, png.subarray(at + 8, end))) {
      // A name of this shape is private, and readers pass over it.
      png.fill(0, at + 8, end).write("voId", at + 4);
      found = true;
    }
    if (found) png.writeUInt32BE(crc32(png.subarray(at + 4, end)), end);
  }
  return found;
}

function eraseFromVideo(bytes: Buffer, start = 0): boolean {
  const patches = placePatches(
    (offset, length) => bytes.subarray(offset, offset + length),
    eraseLocation,
    start,
    bytes.length,
  );
  for (const [offset, patch] of patches) patch.copy(bytes, Math.min(offset, bytes.length));
  return patches.length > 0;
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
  for (const at of positionsOf(bytes, "8BIM\x04\x04")) found = eraseIptc(bytes.subarray(at)) || found;
  // A phone's moving photo has a video after the picture.
  for (const at of positionsOf(bytes, "ftyp")) found = (at > 4 && eraseFromVideo(bytes, at - 4)) || found;
  return bytes.toString("latin1", 1, 4) === "PNG" ? erasePngText(bytes, found) : found;
}

/** The same bytes, changed. */
export function withoutLocation(file: string, bytes: Buffer): Buffer {
  if (VIDEO.test(file)) eraseFromVideo(bytes);
  else eraseLocation(bytes);
  return bytes;
}

/** Of a video, only the few parts that could tell are read. */
export function holdsLocation(path: string): boolean {
  if (!VIDEO.test(path)) return eraseLocation(readFileSync(path));
  const file = openSync(path, "r");
  try {
    const read = (offset: number, length: number): Buffer => {
      const bytes = Buffer.alloc(Math.max(0, length));
      return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, offset));
    };
    return placePatches(read, eraseLocation, 0, fstatSync(file).size).length > 0;
  } finally {
    closeSync(file);
  }
}
