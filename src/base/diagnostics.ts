/** The kinds of problem. Messages may be reworded, so programs and `mute` go by these. */
export const CODES = [
  "behind",
  "blogroll",
  "broken-link",
  "card",
  "checkout",
  "collision",
  "command",
  "comment",
  "damaged-file",
  "date",
  "duplicate-id",
  "embed",
  "encoding",
  "feed",
  "file",
  "front-matter",
  "git",
  "held-back",
  "hook",
  "host-limit",
  "import",
  "internal",
  "json",
  "layout",
  "lost-text",
  "lost-url",
  "markdown",
  "markup",
  "menu",
  "missing-image",
  "network",
  "newer-format",
  "no-alt",
  "no-blog",
  "no-release",
  "no-url",
  "old-date",
  "output",
  "path",
  "plugin",
  "port",
  "publish-target",
  "redirect",
  "search",
  "settings",
  "shortcode",
  "similar-terms",
  "template",
  "tex",
  "toml",
  "too-deep",
  "too-large",
  "translation",
  "unchecked-link",
  "unknown-setting",
  "unreadable-image",
  "unused-template",
  "usage",
  "vanishing-posts",
  "watcher",
  "withdrawn",
  "xml",
  "yaml",
] as const;

export type Code = (typeof CODES)[number];

/** A problem in the user's site. `file` is relative to the site's folder; `line` and `column` start at 1. */
export interface Diagnostic {
  severity: "error" | "warning";
  /** A warning that never fails `--strict`. It is printed as a note. */
  advice?: true;
  code: Code;
  message: string;
  /** How to mend it. */
  hint?: string;
  file?: string;
  line?: number;
  column?: number;
  /** The text of `line`. */
  excerpt?: string;
}

export type Details = Omit<Diagnostic, "severity" | "advice" | "code" | "message">;

export const error = (code: Code, message: string, details?: Details): Diagnostic => ({
  severity: "error",
  code,
  message,
  ...details,
});

export const warning = (code: Code, message: string, details?: Details): Diagnostic => ({
  severity: "warning",
  code,
  message,
  ...details,
});

/** What a blog that built cleanly before an upgrade may be told after it. Only a risk to privacy is a new plain warning. */
export const advice = (code: Code, message: string, details?: Details): Diagnostic => ({
  ...warning(code, message, details),
  advice: true,
});

export const labelOf = ({ severity, advice }: Diagnostic): string => (advice ? "note" : severity);

export const isError = (diagnostic: Diagnostic): boolean => diagnostic.severity === "error";

/** An error cannot be muted. */
export const unmuted = (diagnostics: Diagnostic[], mute: readonly string[]): Diagnostic[] =>
  diagnostics.filter((found) => isError(found) || !mute.includes(found.code));

/** Carries diagnostics out of work that cannot go on. Any other exception is a fault of ours. */
export class SiteError extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(diagnostics.map(({ file, message }) => (file ? `${file}: ${message}` : message)).join("\n"));
    this.diagnostics = diagnostics;
  }
}

export function fail(code: Code, message: string, details?: Details): never {
  throw new SiteError([error(code, message, details)]);
}

const SYSTEM_CAUSES: Record<string, [cause: string, hint: string]> = {
  EACCES: ["permission denied", "Check the owner and mode of the file and its folders."],
  EPERM: ["the operation is not permitted", "Check the owner and mode of the file and its folders."],
  ENOSPC: ["the disk is full", "Free some space and run the command again."],
  EDQUOT: ["the disk quota is used up", "Free some space and run the command again."],
  EFBIG: ["the file is larger than the system allows", "Raise the file size limit or free some space."],
  EROFS: ["the file system is read-only", "Use a folder that can be written."],
  ENOENT: ["it does not exist", "Check the path."],
  ENOTDIR: ["a part of the path is a file, not a folder", "Move that file away."],
  EEXIST: ["something else is in its place", "Move that away."],
  EISDIR: ["it is a folder, not a file", "Move that folder away."],
  ELOOP: ["its symbolic links form a loop", "Remove the link or point it at a real file."],
  ENAMETOOLONG: ["the name is too long", "Use a shorter name."],
};

export const errorCode = (thrown: unknown): string | undefined => (thrown as NodeJS.ErrnoException | undefined)?.code;

export const messageOf = (thrown: unknown): string => (thrown instanceof Error ? thrown.message : String(thrown));

/** Why the system refused, and what to do about it. Anything else is thrown on. */
export function systemCauseOf(thrown: unknown): [cause: string, hint?: string] {
  const { syscall, code = "" } = (thrown ?? {}) as NodeJS.ErrnoException;
  if (!syscall) throw thrown;
  return SYSTEM_CAUSES[code] ?? [messageOf(thrown)];
}

/** Explains a user's mistake or a refusal by the system, and throws anything else on. */
export function explain(thrown: unknown, file?: string): Diagnostic[] {
  if (thrown instanceof SiteError) return thrown.diagnostics.map((diagnostic) => ({ file, ...diagnostic }));
  const [cause, hint] = systemCauseOf(thrown);
  const { syscall, path } = thrown as NodeJS.ErrnoException;
  return [error("file", `Cannot ${file ? "read this" : `${syscall} ${path ?? "a file"}`}: ${cause}.`, { file, hint })];
}

/** One mistake in a template is met on every page, and is worth saying once. */
export function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  const identity = ({ file, line, message }: Diagnostic): string => `${file}:${line}:${message}`;
  return [...new Map(diagnostics.map((diagnostic) => [identity(diagnostic), diagnostic])).values()];
}

export const placeOf = ({ file, line, column }: Details): string =>
  [file, line, line && column].filter(Boolean).join(":");
