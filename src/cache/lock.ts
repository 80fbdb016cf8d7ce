// Each contender leaves a ticket that names its process, then looks for other live tickets. Whoever sees none holds
// the lock. A killed process's ticket is plainly dead, so nothing goes stale and nothing has to be taken over.
import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { uptime } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode } from "../base/diagnostics.ts";
import { remove } from "../base/files.ts";

type Release = () => void;

const BOOT_SLACK_S = 60;

/** Tells a process from an earlier one of the same number: its start time on Linux, else the machine's. */
function birthOf(pid: number): number | undefined {
  if (process.platform !== "linux") return Math.round(Date.now() / 1000 - uptime());
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1)?.split(" ") ?? [];
    return fields[0] === "Z" ? undefined : Number(fields[19]);
  } catch {
    return undefined;
  }
}

function isLive(ticket: string): boolean {
  const [, pid = 0, birth = 0] = ticket.split("-").map(Number);
  try {
    process.kill(pid, 0);
  } catch (thrown) {
    if (errorCode(thrown) !== "EPERM") return false;
  }
  const slack = process.platform === "linux" ? 0 : BOOT_SLACK_S;
  return Math.abs((birthOf(pid) ?? Number.NaN) - birth) <= slack;
}

export function tryLock(folder: string): Release | undefined {
  const mine = `lock-${process.pid}-${birthOf(process.pid)}-${randomBytes(4).toString("hex")}`;
  const release = (): void => remove(join(folder, mine));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, mine), "");
  for (const ticket of readdirSync(folder)) {
    if (ticket === mine || !ticket.startsWith("lock-")) continue;
    if (isLive(ticket)) {
      release();
      return undefined;
    }
    remove(join(folder, ticket));
  }
  return release;
}

const pause = (): number => 20 + Math.random() * 60;

/** Runs `work` once no other process on this machine holds the folder. */
export async function withLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  let release = tryLock(folder);
  while (!release) {
    await sleep(pause());
    release = tryLock(folder);
  }
  try {
    return await work();
  } finally {
    release();
  }
}

/** The same for brief work that does not wait for anything else. */
export function withLockNow<T>(folder: string, work: () => T): T {
  let release = tryLock(folder);
  while (!release) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause());
    release = tryLock(folder);
  }
  try {
    return work();
  } finally {
    release();
  }
}
