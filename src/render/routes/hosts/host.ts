import { advice } from "../../../base/diagnostics.ts";
import { hasScheme } from "../../../base/paths.ts";
import type { Context } from "../../context.ts";

/** A redirect between two hrefs of the host, or to a full URL. */
export interface Rule {
  from: string;
  to: string;
}

/** Headers for an href, which may have one `*` in it. */
export type HeaderRule = [href: string, name: string, value: string];

/** What the machine says of the deploy that it is building. */
export interface Deploy {
  /** The address that readers use, as far as the host knows it. */
  liveUrl?: string;
  /** That goes before the one in blog.yaml. */
  isLiveUrlSure?: boolean;
  /** Set if this is a preview. */
  previewUrl?: string;
  /** The same, on a host that does not tell its address. */
  isPreview?: boolean;
  /** A folder that outlasts the build, absolute or in the blog. */
  cacheFolder?: string;
  /** Whether there was an earlier deploy. Missing where the host does not tell. */
  hasDeployed?: boolean;
  /** What its address answers before the first, besides a 404. */
  statusesWhenNew?: number[];
}

export interface Project {
  name: string;
  /** The branch that is published. */
  branch: string;
  /** The blog's folder in the repository, with a closing slash, or empty. */
  prefix: string;
  /** `announce` is set. */
  announces?: boolean;
}

/** One host: its configuration, its machines and the files that it reads. */
export interface Host {
  /** What `blog init --host` writes, by path from the blog's folder. */
  setup(project: Project): Record<string, string>;
  /** Whether an earlier release wrote just this, which may then be replaced. */
  isFormerFile?(text: string, project: Project): boolean;
  /** What is left to do, in the order that works. */
  steps(project: Project): string[];
  /** Present if it does not tell a build the blog's address: what that looks like. */
  needsUrl?: string;
  /** Where on the host's own site a private blog is made public. */
  visibilitySetting?: string;
  /** Undefined on any other machine. */
  deploy(env: NodeJS.ProcessEnv, sourceBranch?: string): Deploy | undefined;
  /** Where the ledger is served, if not under its usual name. */
  ledgerPath?: string;
  /** It answers `/x`, `/x/` and `/x.html` with whichever of them exists, so a redirect among them would loop. */
  hasPrettyUrls?: boolean;
  /** The same goes for `/X` and `/x`. */
  ignoresCase?: boolean;
  /** The text of `_redirects`, given the writer's own. */
  redirectsFile?(rules: Rule[], own: string, context: Context): string;
  /** Present if it reads `_headers`: how many rules at most. */
  mostHeaderRules?: number;
  mostFiles?: number;
  mostMebibytesInFile?: number;
  /** It answers a request for a part of a file with all of it. */
  lacksByteRanges?: boolean;
  /** For a host that reads its rules from outside the site: the files of a folder that also gets a copy of the site. */
  bundle?: {
    siteFolder: string;
    files(rules: Rule[], headers: HeaderRule[], context: Context): Record<string, string>;
  };
}

/** With `--no-install`, npx cannot fetch some other package of that name. */
export const BUILD_COMMAND = "npx --no-install blog build --ledger";
export const NODE_VERSION = "24";

export const pushStep = ({ branch }: Project): string => `Commit everything, and push ${branch}.`;

/** What a host has to be told besides the repository, under the names that its form has. */
export const formValues = ({ branch, prefix }: Project, folderField: string): string =>
  `The production branch is ${branch}.${prefix && ` Set ${folderField} to ${prefix.slice(0, -1)}.`}`;

/** In a rule, a colon starts a placeholder. */
export const ruleLine = ({ from, to }: Rule, status = "301"): string =>
  `${[from, to].map((href) => (hasScheme(href) ? href : href.replaceAll(":", "%3A"))).join(" ")} ${status}\n`;

/** As many as the host takes, with advice if that is not all. */
export function withinLimit<T>(items: T[], most: number, what: string, { config, diagnostics }: Context): T[] {
  if (items.length <= most) return items;
  diagnostics.push(
    advice("host-limit", `There are ${items.length} ${what}, and ${config.host} takes ${Math.max(0, most)}.`, {
      ...config.locate("host"),
      hint:
        what === "redirects"
          ? "The rest lead on through their redirect pages, with no 301."
          : "Make do with fewer, or choose another plan or host.",
    }),
  );
  return items.slice(0, Math.max(0, most));
}
