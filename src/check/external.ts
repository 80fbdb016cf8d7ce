import { type Diagnostic, error, warning } from "../base/diagnostics.ts";
import type { Progress } from "../base/progress.ts";
import { addTo } from "../base/values.ts";
import { eachAtOnce } from "../threads/tasks.ts";
import { FetchError, fetchUrl } from "../web/fetch.ts";
import type { Mention } from "./survey.ts";

const HOSTS_AT_ONCE = 8;
const REQUESTS_PER_HOST = 2;
const TOO_MANY_REQUESTS = 429;
// These say that a program is not welcome or came at a bad time, not that the page is gone.
const INCONCLUSIVE = new Set([401, 403, 407, 408, TOO_MANY_REQUESTS, 451, 503, 999]);

interface Verdict {
  problem: string;
  isBroken: boolean;
  status?: number;
}

async function ask(url: string, timeout: number): Promise<Verdict | undefined> {
  const statusOf = async (method: "HEAD" | "GET"): Promise<number> =>
    (await fetchUrl(url, { method, timeout, limit: 0 })).status;
  try {
    // Some servers refuse HEAD with any status, or by hanging up.
    let status = await statusOf("HEAD").catch((thrown: FetchError) =>
      thrown.isTimeout ? Promise.reject(thrown) : 500,
    );
    if (status >= 400 && status !== TOO_MANY_REQUESTS) status = await statusOf("GET");
    return status < 400
      ? undefined
      : { problem: `answered with status ${status}`, isBroken: !INCONCLUSIVE.has(status), status };
  } catch (thrown) {
    if (!(thrown instanceof FetchError)) throw thrown;
    return { problem: thrown.message, isBroken: !thrown.isTimeout };
  }
}

/** Asks for each address once. A host that says "too many requests" is not asked again. */
export async function checkExternal(mentions: Mention[], timeout: number, progress?: Progress): Promise<Diagnostic[]> {
  const addressOf = ({ url }: Mention): string => url?.href.replace(/#.*/, "") ?? "";
  const addresses = new Set(mentions.map(addressOf));
  const byHost = new Map<string, string[]>();
  for (const address of addresses) addTo(byHost, new URL(address).host, address);

  const verdicts = new Map<string, Verdict | undefined>();
  await eachAtOnce([...byHost.values()], HOSTS_AT_ONCE, (ofHost) => {
    let refusal: Verdict | undefined;
    return eachAtOnce(ofHost, REQUESTS_PER_HOST, async (address) => {
      const verdict = refusal ?? (await ask(address, timeout));
      if (verdict?.status === TOO_MANY_REQUESTS) refusal = verdict;
      verdicts.set(address, verdict);
      progress?.("Checking outside links", verdicts.size, addresses.size);
    });
  });

  return mentions.flatMap((mention) => {
    const verdict = verdicts.get(addressOf(mention));
    if (!verdict) return [];
    const { written, where } = mention;
    return verdict.isBroken
      ? error("broken-link", `The link to ${written} is broken: it ${verdict.problem}.`, {
          ...where(),
          hint: "Correct it, or link to an archived copy.",
        })
      : warning("unchecked-link", `The link to ${written} could not be checked: its host ${verdict.problem}.`, {
          ...where(),
          hint: "Try it in a browser.",
        });
  });
}
