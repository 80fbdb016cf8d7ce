// sharp would search each picture for a palette, which takes many times longer than drawing with one.
import { promisify } from "node:util";
import { constants, crc32, deflate } from "node:zlib";

/** A byte for each pixel, and before each row the zero that PNG wants there. */
export interface Canvas {
  width: number;
  height: number;
  bytes: Buffer;
}

export type Paint = (canvas: Canvas) => void;

// Making one for each picture would keep the garbage collector busier than the drawing keeps us.
const spareCanvases: Canvas[] = [];

function blankCanvas(width: number, height: number): Canvas {
  const spare = spareCanvases.pop();
  const bytes =
    spare?.width === width && spare.height === height ? spare.bytes.fill(0) : Buffer.alloc((width + 1) * height);
  return { width, height, bytes };
}

export const offsetIn = ({ width }: Canvas, x: number, y: number): number => y * (width + 1) + 1 + x;

const compress = promisify(deflate);

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const EIGHT_BIT_PALETTE = Buffer.of(8, 3, 0, 0, 0);

function bigEndian(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

const chunk = (type: string, data: Buffer): Buffer[] => [
  bigEndian(data.length),
  Buffer.from(type),
  data,
  bigEndian(crc32(data, crc32(type))),
];

/** `palette` holds red, green and blue for each value of a pixel. */
export async function paintPng(width: number, height: number, palette: number[], paints: Paint[]): Promise<Buffer> {
  const canvas = blankCanvas(width, height);
  for (const paint of paints) paint(canvas);
  // A card is mostly runs of its paper's colour.
  const pixels = await compress(canvas.bytes, { level: 1, strategy: constants.Z_RLE, chunkSize: 1 << 15 });
  spareCanvases.push(canvas);
  return Buffer.concat([
    SIGNATURE,
    ...chunk("IHDR", Buffer.concat([bigEndian(width), bigEndian(height), EIGHT_BIT_PALETTE])),
    ...chunk("PLTE", Buffer.from(palette)),
    ...chunk("IDAT", pixels),
    ...chunk("IEND", Buffer.alloc(0)),
  ]);
}
