import { finishSaving } from "../save/journal.ts";
import { printable, say } from "./terminal.ts";

/** Finishes the changes of a command that was cut off. Tells whether that was this very command, and nothing is left of it. */
export function resumeCommand(root: string): boolean {
  const { command, spared } = finishSaving(root) ?? {};
  if (!command || !spared) return false;
  const left = spared.length > 0 ? ` These have changed since, and were left as they are: ${spared.join(", ")}` : "";
  say(printable(`Finished the changes of \`blog ${command.join(" ")}\`, which was cut off.${left}`));
  return spared.length === 0 && command.join("\n") === process.argv.slice(2).join("\n");
}
