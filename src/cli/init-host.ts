import { existsSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fail } from "../base/diagnostics.ts";
import { remove, writeAtomically } from "../base/files.ts";
import { runGit } from "../base/git.ts";
import { listFiles } from "../base/walk.ts";
import { CONFIG_FILE, type Config, loadConfig } from "../config/config.ts";
import { addSettings } from "../config/edit.ts";
import { companionFiles, isOurSchema, SCHEMA_FILE } from "../config/starter.ts";
import { isAnnouncing, SERVICES } from "../follow/services/services.ts";
import { openRepository } from "../publish/git.ts";
import { pinPlainblog } from "../publish/pin.ts";
import { sourceBranchToBe } from "../publish/source.ts";
import { LEDGER_PATH } from "../render/addresses.ts";
import type { Host, Project } from "../render/routes/hosts/host.ts";
import { HOSTS } from "../render/routes/hosts/hosts.ts";
import { WAKE_FILE } from "../render/routes/hosts/schedule.ts";
import { workflowPath } from "../render/routes/hosts/workflow.ts";
import { save } from "../save/save.ts";
import { openTextFile, withText } from "../save/text-file.ts";
import { shortPath } from "./summary.ts";
import { printable, say } from "./terminal.ts";

export function sayWritten(path: string, isNew: boolean): void {
  say(isNew ? `Wrote ${shortPath(path)}` : `Kept ${shortPath(path)} as it is`);
}

function setHost(root: string, name: string): void {
  const opened = openTextFile(root, CONFIG_FILE);
  const { text, kept } = addSettings(opened.text, { host: name });
  if (kept.length > 0) {
    fail("settings", "`host` is set already, and was left as it is.", {
      ...loadConfig(root, {}, []).locate("host"),
      hint: `Change it to ${name}, and run this again.`,
    });
  }
  if (save(root, [withText(opened, text)]).length > 0)
    say(`Set host: ${name} in ${shortPath(join(root, CONFIG_FILE))}`);
}

function difference(theirs: string, ours: string): string {
  const folder = mkdtempSync(join(tmpdir(), "plainblog-"));
  try {
    for (const [name, text] of Object.entries({ theirs, ours })) writeAtomically(join(folder, name), text);
    const flags = ["--no-index", "--no-color", "--no-ext-diff", "-U1"];
    const stdout = String(runGit(folder, ["diff", ...flags, "theirs", "ours"]).stdout ?? "");
    return stdout
      .slice(stdout.indexOf("\n@@") + 1)
      .replace(/^@@.*/gm, "…")
      .trimEnd();
  } finally {
    remove(folder);
  }
}

/** Writes a file that is missing, or is as an earlier release wrote it. The writer's own stays. Tells if it was out of date. */
function putFile(root: string, file: string, ours: string, isFormer: (text: string) => boolean): boolean {
  const opened = openTextFile(root, file);
  const [path, { before, text: theirs }] = [join(root, file), opened];
  if (!before || (theirs !== ours && isFormer(theirs))) {
    save(root, [withText(opened, ours)]);
    say(`${before ? "Updated" : "Wrote"} ${shortPath(path)}`);
    return !!before;
  }
  sayWritten(path, false);
  const linesOf = (text: string): string[] => text.split("\n").map((line) => line.replace(/\s+|,\s*$/g, ""));
  const present = new Set(linesOf(theirs));
  const isLacking = linesOf(ours).some((line) => line && !line.startsWith("#") && !present.has(line));
  if (isLacking)
    say(
      printable(
        `It lacks what the lines with + have. Of those with -, keep only what you added yourself:\n${difference(theirs, ours)}\n`,
      ),
    );
  return isLacking;
}

const BRANCH_IN_WORKFLOW = /(?:branches: \[|BRANCH: )"([^"\\]*)"/;

/** With no `publish.source`, another branch in a workflow is the writer's own change. */
function isOurFile(file: string, text: string, project: Project, { publish }: Config): boolean {
  const then = { ...project, branch: (publish.source && BRANCH_IN_WORKFLOW.exec(text)?.[1]) || project.branch };
  const isOf = (host: Host): boolean =>
    [false, true].some((announces) => text === host.setup({ ...then, announces })[file]);
  return Object.values(HOSTS).some((host) => isOf(host) || host.isFormerFile?.(text, then));
}

/** For a blog that still has the files of another host. */
function stepsToMove(root: string, host: Host, project: Project): string[] {
  const needed = host.setup(project);
  const steps = Object.values(HOSTS).flatMap((other) =>
    Object.keys(other.setup({ ...project, announces: false }))
      .filter((file) => !(file in needed) && !file.endsWith(WAKE_FILE) && existsSync(join(root, file)))
      .map(
        (file) =>
          `Remove ${file}, if it is for a host that you leave. If the blog is live there, set BLOG_LEDGER to its address followed by ${other.ledgerPath ?? LEDGER_PATH} for the first build here.`,
      ),
  );
  return [...new Set(steps)];
}

function stepsToAnnounce(root: string, host: Host, project: Project, config: Config): string[] {
  const secrets = SERVICES.filter(({ name }) => config.announce?.[name]).map(({ variable }) => variable);
  const why = project.announces ? "another workflow now announces your posts" : "`announce` is not set";
  const needed = host.setup(project);
  const workflows = listFiles(root, workflowPath(project, "").slice(0, -1), () => false, []);
  const spare = workflows.filter(
    (file) => !(file in needed) && /^[^#\n]*blog announce/m.test(openTextFile(root, file).text),
  );
  return [
    ...(project.announces && config.hasPlaceholderUrl && config.host !== "github"
      ? [`Set \`url\` in ${CONFIG_FILE}: posts are announced at that address.`]
      : []),
    ...(secrets.length > 0
      ? [`On GitHub, under Settings → Secrets and variables → Actions, add ${secrets.join(" and ")}.`]
      : []),
    ...spare.map(
      (file) => `${/announce\.yml$/.test(file) ? "Remove" : "Take `blog announce` out of"} ${file}: ${why}.`,
    ),
  ];
}

function stepsFor(
  host: Host,
  project: Project,
  { hasPlaceholderUrl }: Config,
  defaultBranch: string | undefined,
): string[] {
  const { branch } = project;
  const isDefault = defaultBranch ? defaultBranch === branch : /^(main|master)$/.test(branch);
  return [
    ...(host.needsUrl && hasPlaceholderUrl
      ? [`Set \`url\` in ${CONFIG_FILE}, which this host does not tell a build: ${host.needsUrl}`]
      : []),
    ...host.steps(project),
    ...(isDefault
      ? []
      : [
          `GitHub runs schedules from the default branch alone. Make ${branch} the default, or commit .github/workflows there too.`,
        ]),
  ];
}

/** Leaves only the steps that it names to do. Run again, it upgrades. */
export function setUpHost(root: string, name: NonNullable<Config["host"]>): void {
  setHost(root, name);
  const repository = openRepository(root);
  const config = loadConfig(root, {}, []);
  const project: Project = {
    name:
      basename(root)
        .toLowerCase()
        .replace(/[^a-z\d]+/g, "-")
        .replace(/^-|-$/g, "") || "blog",
    branch: sourceBranchToBe(repository, undefined),
    prefix: repository.prefix,
    announces: isAnnouncing(config),
  };
  const host = HOSTS[name];
  const outdated = Object.entries(host.setup(project)).map(([file, text]) =>
    putFile(root, file, text, (theirs) => isOurFile(file, theirs, project, config)),
  );
  const schema = companionFiles()[SCHEMA_FILE] as string;
  const present = openTextFile(root, SCHEMA_FILE).text;
  if (present !== schema && isOurSchema(present)) putFile(root, SCHEMA_FILE, schema, isOurSchema);
  for (const file of pinPlainblog(root, project.name)) {
    sayWritten(join(root, file), true);
    if (repository.tryGit(["check-ignore", "--quiet", file]) !== undefined)
      say(`Git ignores that file, but the host needs it: run \`git add --force ${file}\`.`);
  }

  const defaultBranch = repository
    .tryGit(["symbolic-ref", "--quiet", "--short", "refs/remotes/origin/HEAD"])
    ?.replace("origin/", "");
  const steps = [
    ...stepsToMove(root, host, project),
    ...stepsToAnnounce(root, host, project, config),
    ...stepsFor(host, project, config, defaultBranch),
  ].map((step, number) => `${number + 1}. ${step}`);
  const address = !config.hasPlaceholderUrl
    ? `\`url\` is ${config.url}. If that is a domain of your own, add it in the host's settings too.`
    : host.needsUrl
      ? ""
      : `You need not set \`url\`${name === "github" ? "" : ", but for scheduled posts and announcing"}: the host tells each build the blog's address.`;
  const opening = outdated.includes(true)
    ? "Make any change that is shown above, commit and push. Of these steps, do only what you have not done yet:"
    : "Next:";
  say([`\n${opening}`, ...steps, address].filter(Boolean).join("\n"));
}
