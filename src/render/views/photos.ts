// Tells the style sheet the shape of each photo, and the browser how wide that makes it. The widths are static/theme.css's.
import { Parser } from "htmlparser2";
import { addTo } from "../../base/values.ts";
import { DEFAULT_SIZES } from "../../config/shapes.ts";
import { inRows, type Seat } from "./rows.ts";

interface Tag {
  name: string;
  attributes: Record<string, string>;
  start: number;
  /** The place of its `>`. */
  end: number;
  /** How many pictures it holds. */
  pictures: number;
}

interface Photo {
  image: Tag;
  source?: Tag;
  /** From the outermost in. */
  parents: Tag[];
}

type Edit = [at: number, removed: number, added: string];

const isGallery = ({ attributes }: Tag): boolean => /(^|\s)gallery(\s|$)/.test(attributes.class ?? "");

function photosIn(html: string): Photo[] {
  const photos: Photo[] = [];
  const open: Tag[] = [];
  let source: Tag | undefined;
  const parser = new Parser({
    onopentag(name, attributes) {
      const tag = { name, attributes, start: parser.startIndex, end: parser.endIndex, pictures: 0 };
      if (name === "source") source = tag;
      if (name === "img") {
        photos.push({ image: tag, source: open.at(-1)?.name === "picture" ? source : undefined, parents: [...open] });
        for (const parent of open) parent.pictures++;
      }
      open.push(tag);
    },
    onclosetag: () => void open.pop(),
  });
  parser.end(html);
  return photos;
}

function shapeOf({ image: { attributes } }: Photo): number | undefined {
  const shape = Number(attributes.width) / Number(attributes.height);
  return shape > 0 && Number.isFinite(shape) ? shape : undefined;
}

const rounded = (value: number, digits = 4): number => Number(value.toFixed(digits));

function withStyle(html: string, { start, end }: Tag, style: string): Edit {
  const own = /\sstyle=["']/i.exec(html.slice(start, end));
  return own
    ? [start + own.index + own[0].length, 0, `${style};`]
    : [/["'\s]\/$/.test(html.slice(start, end)) ? end - 1 : end, 0, ` style="${style}"`];
}

/** A blog that has set `images.sizes` has another column than the theme's, and keeps its own. */
function withSizes(html: string, { source }: Photo, sizes: string): Edit[] {
  const at = source ? html.slice(source.start, source.end).indexOf(`sizes="${DEFAULT_SIZES}"`) : -1;
  return source && at !== -1 ? [[source.start + at + 'sizes="'.length, DEFAULT_SIZES.length, sizes]] : [];
}

/** The shapes that a row should have in a wide window and on a phone, and that of a photo whose own is not known. */
const SHAPES = { wide: 2.8, narrow: 1.7, unknown: 1.5 };

function galleryEdits(html: string, gallery: Tag, photos: Photo[], widest: number): Edit[] {
  const shapes = photos.map((photo) => shapeOf(photo) ?? SHAPES.unknown);
  const [wide, narrow] = [inRows(shapes, SHAPES.wide), inRows(shapes, SHAPES.narrow)];
  const ofPhotos = photos.flatMap((photo, number) => {
    const [a, b] = [wide[number], narrow[number]] as [Seat, Seat];
    const within = photo.parents.slice(photo.parents.indexOf(gallery) + 1);
    const cell = within.find((tag) => tag.pictures === 1 && tag.name !== "p" && !isGallery(tag)) ?? photo.image;
    const style = `--wide:${rounded(a.share)};--wide-gaps:${a.count - 1};--narrow:${rounded(b.share)};--narrow-gaps:${b.count - 1}`;
    const sizes = `(max-width: 34rem) ${rounded(b.share * 90, 0)}vw, min(${rounded(a.share * 95, 0)}vw, ${rounded(a.share * widest, 1)}rem)`;
    return [withStyle(html, cell, style), ...withSizes(html, photo, sizes)];
  });
  const tallest = wide.reduce((least, { rowShape }) => Math.min(least, rowShape), Number.POSITIVE_INFINITY);
  // Beyond this width every picture would be blown up.
  const sharpest = photos.reduce(
    (most, { image }, number) => Math.max(most, Number(image.attributes.width) / (wide[number] as Seat).share),
    0,
  );
  const limit = sharpest < widest * 16 ? `;--most:${Math.ceil(sharpest)}px` : "";
  return [withStyle(html, gallery, `--rows:${rounded(tallest)}${limit}`), ...ofPhotos];
}

/** A wider photo fits a window anyway. A narrower one is a long strip, which is read by scrolling. */
const FITTED = { least: 0.4, most: 1.4 };

function singleEdits(html: string, photo: Photo, isOwnPage: boolean): Edit[] {
  const [outer] = photo.parents;
  const column = isOwnPage && outer?.name === "figure" && !outer.attributes.class ? 46 : 40;
  const shape = shapeOf(photo) ?? 0;
  const isFitted = isOwnPage && shape >= FITTED.least && shape < FITTED.most;
  const width = Number(photo.image.attributes.width);
  const limits = [
    `${column}rem`,
    ...(width < column * 16 ? [`${width}px`] : []),
    ...(isFitted ? [`${rounded(shape * 85, 0)}vh`] : []),
  ];
  return [
    ...(isFitted ? [withStyle(html, photo.image, `--shape:${rounded(shape)}`)] : []),
    ...(limits.join() === "40rem" ? [] : withSizes(html, photo, `min(100vw, ${limits.join(", ")})`)),
  ];
}

export function withPhotosArranged(html: string, isOwnPage: boolean): string {
  if (!html.includes("<picture") && !(html.includes("<img") && html.includes("gallery"))) return html;
  const galleries = new Map<Tag, Photo[]>();
  const edits: Edit[] = [];
  for (const photo of photosIn(html)) {
    const gallery = photo.parents.find(isGallery);
    if (gallery && gallery.pictures > 1) addTo(galleries, gallery, photo);
    else if (photo.source) edits.push(...singleEdits(html, photo, isOwnPage));
  }
  for (const [gallery, photos] of galleries)
    edits.push(...galleryEdits(html, gallery, photos, isOwnPage && photos[0]?.parents[0] === gallery ? 52 : 40));
  let [edited, done] = ["", 0];
  for (const [at, removed, added] of edits.sort((a, b) => a[0] - b[0])) {
    edited += html.slice(done, at) + added;
    done = at + removed;
  }
  return edited + html.slice(done);
}
