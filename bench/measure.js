// Each function times whole processes, in seconds, and checks that the work was done.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readlinkSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BLOG, checkOutput } from "./tools.js";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const run = ([command, ...args], cwd) =>
  execFileSync(command, args, { cwd, stdio: "pipe", maxBuffer: 1 << 28 }).toString();

export function timed(command, cwd) {
  const started = performance.now();
  run(command, cwd);
  return (performance.now() - started) / 1000;
}

export function cleanBuild(site) {
  for (const name of ["public", ".blog-cache", "resources"])
    rmSync(join(site.root, name), { recursive: true, force: true });
  // So that no tool pays for the disk work that the last one left behind.
  run(["sync"]);
  const memory = `${site.root}.memory`;
  const seconds = timed(["/usr/bin/time", "-f", "%M", "-o", memory, ...site.tool.build], site.root);
  checkOutput(site);
  return { seconds, megabytes: Number(readFileSync(memory, "utf8")) / 1024 };
}

let edits = 0;

/** Changes the last line of the middle post. */
function edit({ root, names }) {
  const name = names[names.length >> 1];
  const file = join(root, "content/posts", `${name}.md`);
  const marker = `Edit${edits++}done`;
  writeFileSync(file, `${readFileSync(file, "utf8").replace(/\nEdit\d+done\n$/, "")}\n${marker}\n`);
  return { path: `/posts/${name}/`, marker };
}

function requireMarker(folder, { path, marker }) {
  if (!readFileSync(join(folder, path, "index.html"), "utf8").includes(marker)) throw new Error(`${folder} is stale`);
}

export function editedBuild(site) {
  const change = edit(site);
  const seconds = timed(site.tool.build, site.root);
  requireMarker(join(site.root, "public"), change);
  return seconds;
}

let additions = 0;

export function buildWithNewPost({ root, tool }) {
  const name = `new-${additions++}`;
  const date = new Date(Date.UTC(2025, 0, 1 + additions)).toISOString();
  writeFileSync(
    join(root, "content/posts", `${name}.md`),
    `---\ntitle: A post, ${name}\ndate: ${date}\ntags: [tag1, tag2, tag3]\n---\n\nJust written.\n`,
  );
  const seconds = timed(tool.build, root);
  requireMarker(join(root, "public"), { path: `/posts/${name}/`, marker: "Just written" });
  return seconds;
}

async function until(isDone, pause) {
  const deadline = Date.now() + 600_000;
  while (!(await isDone())) {
    if (Date.now() > deadline) throw new Error("Gave up waiting");
    await sleep(pause);
  }
}

/** Starts the tool's server, and gives `work` a function that saves a post and waits until its page shows it. */
export async function withServer(site, work) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  probe.close();
  rmSync(join(site.root, "public"), { recursive: true, force: true });
  const [command, ...args] = site.tool.serve(String(port));
  const server = spawn(command, args, { cwd: site.root, stdio: "ignore" });
  const closed = once(server, "close");
  const shows = ({ path, marker }) => {
    if (server.exitCode !== null || server.signalCode) throw new Error("The server ended");
    return fetch(`http://127.0.0.1:${port}${path}`)
      .then((response) => response.text())
      .then(
        (text) => text.includes(marker),
        () => false,
      );
  };
  async function save() {
    const started = performance.now();
    const change = edit(site);
    await until(() => shows(change), 3);
    return (performance.now() - started) / 1000;
  }
  try {
    await until(() => shows({ path: "/", marker: "Bench" }), 100);
    await sleep(3000);
    return await work(save, () => Number(run(["ps", "-o", "rss=", "-p", String(server.pid)])) / 1024);
  } finally {
    server.kill("SIGKILL");
    await closed;
  }
}

/** From the start of `git push` until the edited post is live, and until the push returns. */
export async function pushes(site, count) {
  const [bare, www] = [`${site.root}.git`, `${site.root}-www`];
  const git = (...args) =>
    run(["git", "-c", "user.name=Bench", "-c", "user.email=bench@example.org", "-c", "gc.auto=0", ...args], site.root);
  git("init", "-qb", "main");
  git("init", "-q", "--bare", bare);
  run([...BLOG, "hook", "install", "--to", www], bare);
  git("add", "content", "blog.yaml");
  git("commit", "-qm", "Posts");
  git("push", bare, "main");
  const times = [];
  // The first five fill the releases, so that each measured push also prunes one.
  for (let n = 0; n < count + 5; n++) {
    const change = edit(site);
    git("commit", "-qam", "Edit");
    const before = readlinkSync(join(www, "current"));
    const started = performance.now();
    const closed = once(spawn("git", ["push", bare, "main"], { cwd: site.root, stdio: "ignore" }), "close");
    await until(() => readlinkSync(join(www, "current")) !== before, 5);
    const live = (performance.now() - started) / 1000;
    requireMarker(join(www, "current"), change);
    await closed;
    times.push({ live, returned: (performance.now() - started) / 1000 });
  }
  return times.slice(5);
}
