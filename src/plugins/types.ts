type Awaitable<T> = T | Promise<T>;

export interface PluginContext<Options = Record<string, unknown>> {
  /** The site's folder. */
  root: string;
  /** The plugin's `options` in blog.yaml. */
  options: Options;
}

/** A file with this content, or a page made from one of the site's templates. */
export type PluginRoute =
  | { path: string; content: string | Uint8Array }
  | { path: string; template: string; title?: string; variables?: Record<string, unknown> };

/** The default export of a blog plugin. Every part is optional. */
export interface Plugin<Options = Record<string, unknown>> {
  /** Higher goes first, and wins a clash of names. Default 0; equals go in the order of blog.yaml. */
  priority?: number;
  start?(context: PluginContext<Options>): Awaitable<void>;
  /** Runs for each plugin whose turn to start has come, whatever failed, in reverse order. */
  stop?(context: PluginContext<Options>): Awaitable<void>;
  filters?: Record<string, (...values: never[]) => unknown>;
  globals?: Record<string, unknown>;
  /** `site` and `data` are what templates see. */
  routes?(
    context: PluginContext<Options> & { site: Record<string, unknown>; data: Record<string, unknown> },
  ): Awaitable<PluginRoute[]>;
  /** Gets each finished page. Returning nothing keeps it as it is. */
  transformPage?(html: string, context: PluginContext<Options> & { path: string }): Awaitable<string | undefined>;
  /** Runs after `blog build` or `blog publish` has written the site. `files` are relative to `out`. */
  afterBuild?(context: PluginContext<Options> & { out: string; files: string[] }): Awaitable<void>;
}
