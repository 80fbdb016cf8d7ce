import sharp, { type Sharp } from "sharp";
import { messageOf } from "../base/diagnostics.ts";
import { eraseLocation, hasIptcPlace, XMP_PLACE } from "./location.ts";

/** Above the largest camera sensors, and below what would exhaust a small server. */
const MOST_PIXELS = 250_000_000;

export interface Picture {
  /** As it is shown, after turning it upright. */
  width: number;
  height: number;
  isAnimated: boolean;
  /** Its pixels lie on their side, or mirrored. */
  isTurned: boolean;
  hasLocation: boolean;
  /** It has an RGB colour profile, which may reach beyond sRGB. */
  hasProfile: boolean;
}

// From bytes, never from a path: libvips caches by file name and would miss an edit.
const open = (bytes: Buffer): Sharp =>
  sharp(bytes, { autoOrient: true, failOn: "none", limitInputPixels: MOST_PIXELS });

/** What a file holds, or why it cannot be used. */
export async function inspect(bytes: Buffer): Promise<Picture | string> {
  try {
    const meta = await sharp(bytes, { limitInputPixels: false }).metadata();
    if (meta.width * meta.height > MOST_PIXELS) return `it has more than ${MOST_PIXELS / 1e6} million pixels`;
    // The header of a file that was cut short reads well. A JPEG with its end mark is spared the decoding.
    if (meta.format !== "jpeg" || bytes.readUInt16BE(bytes.length - 2) !== 0xffd9) {
      await sharp(bytes, { failOn: "error", limitInputPixels: false }).resize(8, 8, { fit: "fill" }).raw().toBuffer();
    }
    const isApng = meta.format === "png" && bytes.subarray(0, bytes.indexOf("IDAT")).includes("acTL");
    return {
      ...meta.autoOrient,
      isAnimated: isApng || (meta.pages ?? 1) > 1,
      isTurned: (meta.orientation ?? 1) > 1,
      hasProfile: meta.icc?.toString("latin1", 16, 19) === "RGB",
      hasLocation:
        XMP_PLACE.test(String(meta.xmp ?? "")) ||
        (!!meta.iptc && hasIptcPlace(meta.iptc)) ||
        (!!meta.exif && eraseLocation(meta.exif)) ||
        eraseLocation(bytes),
    };
  } catch (thrown) {
    return (
      messageOf(thrown)
        .split("\n")[0]
        ?.replace(/^Input buffer/, "it") ?? ""
    );
  }
}

export function toWebp(bytes: Buffer, width: number, quality: number, keepsProfile: boolean): Promise<Buffer> {
  const picture = keepsProfile ? open(bytes).keepIccProfile() : open(bytes);
  return picture.resize({ width, withoutEnlargement: true }).webp({ quality }).toBuffer();
}

/** The same picture in the same format and size, upright, and with no metadata but its colour profile. */
export const toClean = (bytes: Buffer): Promise<Buffer> =>
  open(bytes).keepIccProfile().jpeg({ quality: 92, force: false }).webp({ quality: 92, force: false }).toBuffer();

/** For a link card. Undefined if it is no picture. */
export async function toThumbnail(bytes: Buffer, mostBytes: number): Promise<Buffer | undefined> {
  for (const width of [1200, 600]) {
    const smaller = open(bytes).resize({ width, height: width, fit: "inside", withoutEnlargement: true });
    const jpeg = await smaller
      .flatten({ background: "#fff" })
      .jpeg({ quality: 85 })
      .toBuffer()
      .catch(() => undefined);
    if (!jpeg || jpeg.length <= mostBytes) return jpeg;
  }
  return undefined;
}

const ARTWORK_SIDES = [1400, 3000] as const;

/** Why a podcast directory would refuse it, to follow "whose image". Empty if it would not. */
export async function faultOfArtwork(bytes: Buffer, name: string): Promise<string> {
  const meta = await sharp(bytes)
    .metadata()
    .catch(() => undefined);
  if (!meta) return "cannot be read";
  const { width, height, format, space, hasAlpha } = meta;
  if (format !== "jpeg" && format !== "png") return "is neither JPEG nor PNG";
  if (!(format === "png" ? /\.png$/i : /\.jpe?g$/i).test(name))
    return `is a ${format.toUpperCase()} under another ending`;
  if (width !== height || width < ARTWORK_SIDES[0] || width > ARTWORK_SIDES[1])
    return `is ${width} by ${height} pixels`;
  if (!/rgb/.test(space)) return "is not in RGB";
  return hasAlpha ? "has transparency" : "";
}
