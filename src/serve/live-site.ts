import { relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Diagnostic, error, explain, messageOf, SiteError, warning } from "../base/diagnostics.ts";
import { toPosix } from "../base/paths.ts";
import { DamagedCache } from "../cache/pack.ts";
import { MARKDOWN_FILE } from "../content/names.ts";
import { fontPlaces } from "../render/assets/text-font.ts";

import { baseOf, createCommands } from "./commands.ts";
import { createPluginRunner } from "./plugins.ts";
import type { Status } from "./status.ts";
import type { ServeOptions } from "./types.ts";
import { createWatcher } from "./watcher.ts";
import { openWorkshop, type Snapshot } from "./workshop.ts";

/** The site, kept in step with the disk. */
export interface LiveSite {
  /** Never older than the last change that was noticed. */
  current(): Promise<Snapshot>;
  /** Makes a part of the site. Undefined means that the snapshot is spent: ask for the current one and try again. */
  make<T>(snapshot: Snapshot, work: () => T | Promise<T>): Promise<T | SiteError | undefined>;
  close(): Promise<void>;
}

// Long enough to gather the steps of one save, too short to notice.
const GATHER_MS = 8;
// An editor may leave a file empty for a moment, which is not worth an alarm.
const ALARM_DELAY_MS = 60;
// The first page waits this long for `watch:` commands, whose output it may need.
const COMMAND_PATIENCE_MS = 3000;
// An undated draft's day and a missed event are put right by the first request after this.
const MAX_AGE_MS = 60_000;
// More than this at once is a checkout or the like, in which events can be lost. Every file is then looked at.
const MOST_SAVES = 4;

export async function openLiveSite(root: string, options: ServeOptions, status: Status): Promise<LiveSite> {
  const workshop = openWorkshop(root, options.env, options.onProgress);
  const plugins = createPluginRunner(root);
  const closing = new AbortController();
  const commands = createCommands(root, closing.signal, (command) => {
    status.log(`Ran ${command}`);
    hint();
  });
  const watchTrouble: Diagnostic[] = [];
  const watcher = createWatcher(root, hint, (thrown) => {
    const advice = "If the system's limit on watches is reached, raise it or set CHOKIDAR_USEPOLLING=1.";
    watchTrouble[0] ??= warning("watcher", `Some changes may go unnoticed: ${messageOf(thrown)}`, { hint: advice });
  });

  let snapshot: Snapshot | undefined;
  let reading: Promise<void> | undefined;
  let isStale = true;
  // The posts that were saved since the last look, while nothing else has happened.
  let saved: Set<string> | undefined;
  let lastFullLook = 0;
  let expires = 0;
  let gatherTimer: NodeJS.Timeout | undefined;
  let dueTimer: NodeJS.Timeout | undefined;

  function hint(path = root): void {
    isStale = true;
    const source = toPosix(relative(root, path));
    const isSave = source.startsWith("content/") && MARKDOWN_FILE.test(source);
    saved = isSave && saved && saved.size < MOST_SAVES ? saved.add(source) : undefined;
    if (closing.signal.aborted) return;
    gatherTimer ??= setTimeout(() => {
      gatherTimer = undefined;
      current().catch(reportFault);
    }, GATHER_MS);
  }

  /** Even a fault of ours must not end the server: the next save may well mend it. */
  function reportFault(thrown: unknown): void {
    const found = thrown instanceof SiteError ? thrown.diagnostics : [error("internal", messageOf(thrown))];
    if (snapshot && !closing.signal.aborted) status.show(snapshot.versions, [...snapshot.diagnostics, ...found]);
  }

  async function read(): Promise<void> {
    const started = performance.now();
    const changed = Date.now() < expires ? saved : undefined;
    if (!changed) lastFullLook = Date.now();
    saved = new Set();
    // Until this look has ended well, the next cannot build on it.
    expires = 0;
    const diagnostics: Diagnostic[] = [];
    const config = workshop.readConfig(diagnostics);
    const { font = [] } = config.cards || {};
    await watcher.include([
      ...[font].flat(),
      ...fontPlaces(config).slice(1),
      ...Object.keys(config.watch).map(baseOf),
      ...(await plugins.files(config)),
    ]);
    const running = commands.update(config).catch(reportFault);
    if (!snapshot) await Promise.race([running, sleep(COMMAND_PATIENCE_MS, undefined, { ref: false })]);
    diagnostics.push(...commands.failures(), ...watchTrouble);
    snapshot = await workshop.read(config, await plugins.current(config, diagnostics), changed, diagnostics);

    const { nextDue = Number.POSITIVE_INFINITY } = snapshot.plan.site;
    expires = Math.min(nextDue, lastFullLook + MAX_AGE_MS);
    clearTimeout(dueTimer);
    if (expires === nextDue) dueTimer = setTimeout(hint, nextDue - Date.now() + 1).unref();
    announce(snapshot, performance.now() - started).catch(reportFault);
  }

  async function announce(shown: Snapshot, elapsed: number): Promise<void> {
    // A template's mistake shows only when it runs, so the two commonest pages are tried without waiting for a visit.
    for (const path of ["/", shown.plan.edition.posts[0]?.path]) {
      const route = path && shown.plan.table.find(path);
      if (route) await render(shown, () => route.make(new Set()));
    }
    if (shown.diagnostics.some(({ severity }) => severity === "error")) await sleep(ALARM_DELAY_MS);
    if (shown === snapshot && !closing.signal.aborted) status.show(shown.versions, shown.diagnostics, elapsed);
  }

  async function current(): Promise<Snapshot> {
    // A look that is under way may have passed the changed file already, so it cannot stand in for a new one.
    await reading?.catch(() => undefined);
    if (!reading && !closing.signal.aborted && (isStale || Date.now() >= expires)) {
      isStale = false;
      reading = read().finally(() => {
        reading = undefined;
      });
    }
    await reading;
    return snapshot as Snapshot;
  }

  async function render<T>(from: Snapshot, work: () => T | Promise<T>): Promise<T | SiteError | undefined> {
    try {
      return await work();
    } catch (thrown) {
      if (thrown instanceof DamagedCache) {
        // Bodies move when the cache is compacted, so only the newest snapshot can tell that it is damaged.
        await reading;
        if (from === snapshot) workshop.discardBodies();
        hint();
        return undefined;
      }
      const found = explain(thrown);
      from.diagnostics.push(...found);
      return new SiteError(found);
    }
  }

  async function close(): Promise<void> {
    closing.abort();
    clearTimeout(gatherTimer);
    await reading?.catch(() => undefined);
    clearTimeout(dueTimer);
    await watcher.close();
    workshop.close();
    const failures: Diagnostic[] = [];
    await plugins.stop(failures);
    if (failures.length > 0) options.onDiagnostics?.(failures);
  }

  options.signal?.addEventListener("abort", () => closing.abort());
  try {
    await current();
  } catch (thrown) {
    await close();
    throw thrown;
  }
  return {
    current,
    close,
    async make(from, work) {
      const before = from.diagnostics.length;
      const made = await render(from, work);
      if (from === snapshot && from.diagnostics.length > before) status.show(from.versions, from.diagnostics);
      return made;
    },
  };
}
