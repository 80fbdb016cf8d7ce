// Compiling the bundle would take a tenth of a small blog's build, in every thread. So it comes with V8's bytecode.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";
import { packageRoot } from "../base/package.ts";

const dist = join(packageRoot, "dist");

/** V8 turns down bytecode that was made under other flags, and then compiles as usual. */
export const BYTECODE_FILE = `core-${process.version}-${process.platform}-${process.arch}.bin`;

function readBytecode(): Buffer | undefined {
  try {
    return readFileSync(join(dist, BYTECODE_FILE));
  } catch {
    // The package was built with another Node.
    return undefined;
  }
}

export function loadCore(): { core: typeof import("./core.ts"); script: Script } {
  const filename = join(dist, "core.js");
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: readBytecode() });
  const module = { exports: {} };
  // A script that comes from bytecode cannot use import() itself.
  script.runInThisContext()(module, createRequire(filename), filename, (specifier: string) => import(specifier));
  return { core: module.exports as never, script };
}
