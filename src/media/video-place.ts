// Finds where a video says that it was taken, without reading its pictures or its sound. Every patch keeps the length,
// so no offset in the file changes, nothing is encoded again, and it plays as before.

/** Gives fewer bytes at the end of the file. */
export type Read = (offset: number, length: number) => Buffer;

/** Changes the bytes of a picture, and says whether it held a place. */
export type ErasePicture = (bytes: Buffer) => boolean;

export type Patch = [offset: number, bytes: Buffer];

interface Box {
  type: string;
  start: number;
  /** Where what it holds starts. */
  body: number;
  end: number;
}

// Apple's, Android's and 3GPP's boxes, and the private ones of action cameras, drones and dashcams that hold a track.
const PLACE_BOX = /^(©xyz|©gp[a-z]|loci|gps[ 0a]|GPS_|GPMF|LOCA)$/;
const PLACE_WORDS = /location|gps|ISO6709|:(City|State|Country)/i;
const CONTAINER = /^(moov|trak|udta|ilst)$/;
/** Boxes that hold XMP, Exif or a maker's XML. */
const TEXT_BOX = /^(uuid|XMP_|xml |----|Xtra)$/;
/** The formats of tracks that log a position beside the pictures. */
const POSITION_TRACK = /gpmd|camm|djmd|dbgi|rtmd|gps |quicktime\.location/;
const MOST_TEXT_BYTES = 16 << 20;

function boxesIn(read: Read, from: number, to: number): Box[] {
  const boxes: Box[] = [];
  for (let start = from; start + 8 <= to; ) {
    const head = read(start, 16);
    const written = head.length >= 8 ? head.readUInt32BE(0) : -1;
    const isLarge = written === 1 && head.length === 16;
    const size = isLarge ? Number(head.readBigUInt64BE(8)) : written || to - start;
    if (size < 8) break;
    boxes.push({
      type: head.toString("latin1", 4, 8),
      start,
      body: start + (isLarge ? 16 : 8),
      end: Math.min(to, start + size),
    });
    start += size;
  }
  return boxes;
}

const bodyOf = (read: Read, { body, end }: Box): Buffer => read(body, Math.min(end - body, MOST_TEXT_BYTES));

/** Players pass over a box named `free`. */
const freed = ({ start, body, end }: Box): Patch[] => [
  [start + 4, Buffer.from("free")],
  [body, Buffer.alloc(Math.max(0, end - body))],
];

/** A cover is a picture, with its own data. */
function ofCover(read: Read, erase: ErasePicture, start: number, end: number): Patch[] {
  const bytes = Buffer.from(read(start, Math.min(end - start, MOST_TEXT_BYTES)));
  return erase(bytes.subarray(Math.max(0, bytes.indexOf("\x89PNG", 0, "latin1")))) ? [[start, bytes]] : [];
}

function descend(read: Read, from: Box | undefined, path: string[]): Box | undefined {
  return path.reduce((box, name) => box && boxesIn(read, box.body, box.end).find(({ type }) => type === name), from);
}

/** Blanks each chunk of a track, by the tables that say where they lie and how many samples of what size they hold. */
function blankSamples(read: Read, tables: Box): Patch[] {
  const [sizes, runs, short, long] = ["stsz", "stsc", "stco", "co64"].map((name) => {
    const box = descend(read, tables, [name]);
    return box && bodyOf(read, box);
  });
  const offsets = short ?? long;
  if (!sizes || !runs || !offsets) return [];
  const patches: Patch[] = [];
  let [sample, run] = [0, 0];
  for (let chunk = 0; chunk < offsets.readUInt32BE(4); chunk++) {
    if (run + 1 < runs.readUInt32BE(4) && runs.readUInt32BE(8 + 12 * (run + 1)) <= chunk + 1) run++;
    const count = runs.readUInt32BE(12 + 12 * run);
    let length = sizes.readUInt32BE(4) * count;
    if (length === 0)
      for (const last = sample + count; sample < last; sample++) length += sizes.readUInt32BE(12 + 4 * sample);
    const offset = short ? short.readUInt32BE(8 + 4 * chunk) : Number(offsets.readBigUInt64BE(8 + 8 * chunk));
    patches.push([offset, Buffer.alloc(Math.min(length, MOST_TEXT_BYTES))]);
  }
  return patches;
}

function ofTrack(read: Read, track: Box): Patch[] | undefined {
  const handler = descend(read, track, ["mdia", "hdlr"]);
  const tables = descend(read, track, ["mdia", "minf", "stbl"]);
  const formats = descend(read, tables, ["stsd"]);
  if (!handler || !tables || !formats || /vide|soun/.test(read(handler.body + 8, 4).toString("latin1")))
    return undefined;
  // DJI logs its position as subtitles.
  const isLog = POSITION_TRACK.test(bodyOf(read, formats).toString("latin1")) || bodyOf(read, handler).includes("DJI");
  if (!isLog) return undefined;
  try {
    return [...blankSamples(read, tables), ...freed(track)];
  } catch {
    // Its tables are cut short, so no reader can find the samples either.
    return freed(track);
  }
}

/** QuickTime lists names under `keys`, and each value under the number of its name. */
function ofMeta(read: Read, erase: ErasePicture, meta: Box): Patch[] {
  // In MP4 it starts with a version, and in QuickTime with its first box.
  const children = boxesIn(read, meta.body + (read(meta.body, 4).equals(Buffer.alloc(4)) ? 4 : 0), meta.end);
  const [keys, list] = ["keys", "ilst"].map((name) => children.find(({ type }) => type === name));
  const names = keys ? boxesIn(read, keys.body + 8, keys.end) : [];
  const values = keys && list ? boxesIn(read, list.body, list.end) : [];
  const named = values.filter(({ type }) => {
    const name = names[Buffer.from(type, "latin1").readUInt32BE(0) - 1];
    return name && PLACE_WORDS.test(bodyOf(read, name).toString("latin1"));
  });
  // The value stays a value of its kind, and holds nothing but zeros.
  const blanked = named.flatMap((value) => boxesIn(read, value.body, value.end));
  return [
    ...blanked.map(({ body, end }): Patch => [body + 8, Buffer.alloc(Math.max(0, end - body - 8))]),
    ...ofBoxes(read, erase, children),
  ];
}

function ofBoxes(read: Read, erase: ErasePicture, boxes: Box[]): Patch[] {
  return boxes.flatMap((box) => {
    const { type, body, end } = box;
    if (PLACE_BOX.test(type) || (TEXT_BOX.test(type) && PLACE_WORDS.test(bodyOf(read, box).toString("latin1"))))
      return freed(box);
    if (type === "covr") return ofCover(read, erase, body, end);
    if (type === "meta") return ofMeta(read, erase, box);
    return (
      (type === "trak" && ofTrack(read, box)) ||
      (CONTAINER.test(type) ? ofBoxes(read, erase, boxesIn(read, body, end)) : [])
    );
  });
}

// Matroska and WebM: the ids of the segment and of the elements round a tag or a cover, and those of what they hold.
const TAG_HOLDERS = [0x18538067, 0x1254c367, 0x7373, 0x67c8, 0x1941a469, 0x61a7];
const [TAG_NAME, TAG_TEXT, ATTACHED_FILE] = [0x45a3, 0x4487, 0x465c];
const MATROSKA = 0x1a45dfa3;

/** ffmpeg carries a phone's place over into a tag when it converts a video. */
function ofMatroska(read: Read, erase: ErasePicture, from: number, to: number): Patch[] {
  const patches: Patch[] = [];
  const lengthAt = (head: Buffer, at: number): number => Math.clz32(head[at] ?? 0) - 23;
  let isPlace = false;
  for (let at = from; at + 2 <= to; ) {
    const head = read(at, 12);
    const idLength = lengthAt(head, 0);
    const sizeLength = lengthAt(head, idLength);
    if (idLength > 4 || sizeLength > 8) break;
    const [first = 0, ...rest] = head.subarray(idLength, idLength + sizeLength);
    const size = rest.reduce((sum, byte) => sum * 256 + byte, first & (0xff >> sizeLength));
    const [id, body] = [head.readUIntBE(0, idLength), at + idLength + sizeLength];
    at = Math.min(to, body + size);
    if (TAG_HOLDERS.includes(id)) patches.push(...ofMatroska(read, erase, body, at));
    else if (id === ATTACHED_FILE) patches.push(...ofCover(read, erase, body, at));
    else if (id === TAG_NAME) isPlace = PLACE_WORDS.test(read(body, at - body).toString());
    else if (id === TAG_TEXT && isPlace) patches.push([body, Buffer.alloc(at - body)]);
  }
  return patches;
}

/** For MP4, QuickTime, 3GP, WebM and Matroska, from `start` to `end`. Empty if it names no place. */
export function placePatches(read: Read, erase: ErasePicture, start: number, end: number): Patch[] {
  const isMatroska = end - start >= 4 && read(start, 4).readUInt32BE(0) === MATROSKA;
  return isMatroska ? ofMatroska(read, erase, start, end) : ofBoxes(read, erase, boxesIn(read, start, end));
}
