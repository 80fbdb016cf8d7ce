import { closest, distance } from "fastest-levenshtein";
import { isRecord, own } from "../base/values.ts";

/** As much of a valibot schema as is needed to follow it down to its keys. */
interface Shape {
  type: string;
  entries?: Record<string, Shape>;
  wrapped?: Shape;
  item?: Shape;
  /** Of a record. */
  value?: Shape;
  options?: readonly unknown[];
}

export interface UnknownKey {
  keys: string[];
  /** Only where it could be a slip of the fingers. */
  nearest?: string;
  /** The key is known, but holds a list where keys belong. */
  isList?: boolean;
}

function nearMiss(written: string, valid: string[]): string | undefined {
  const bare = (key: string): string => key.toLowerCase().replace(/[-_\s]/g, "");
  const sorted = (key: string): string => [...key].sort().join("");
  const [key, names] = [bare(written), valid.map(bare)];
  const nearest = closest(key, names);
  const isNear = distance(key, nearest) <= Math.max(1, key.length / 3.5);
  return valid[isNear ? names.indexOf(nearest) : names.findIndex((name) => sorted(name) === sorted(key))];
}

function shapesIn(shape: Shape): Shape[] {
  if (shape.wrapped) return shapesIn(shape.wrapped);
  return shape.type === "union" ? (shape.options as Shape[]).flatMap(shapesIn) : [shape];
}

/**
 * Readies written settings for validation: a key in another letter case takes its proper spelling, a key with no
 * value is left out so that its default holds, and a key that the schema lacks is added to `unknown`.
 */
export function tidyKeys(value: unknown, shape: Shape, keys: string[], unknown: UnknownKey[]): unknown {
  const shapes = shapesIn(shape);
  const item = shapes.find((candidate) => candidate.item)?.item;
  if (Array.isArray(value) && item) return value.map((inner) => tidyKeys(inner, item, keys, unknown));
  const group = shapes.find((candidate) => candidate.value?.entries)?.value;
  if (isRecord(value) && group)
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [key, tidyKeys(inner ?? {}, group, [...keys, key], unknown)]),
    );
  const entries = shapes.find((candidate) => candidate.entries)?.entries;
  if (Array.isArray(value) && shapes.length === 1 && (entries || group)) {
    if (value.length > 0) unknown.push({ keys, isList: true });
    return {};
  }
  if (!isRecord(value) || !entries) return value;

  const valid = Object.keys(entries);
  const tidy: Record<string, unknown> = {};
  for (const [written, inner] of Object.entries(value)) {
    const key = valid.find((name) => name.toLowerCase() === written.trim().toLowerCase()) ?? written;
    const entry = own(entries, key);
    if (!entry) unknown.push({ keys: [...keys, written], nearest: nearMiss(written, valid) });
    else if (inner !== null) tidy[key] = tidyKeys(inner, entry, [...keys, key], unknown);
  }
  return tidy;
}
