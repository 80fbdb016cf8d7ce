import { join } from "node:path";
import { fail } from "../base/diagnostics.ts";
import { requireSite } from "../build/plan.ts";
import { type Config, loadConfig } from "../config/config.ts";
import { newPage, newPost } from "../content/new-post.ts";
import { save } from "../save/save.ts";
import { shortPath } from "./summary.ts";
import { type CommonOptions, EXIT, say, UsageError } from "./terminal.ts";

interface Options extends CommonOptions {
  note?: string;
  page?: boolean;
  folder?: boolean;
  in?: string;
}

function requireSection(config: Config, name: string, isNote: boolean): void {
  const names = Object.keys(config.sections);
  if (!names.includes(name))
    fail("settings", `There is no section "${name}".`, {
      ...config.locate("sections"),
      hint: `${names.length > 0 ? `Choose one of ${names.join(", ")}, or add` : "Add"} it under \`sections\`.`,
    });
  if (isNote && config.sections[name]?.order !== "date") throw new UsageError(`An entry of ${name} needs a title.`);
}

export function run(options: Options, words: string[]): number {
  const { root, note, page, folder } = options;
  const text = [note ?? "", ...words].join(" ").trim();
  if (note !== undefined && page) throw new UsageError("Choose one of --note and --page.");
  if (options.in !== undefined && page) throw new UsageError("Choose one of --in and --page.");
  if (!text)
    throw new UsageError(note !== undefined ? "A note needs some text." : `A ${page ? "page" : "post"} needs a title.`);
  requireSite(root);
  const config = loadConfig(root, options, []);
  const section = options.in?.replace(/^(\.\/)?content\/|\/$/g, "");
  if (section !== undefined) requireSection(config, section, note !== undefined);
  const where = { hasFolder: folder, section };
  const made = page
    ? newPage(root, config, text, folder)
    : note !== undefined
      ? newPost(root, config, "", {}, `${text}\n`, where)
      : newPost(root, config, text, { draft: true }, "", where);
  save(root, [made]);
  const path = join(root, made.file);
  say(
    note !== undefined
      ? "Wrote a note, which the next build publishes."
      : `Wrote a draft. When it is done, publish it with \`blog ready ${shortPath(path)}\`.`,
  );
  // Alone on stdout, so that it can be handed to an editor.
  process.stdout.write(`${shortPath(path)}\n`);
  return EXIT.ok;
}
