// The kinds of value that settings are made of.
import * as v from "valibot";
import { readBoolean } from "../base/values.ts";

export const text = v.pipe(v.union([v.string(), v.number()], "must be text"), v.transform(String));

const YES_OR_NO = "must be true or false";
export const flag = v.pipe(
  v.union([v.boolean(), v.string()], YES_OR_NO),
  v.transform((value) => readBoolean(value)),
  v.boolean(YES_OR_NO),
);

const COUNT = "must be a whole number, 1 or more";
export const count = v.pipe(
  v.union([v.number(), v.string()], COUNT),
  v.transform(Number),
  v.integer(COUNT),
  v.minValue(1, COUNT),
);

export const texts = v.pipe(
  v.union([v.array(v.string()), v.string()], "must be text or a list of texts"),
  v.transform((value) => [value].flat()),
);

export const SECTION = "must be a group of `key: value` lines";
export const section = <T extends v.ObjectEntries>(entries: T) => v.object(entries, SECTION);

/** A setting with its default and the help that editors show. */
export const setting = <S extends v.GenericSchema, const D extends v.InferInput<S> | undefined>(
  schema: S,
  fallback: D,
  help: string,
) => Object.assign(v.optional(schema, fallback), { help });
