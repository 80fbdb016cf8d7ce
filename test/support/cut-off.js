// Loaded before the command, with --import. It counts each change under CUT_FOLDER, and cuts the command off half way
// through number CUT_AT: by a kill, or by a disk that is full from then on.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const { CUT_FOLDER, CUT_AT, CUT_BY } = process.env;
const real = { ...fs };
const half = (data) => Buffer.from(data).subarray(0, Buffer.byteLength(data) >> 1);

/** For each call: which argument is the path, and what is left of it when it is cut off. */
const CALLS = {
  writeFileSync: [0, (path, data, options) => real.writeFileSync(path, half(data), options)],
  appendFileSync: [0, (path, data) => real.appendFileSync(path, half(data))],
  copyFileSync: [1, (from, to) => real.writeFileSync(to, half(real.readFileSync(from)))],
  renameSync: [1],
  chmodSync: [0],
  rmSync: [0],
};

let [count, isWithin] = [0, false];
for (const [name, [place, inPart]] of Object.entries(CALLS)) {
  fs[name] = (...args) => {
    const path = args[place];
    if (isWithin || !(typeof path === "number" || String(path).startsWith(CUT_FOLDER))) return real[name](...args);
    const isCut = ++count >= Number(CUT_AT) && (CUT_BY === "kill" || name !== "rmSync");
    isWithin = true;
    try {
      if (!isCut) return real[name](...args);
      inPart?.(...args);
    } finally {
      isWithin = false;
    }
    if (CUT_BY === "kill") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC", syscall: "write", path });
  };
}
syncBuiltinESMExports();
process.on("exit", () => real.writeSync(2, `\n${count} changes\n`));
