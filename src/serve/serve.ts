import { createServer } from "node:http";
import { resolve } from "node:path";
import { messageOf } from "../base/diagnostics.ts";
import { once } from "../base/values.ts";
import { requireSite } from "../build/plan.ts";
import { createFollowing } from "./following.ts";
import { isOwnHost, listen, originOf } from "./listen.ts";
import { openLiveSite } from "./live-site.ts";
import { respond } from "./respond.ts";
import { sendText } from "./send.ts";
import { createStatus } from "./status.ts";
import type { ServeOptions, Server } from "./types.ts";

/** Serves the site, drafts and all, and follows changes to it. It starts even if the site has errors. */
export async function serve(options: ServeOptions = {}): Promise<Server> {
  const root = resolve(options.root ?? ".");
  requireSite(root);
  const status = createStatus(root, options);
  const site = once(() => openLiveSite(root, options, status));
  const following = createFollowing();

  const server = createServer(async (request, response) => {
    try {
      if (isOwnHost(request.headers.host, options.host))
        await respond(request, response, await site(), status, following);
      else sendText(response, 403, "This server answers only to its own name. Start it with --host NAME to add one.");
    } catch (thrown) {
      if (response.headersSent) response.destroy();
      else sendText(response, 500, messageOf(thrown));
    }
  });
  const port = await listen(server, options.port, options.host);
  const stopListening = (): void => server.close().closeAllConnections();

  try {
    const live = await site();
    const close = once(() => {
      stopListening();
      return live.close();
    });
    const { base } = (await live.current()).plan.config;
    if (options.signal?.aborted) await close();
    options.signal?.addEventListener("abort", close);
    return { url: `${originOf(port, options.host)}${base}/`, port, close };
  } catch (thrown) {
    stopListening();
    throw thrown;
  }
}
