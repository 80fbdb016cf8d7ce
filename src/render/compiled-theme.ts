import type { Compiled } from "./template-runtime.ts";

/** The theme's templates by name. scripts/bundle.js fills this in, since compiling them takes a tenth of a small build. */
export const COMPILED_THEME: Record<string, { source: string; code(): Compiled }> = {};
