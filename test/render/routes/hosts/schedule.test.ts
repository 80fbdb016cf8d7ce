// The schedule's script runs here as it is written, with a stand-in for GitHub's `gh`.
import { execFile } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "js-yaml";
import { expect, test } from "vitest";
import { HOSTS } from "../../../../src/render/routes/hosts/hosts.ts";
import { hostFolder, listen } from "../../../support/http.ts";
import { pathOf } from "../../../support/programs.ts";
import { makeSite, post, tempFolder, writeFiles } from "../../../support/site.ts";

const HOUR = 3_600_000;
const at = (hours) => new Date(Date.now() + hours * HOUR);

const GH = `#!/bin/sh
case "$*" in
  *contents/*) printf 'title: A\\r\\nurl: "%s" # mine\\r\\n' "$ADDRESS" ;;
  */pages*) echo "$ADDRESS" ;;
  *pushed_at*) echo "$PUSHED" ;;
  *) echo "$2" >> "$LOG" ;;
esac
`;

async function runSchedule(host, dueIn, pushedAgo, address) {
  const site = makeSite({ "content/posts/a.md": post(`date: ${at(dueIn ?? -9999).toISOString()}`) }, `host: ${host}`);
  await site.build({ ledger: site.path("none.json"), now: at(-999) });
  const bin = tempFolder();
  writeFiles(bin, { gh: GH, log: "" });
  chmodSync(join(bin, "gh"), 0o755);
  const hooked = [];
  const HOOK = await listen(({ method }, response) =>
    response.end(String(hooked.push(method === "POST" ? "run" : method))),
  );
  const { env, jobs } = load(
    HOSTS[host].setup({ name: "a", branch: "main", prefix: "" })[".github/workflows/blog-schedule.yml"],
  );
  const given = {
    HOOK,
    ADDRESS: address ?? `${await hostFolder(site.out)}/`,
    PUSHED: at(-pushedAgo).toISOString(),
    LOG: join(bin, "log"),
  };
  const options = { env: { ...env, ...given, PATH: `${bin}:${process.env.PATH}` }, timeout: 30_000 };
  const failure = await new Promise((resolve) =>
    execFile("bash", ["-eo", "pipefail", "-c", jobs.due.steps[0].run], options, resolve),
  );
  return [...readFileSync(given.LOG, "utf8").split("\n"), ...hooked, failure && "failed"].filter(Boolean).join(" ");
}

test.runIf(pathOf("curl")).each(["github", "netlify", "vercel"])(
  "on %s a build starts only when a post is due",
  async (host) => {
    const cases = [
      [undefined, 50, "disable"],
      [undefined, 1, ""],
      [0.5, 50, "enable"],
      [-0.5, 50, "enable run"],
      [-5.5, 50, "enable"],
      [-24.5, 50, "enable run failed"],
    ];
    for (const [dueIn, pushedAgo, expected] of cases)
      expect(await runSchedule(host, dueIn, pushedAgo), String(dueIn)).toBe(expected);
  },
);

test.each(Object.keys(HOSTS))(
  "on %s no workflow has both a push and a schedule, and a push wakes the schedule",
  (host) => {
    const workflows = Object.entries(HOSTS[host].setup({ name: "a", branch: "main", prefix: "a/" })).flatMap(
      ([file, text]) => (file.startsWith("../.github/") ? load(text) : []),
    );
    expect(workflows.map(({ on }) => Object.keys(on)[0]).sort()).toEqual(["push", "schedule"]);
    expect(workflows.filter(({ on }) => on.push && on.schedule)).toEqual([]);
    expect(JSON.stringify(workflows.find(({ on }) => on.push))).toContain("gh workflow enable blog-schedule.yml");
  },
);

test("a schedule that has a hook and no address fails once, so that the writer hears of it", async () => {
  expect(await runSchedule("netlify", -0.5, 50, "")).toBe("disable failed");
});
