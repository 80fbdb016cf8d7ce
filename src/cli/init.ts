import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { runGit } from "../base/git.ts";
import { listFiles } from "../base/walk.ts";
import { CONFIG_FILE, parseConfig } from "../config/config.ts";
import { companionFiles, SCHEMA_FILE, starterSettings } from "../config/starter.ts";
import { newPost } from "../content/new-post.ts";
import { HOSTS } from "../render/routes/hosts/hosts.ts";
import { saveNew } from "../save/save.ts";
import { sayWritten, setUpHost } from "./init-host.ts";
import { resumeCommand } from "./resume.ts";
import { shortPath } from "./summary.ts";
import { type CommonOptions, EXIT, say, UsageError } from "./terminal.ts";

const ABOUT = `---
title: About
---

Say who writes here. Any Markdown file in \`content/\` outside \`posts/\` is a page like this one.
`;

const FIRST_POST = `This is your first post. Change it, or delete it and start another:

\`\`\`sh
blog new "A walk in the rain"
blog ready "A walk in the rain" # once you have written it
\`\`\`

Posts are Markdown files in \`content/posts/\`. The blog's title and address are in \`blog.yaml\`, and there is a page
[about you](../about.md) to fill in.
`;

function startRepository(root: string): void {
  const git = (...args: string[]): boolean => runGit(root, args).status === 0;
  if (git("rev-parse", "--git-dir") || existsSync(join(root, ".git"))) return;
  // Git before 2.28 knows only the second way.
  const isStarted =
    git("-c", "init.defaultBranch=main", "init", "--quiet") && git("symbolic-ref", "HEAD", "refs/heads/main");
  say(isStarted ? "Started a git repository on main" : "No git repository could be started. Publishing needs git.");
}

export function run(options: CommonOptions & { host?: string }, dir?: string): number {
  const { host } = options;
  if (host !== undefined && !Object.hasOwn(HOSTS, host))
    throw new UsageError(`--host must be one of ${Object.keys(HOSTS).join(", ")}.`);
  const root = resolve(options.root, dir ?? ".");
  resumeCommand(root);
  const hasContent = listFiles(root, "content", (name) => name.startsWith("."), []).length > 0;
  const first = newPost(root, parseConfig("", {}, []), "Hello, world", { tags: ["welcome"] }, FIRST_POST);
  const files = {
    [CONFIG_FILE]: starterSettings(root),
    ...companionFiles(),
    ...(!hasContent && { "content/about.md": ABOUT, [first.file]: first.bytes }),
  };
  const written = saveNew(root, files);
  // Setting up a host may bring the schema up to date, and then says so.
  for (const file of Object.keys(files))
    if (written.includes(file) || !(host && file === SCHEMA_FILE)) sayWritten(join(root, file), written.includes(file));
  startRepository(root);
  if (runGit(root, ["check-ignore", "--quiet", ".blog-cache/documents"]).status === 1)
    say("Add the lines public/ and .blog-cache/ to .gitignore, so that git leaves out what a build makes.");
  if (host) setUpHost(root, host as keyof typeof HOSTS);
  else say(`\nNext: ${root === process.cwd() ? "" : `go to ${shortPath(root)} and `}run \`blog serve\`.`);
  return EXIT.ok;
}
