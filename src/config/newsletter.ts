import { advice, type Diagnostic } from "../base/diagnostics.ts";
import type { Config } from "./config.ts";

/** A form that is wrong looks just like one that works, until a reader has tried it. */
export function adviseOfNewsletter({ newsletter, locate }: Config): Diagnostic[] {
  if (!newsletter) return [];
  const { hostname, pathname } = new URL(newsletter.action);
  const tell = (message: string, hint: string): Diagnostic[] => [
    advice("settings", message, { ...locate("newsletter", "action"), hint }),
  ];
  if (/(^|\.)buttondown\.(com|email)$/.test(hostname) && !pathname.startsWith("/api/emails/embed-subscribe/"))
    return tell(
      "Buttondown takes no form at this address.",
      `Write https://buttondown.com/api/emails/embed-subscribe/${/^\/(?!api|v1)([^/]+)/.exec(pathname)?.[1] ?? "YOUR-NAME"}`,
    );
  if (/\/subscription\/form\/?$/.test(pathname) && !newsletter.fields.some(({ name }) => name === "l"))
    return tell(
      "listmonk refuses a form that names no list.",
      "Add `fields: { l: THE-UUID-OF-THE-LIST }` under `newsletter`.",
    );
  return [];
}
