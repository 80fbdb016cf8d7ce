export type { Diagnostic } from "./base/diagnostics.ts";
export { build } from "./build/build.ts";
export type { BuildOptions, BuildResult } from "./build/types.ts";
export type { Plugin, PluginContext, PluginRoute } from "./plugins/types.ts";
export { serve } from "./serve/serve.ts";
export type { ServeOptions, Server } from "./serve/types.ts";
