// The workflow's steps run here as they are written, in a clone with no git identity, as on GitHub's machines.
import { execFile, spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "js-yaml";
import { expect, test } from "vitest";
import { HOSTS } from "../../../../src/render/routes/hosts/hosts.ts";
import { announcing, daysAgo, recent } from "../../../support/announcing.ts";
import { git } from "../../../support/git.ts";
import { pathOf } from "../../../support/programs.ts";
import { PASSWORD, TOKEN } from "../../../support/services.ts";
import { BLOG, makeSite, tempFolder, writeFiles } from "../../../support/site.ts";

const workflowsOf = (host, project) =>
  Object.entries(HOSTS[host].setup({ name: "a", branch: "main", prefix: "", announces: true, ...project })).filter(
    ([file]) => file.includes(".github/"),
  );

test.runIf(pathOf("actionlint"))("actionlint finds nothing in any workflow", () => {
  const folder = tempFolder();
  const files = Object.keys(HOSTS).flatMap((host) =>
    [{}, { announces: false }, { prefix: "my site/", branch: "live/blog" }].flatMap((project) =>
      workflowsOf(host, project),
    ),
  );
  const named = Object.fromEntries([...new Set(files.map(([, text]) => text))].map((text, n) => [`${n}.yml`, text]));
  writeFiles(folder, named);
  const { status, stdout } = spawnSync("actionlint", Object.keys(named), { cwd: folder, encoding: "utf8" });
  expect([stdout, status]).toEqual(["", 0]);
});

test.each(["github", "netlify"])(
  "on %s the job announces from a subfolder once the post is live, and pushes its record past another commit",
  async (host) => {
    const blog = await announcing(recent("a", `title: A\ndate: ${daysAgo(30)}\npublishDate: ${daysAgo(0.01)}`));
    const top = tempFolder();
    const [remote, writer, runner, bin] = ["remote.git", "writer", "runner", "bin"].map((name) => join(top, name));
    const settings = `${blog.source("blog.yaml").replace(/^url:.*/m, host === "github" ? "" : "$&")}host: ${host}\n`;
    writeFiles(writer, { "site/blog.yaml": settings, "site/content/posts/a.md": blog.source("content/posts/a.md") });
    git(top, "init", "-q", "--bare", "-b", "main", remote);
    for (const args of [
      ["init", "-qb", "main"],
      ["add", "-A"],
      ["commit", "-qm", "A"],
      ["push", "-q", remote, "main"],
    ])
      git(writer, ...args);
    git(top, "clone", "-q", remote, runner);
    git(writer, "commit", "-q", "--allow-empty", "-m", "Meanwhile");
    git(writer, "push", "-q", remote, "main");

    // The post goes live while the job waits.
    blog.remove("public");
    const command = `"${process.execPath}" "${BLOG}"`;
    writeFiles(bin, {
      npm: "#!/bin/sh",
      npx: `#!/bin/sh\nshift 2\nexec ${command} "$@"`,
      sleep: `#!/bin/sh\n${command} build --root "${blog.root}"`,
    });
    for (const name of ["npm", "npx", "sleep"]) chmodSync(join(bin, name), 0o755);
    const job = workflowsOf(host, { prefix: "site/" })
      .map(([, text]) => load(text).jobs.announce)
      .find(Boolean);
    const known = {
      "secrets.BLOG_MASTODON_TOKEN": TOKEN,
      "secrets.BLOG_BLUESKY_PASSWORD": PASSWORD,
      "needs.publish.outputs.url": blog.origin,
    };
    for (const step of job.steps.filter(({ run }) => run)) {
      const given = Object.entries(step.env ?? {}).map(([name, value]) => [name, known[value.slice(4, -3)] ?? value]);
      const env = { PATH: `${bin}:${process.env.PATH}`, HOME: top, ...Object.fromEntries(given) };
      const options = { cwd: join(runner, job.defaults.run["working-directory"]), env, timeout: 60_000 };
      expect(await new Promise((resolve) => execFile("bash", ["-e", "-c", step.run], options, resolve))).toBe(null);
    }
    expect([blog.counts(), git(remote, "log", "--format=%s")]).toEqual([[1, 1], "Record announcements\nMeanwhile\nA"]);
    expect(git(remote, "show", "--name-only", "--format=")).toBe("site/data/announced.json");
  },
);

test("whatever starts a scheduled post's build starts its announcement too", () => {
  for (const host of Object.keys(HOSTS)) {
    const workflows = Object.fromEntries(workflowsOf(host).map(([file, text]) => [file.split("/").at(-1), load(text)]));
    const started = [...workflows["blog-schedule.yml"].jobs.due.steps[0].run.matchAll(/gh workflow run (\S+)/g)];
    expect(
      started.map(([, name]) => workflows[name]),
      host,
    ).toMatchObject([{ on: { workflow_dispatch: null }, jobs: { announce: {} } }]);
  }
});

test("init --host adds the job once `announce` is set, names its secrets and an older recipe, and takes it out again", () => {
  const site = makeSite({
    "content/a.md": "A",
    "package.json": '{"dependencies":{"plainblog":"1"}}',
    "package-lock.json": "{}",
  });
  const init = () => site.blog(["init", "--host", "github"]).stderr;
  const jobs = () => Object.keys(load(readFileSync(site.path(".github/workflows/blog.yml"), "utf8")).jobs);
  expect([init(), jobs()]).toEqual([expect.not.stringMatching(/announc/i), ["publish"]]);
  site.write({
    "blog.yaml": "announce: {bluesky: me.example}",
    ".github/workflows/announce.yml": "run: blog announce",
  });
  expect([init(), jobs()]).toEqual([
    expect.stringMatching(/Updated \S+blog\.yml.*add BLOG_BLUESKY_PASSWORD\..*Remove \S+\/announce\.yml/s),
    ["publish", "announce"],
  ]);
  site.write({ "blog.yaml": "title: A" });
  init();
  expect(jobs()).toEqual(["publish"]);
});
