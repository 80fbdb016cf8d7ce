#!/usr/bin/env node
// The command line. A command's code is loaded when it runs, so help and wrong usage load none of it.
import { resolve } from "node:path";
import { Command, CommanderError } from "commander";
import { useCompileCache } from "../base/compile-cache.ts";
import { error, explain } from "../base/diagnostics.ts";
import { packageVersion } from "../base/package.ts";
import { printDiagnostics } from "./findings.ts";
import { EXIT, UsageError } from "./terminal.ts";

/** The file in this folder that does the work. `run` returns the exit code. */
type Load = () => Promise<{ run(options: never, ...operands: never[]): Promise<number> | number }>;

/** These first finish a save that was cut off. `init` and `hook` do so in folders of their own. */
const EDITING = ["new", "ready", "draft-link", "retag", "import", "share", "announce", "fetch"];

const program = new Command("blog")
  .description("Turn Markdown posts into a blog and its feeds.")
  .version(packageVersion())
  .option("--root <dir>", "the blog's folder", ".")
  .option("--env <name>", "use one of the environments in blog.yaml")
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError("Add --help to see how it is used.")
  .addHelpText("after", "\nExample:\n  blog init my-blog && cd my-blog && blog serve")
  .exitOverride();

function command(usage: string, load: Load, description: string, example: string): Command {
  return program
    .command(usage)
    .description(description)
    .addHelpText("after", `\nExample:\n  ${example}`)
    .action(async function (this: Command) {
      const options = this.optsWithGlobals();
      const root = resolve(options.root);
      const mayWrite = EDITING.includes(this.name()) && !options.dryRun;
      if (mayWrite && (await import("./resume.ts")).resumeCommand(root)) return;
      const { run } = await load();
      process.exitCode = await run({ ...options, root } as never, ...(this.processedArgs as never[]));
    });
}

command(
  "init [dir]",
  () => import("./init.ts"),
  "start a blog, without overwriting anything",
  "blog init my-blog --host github",
).option(
  "--host <name>",
  "also set it up for github, netlify, cloudflare, cloudflare-workers or vercel; run again, it upgrades that",
);

command("new [title...]", () => import("./new.ts"), "write a new draft", 'blog new "A walk in the rain"')
  .option("--note <text>", "write a note, which has no title and is no draft")
  .option("--page", "write a page, not a post")
  .option("--in <section>", "put it into one of the blog's sections")
  .option("--folder", "give it a folder, with room for photos");

command("list", () => import("./list.ts"), "show the posts, and why any is held back", "blog list --drafts")
  .option("--drafts", "only the drafts")
  .option("--scheduled", "only those that wait for their date")
  .option("--tag <name>", "only those with this tag")
  .option("--json", "print them as JSON");

command(
  "ready <post...>",
  () => import("./ready.ts"),
  "publish a draft, named by its file, its slug or a part of its title",
  'blog ready "walk in the rain"',
).option("--at <time>", 'give it this date, such as "2024-03-09 14:30"; default: now');

command(
  "draft-link <post...>",
  () => import("./draft-link.ts"),
  "show a draft to a friend, at an address that cannot be guessed",
  'blog draft-link "walk in the rain"',
).option("--remove", "take that address down");

command(
  "retag <old> <new>",
  () => import("./retag.ts"),
  "rename a tag in all posts, or merge it into another",
  "blog retag js JavaScript",
);

command("build", () => import("./build.ts"), "write the site to public/", "blog build --url https://example.org/blog/")
  .option("--out <dir>", "write there instead")
  .option("--url <url>", "use this address instead of the one in blog.yaml")
  .option("--drafts", "include drafts")
  .option("--future", "include posts dated in the future")
  .option("--now <time>", "build as if it were this ISO time")
  .option("--no-cache", "neither read nor write the cache")
  .option(
    "--ledger [file-or-url]",
    "keep the links and feed ids of the last deploy; default: the ledger at the blog's url",
  )
  .option("--strict", "fail on warnings, but not on notes")
  .option("--json", "print counts, timings and diagnostics on stdout");

command("serve", () => import("./serve.ts"), "show the blog while you write, drafts too", "blog serve --open")
  .option("--port <number>", "default: 4000, or the next free one")
  .option("--host <address>", "listen there, not only on this machine; 0.0.0.0 for all")
  .option("--open", "open it in the browser");

command("check", () => import("./check.ts"), "find broken links, missing files and stray tags", "blog check --external")
  .option("--external", "also ask other sites for the pages that are linked to")
  .option("--timeout <seconds>", "how long to wait for each of them", "10")
  .option("--against <old>", "list the URLs of an old sitemap, feed or folder that would be a 404")
  .option("--drafts", "check drafts and scheduled posts too")
  .option("--json", "print every finding on stdout");

const withTarget = (publishing: Command): Command =>
  publishing
    .option("--to <dir>", "a folder of releases, for a web server")
    .option("--branch <name>", "a branch, for GitHub Pages and its like")
    .option("--remote <name>", "push that branch there");

withTarget(
  command("publish", () => import("./publish.ts"), "build a commit and make it live", "blog publish --to /srv/blog"),
)
  .option("--ref <ref>", "the commit; default: the source branch")
  .option("--dry-run", "list what would be added, changed and removed")
  .option("--force", "publish even if many posts vanish, or the live commit is not here")
  .option("--if-due", "only if a scheduled post's time has come; for cron")
  .option("--now <time>", "publish as if it were this ISO time")
  .allowExcessArguments()
  .hook("preAction", ({ args }) => {
    const post = args.map((word) => (/^[\w./-]+$/.test(word) ? word : JSON.stringify(word))).join(" ");
    if (post)
      throw new UsageError(
        `\`blog publish\` deploys the whole blog. To publish one draft, run \`blog ready ${post}\`, and commit.`,
      );
  });

withTarget(
  command(
    "rollback [id]",
    () => import("./rollback.ts"),
    "go back to an earlier release",
    "blog rollback --to /srv/blog",
  ),
)
  .option("--list", "show the releases instead")
  .option("--now <time>", "roll back as if it were this ISO time");

withTarget(
  command(
    "hook <action> [from-git...]",
    () => import("./hook.ts"),
    "install or uninstall the git hook that publishes on push",
    "blog hook install --to /srv/blog",
  ),
)
  .option("--source <branch>", "the branch whose pushes are published")
  .option("--folder <path>", "the blog's folder inside a bare repository");

command(
  "import <source>",
  () => import("./import.ts"),
  "bring in another blog's folder, export or feed, or OPML",
  "blog import ../old-blog --root my-blog",
)
  .option("--against <old>", "take URLs and feed ids from the old site: its built folder, sitemap or feed")
  .option("--download", "fetch the images that posts load from the web")
  .option("--dry-run", "list the files that would be written")
  .option("--json", "print the whole report on stdout");

command(
  "share <url>",
  () => import("./share.ts"),
  "write a post about a page elsewhere",
  'blog share https://example.com/story --comment "Worth reading."',
)
  .option("--comment <text>", "what you have to say about it, in Markdown")
  .option("--via <url>", "where you found it")
  .option("--timeout <seconds>", "how long to wait for the page", "10");

command(
  "announce [files...]",
  () => import("./announce.ts"),
  "tell Mastodon, Bluesky and the pages that they link to of new posts",
  "blog announce --dry-run",
)
  .option("--dry-run", "show the exact text, and send nothing")
  .option("--timeout <seconds>", "how long to wait for each answer", "30");

command(
  "fetch",
  () => import("./fetch.ts"),
  "get the replies to your posts, and the latest entries of the blogroll",
  "blog fetch",
).option("--timeout <seconds>", "how long to wait for each answer", "10");

useCompileCache();
try {
  await program.parseAsync();
} catch (thrown) {
  if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? EXIT.ok : EXIT.usage;
  else {
    const isUsage = thrown instanceof UsageError;
    printDiagnostics(isUsage ? [error("usage", thrown.message)] : explain(thrown));
    process.exitCode = isUsage ? EXIT.usage : EXIT.problem;
  }
}
