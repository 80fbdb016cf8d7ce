// Which photos and videos say where they were taken, and their copies that do not.
import { statSync } from "node:fs";
import { explain, fail } from "../../base/diagnostics.ts";
import { holdsLocation, mayHoldLocation, withoutLocation } from "../../media/location.ts";
import type { Context } from "../context.ts";
import type { Route } from "../route.ts";

/** The most that Node reads at once. */
const MOST_BYTES = 2 ** 31 - 1;

/** Each file is looked at once, and the answer is kept by its hash. */
export function placeTest({ cache, sources, diagnostics }: Context): {
  holdsPlace(file: string): boolean;
  forgetOthers(): void;
} {
  const table = cache.table<boolean>("places");
  const asked = new Set<string>();
  return {
    holdsPlace(file) {
      if (!mayHoldLocation(file)) return false;
      try {
        const id = sources.hashOf(file);
        asked.add(id);
        if (!table.rows.has(id)) table.set(id, holdsLocation(sources.absolute(file)));
        return !!table.rows.get(id);
      } catch (thrown) {
        diagnostics.push(...explain(thrown, file));
        return false;
      }
    },
    forgetOthers: () => table.keep((id) => asked.has(id)),
  };
}

export function erasedRoute({ sources }: Context, path: string, file: string): Route {
  const copy = sources.copyRoute(path, file);
  function make(): Buffer {
    if (statSync(sources.absolute(file)).size > MOST_BYTES) {
      const hint = "Make it shorter, or export it without its location.";
      fail("too-large", "This file says where it was taken, and at over 2 GB is too large to erase that from.", {
        file,
        hint,
      });
    }
    return withoutLocation(file, sources.read(file));
  }
  return { ...copy, key: () => `erased ${copy.key()}`, make };
}
