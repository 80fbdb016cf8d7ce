// What a filter needs at once, and only a promise can give. See threads/now.ts.
import type { Diagnostic } from "../base/diagnostics.ts";
import { memoize } from "../base/values.ts";
import type { MarkdownSettings } from "../markdown/settings.ts";
import type { Picture } from "../media/pictures.ts";
import { askNow } from "../threads/now.ts";

const rendererFor = memoize(async (settings: string) =>
  (await import("../markdown/markdown.ts")).createMarkdown(JSON.parse(settings)),
);

const ANSWERS = {
  async markdown(
    text: string,
    language: string,
    settings: MarkdownSettings,
  ): Promise<{ html: string; warnings: Diagnostic[] }> {
    const { body, warnings } = await (await rendererFor(JSON.stringify(settings)))(text, { title: "", language });
    return { html: body.html, warnings };
  },
  picture: async (bytes: Uint8Array): Promise<Picture | string> =>
    (await import("../media/pictures.ts")).inspect(Buffer.from(bytes)),
};

type Answers = typeof ANSWERS;

export const ask = <Kind extends keyof Answers>(
  kind: Kind,
  ...given: Parameters<Answers[Kind]>
): Awaited<ReturnType<Answers[Kind]>> => askNow([kind, ...given]) as never;

export const answer = ([kind, ...given]: [keyof Answers, never, never, never]): Promise<unknown> =>
  (ANSWERS[kind] as (...values: never[]) => Promise<unknown>)(...given);
