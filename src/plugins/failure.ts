import { type Details, error, messageOf, SiteError } from "../base/diagnostics.ts";
import { DamagedCache } from "../cache/pack.ts";

/** What a plugin threw, as an error that names the plugin. */
export function pluginFailure(name: string, step: string, thrown: unknown, where?: Details): Error {
  // These come from our own code, which the plugin has called.
  if (thrown instanceof DamagedCache || thrown instanceof SiteError) return thrown;
  const frame = /(?:file:\/\/)?\/[^\s()?]*\/([^\s()?/]+)\?plainblog=[\w-]+:(\d+)/.exec((thrown as Error)?.stack ?? "");
  const hint = `${frame ? `It was thrown at line ${frame[2]} of ${frame[1]}. ` : ""}Mend the plugin, or remove it from \`plugins\`.`;
  const message = `The plugin ${name} failed ${step}: ${messageOf(thrown).replace(/\.$/, "")}.`;
  return new SiteError([error("plugin", message, { ...where, hint })]);
}
