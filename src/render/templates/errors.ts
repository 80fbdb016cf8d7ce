import { error, messageOf, SiteError } from "../../base/diagnostics.ts";
import { lineAt } from "../../base/lines.ts";

export interface TemplateFile {
  /** The name to show. */
  file: string;
  source: string;
}

interface NunjucksError extends Error {
  lineno?: number;
  colno?: number;
}

function failure({ file, source }: TemplateFile, message: string, line: number | undefined, hint: string): SiteError {
  const excerpt = line === undefined ? undefined : source.split("\n")[line - 1];
  const sentence = message.replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, ".");
  return new SiteError([error("template", sentence, { file, line, excerpt, hint })]);
}

export function syntaxError(template: TemplateFile, thrown: unknown): SiteError {
  const { lineno } = thrown as NunjucksError;
  const message = messageOf(thrown).replace(/^parse\w+: /, "");
  // A tag that is never closed is noticed only at the end, where nunjucks gives no line.
  const line = lineno || lineAt(template.source, template.source.trimEnd().length);
  return failure(
    template,
    `Template syntax: ${message}`,
    line,
    "Check that each {{ }} and {% %} is whole and each block is closed.",
  );
}

/** Explains what went wrong while `template` ran. */
export function runError(template: TemplateFile, thrown: NunjucksError): SiteError {
  const message = messageOf(thrown.cause ?? thrown);
  // nunjucks counts from 0 here, and only keeps count at calls. Most messages name what to look for instead.
  const filter = /^filter not found: (.*)/.exec(message)?.[1];
  const named = filter ?? /"([^"]+)"/.exec(message)?.[1];
  const position = filter
    ? template.source.search(new RegExp(`\\|\\s*${filter}\\b`))
    : named
      ? template.source.indexOf(named)
      : -1;
  const counted = thrown.lineno || thrown.colno ? (thrown.lineno ?? 0) + 1 : undefined;
  const line = position === -1 ? counted : lineAt(template.source, position);
  return failure(template, message, line, "plainblog's docs/templates.md lists the templates, variables and filters.");
}
