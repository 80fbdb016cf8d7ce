export type { Diagnostic } from "./base/diagnostics.ts";
export { build } from "./build/build.ts";
export type { BuildOptions, BuildResult } from "./build/types.ts";
