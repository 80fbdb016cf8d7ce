import { chromium } from "playwright-core";
import { afterAll, onTestFinished, test } from "vitest";
import { executablePath, FLAGS } from "./chromium.ts";

/** Gives a test file a `test` that is skipped where there is no browser, and a way to open pages. */
export function useBrowser() {
  let launched: ReturnType<typeof chromium.launch> | undefined;
  afterAll(async () => (await launched)?.close());
  return {
    browserTest: test.skipIf(!executablePath),
    async openPage(options = {}) {
      launched ??= chromium.launch({ executablePath, args: FLAGS });
      const context = await (await launched).newContext(options);
      onTestFinished(() => context.close());
      return context.newPage();
    },
  };
}
