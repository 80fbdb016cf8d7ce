import { basename, join } from "node:path";
import { readText } from "../base/decode.ts";
import { fail } from "../base/diagnostics.ts";
import { writeAtomically, writeNew } from "../base/files.ts";
import { CONFIG_FILE, type Config, loadConfig } from "../config/config.ts";
import { addSettings } from "../config/edit.ts";
import { openRepository } from "../publish/git.ts";
import { pinPlainblog } from "../publish/pin.ts";
import { sourceBranchToBe } from "../publish/source.ts";
import { HOSTS } from "../render/routes/hosts/hosts.ts";
import { shortPath } from "./summary.ts";
import { say } from "./terminal.ts";

export function sayWritten(path: string, isNew: boolean): void {
  say(isNew ? `Wrote ${shortPath(path)}` : `Kept ${shortPath(path)} as it is`);
}

/** Leaves only commit and push to do. */
export function setUpHost(root: string, name: NonNullable<Config["host"]>): void {
  const settingsFile = join(root, CONFIG_FILE);
  const before = readText(settingsFile, [], CONFIG_FILE, "en");
  const { text, kept } = addSettings(before, { host: name });
  if (kept.length > 0) {
    fail("settings", "`host` is set already, and was left as it is.", {
      ...loadConfig(root, {}, []).locate("host"),
      hint: `Change it to ${name}, and run this again.`,
    });
  }
  if (text !== before) {
    writeAtomically(settingsFile, text);
    say(`Set host: ${name} in ${shortPath(settingsFile)}`);
  }

  const repository = openRepository(root);
  const branch = sourceBranchToBe(repository, undefined);
  const project =
    basename(root)
      .toLowerCase()
      .replace(/[^a-z\d]+/g, "-")
      .replace(/^-|-$/g, "") || "blog";

  const host = HOSTS[name];
  for (const [file, content] of Object.entries(host.setup({ name: project, branch, prefix: repository.prefix })))
    sayWritten(join(root, file), writeNew(join(root, file), content));
  for (const file of pinPlainblog(root, project)) {
    sayWritten(join(root, file), true);
    if (repository.tryGit(["check-ignore", "--quiet", file]) !== undefined)
      say(`Git ignores that file, but the host needs it: run \`git add --force ${file}\`.`);
  }
  say(`\nNext: commit everything, and push ${branch}.\n${host.lastStep}`);
}
