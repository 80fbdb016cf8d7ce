import { setFlagsFromString } from "node:v8";
import { onWorkersLoading } from "../base/workers.ts";

// Each must be safe to change while code runs. With --regexp-tier-up or a limit on inlining here, V8 crashes.
const FLAGS = [
  // The young generation otherwise grows in small steps, with a collection at each.
  { ours: "--semi-space-growth-factor=16", usual: "--semi-space-growth-factor=2" },
  // A build is spread over many small functions. Compiling them into one another takes more time than it saves,
  { ours: "--no-turbo-inlining", usual: "--turbo-inlining" },
  // and so does optimising those that run only for a moment.
  { ours: "--interrupt-budget=400000", usual: "--interrupt-budget=67584" },
  // The larger a function, the more that costs, and the longer it has to run first.
  { ours: "--bytecode-size-allowance-per-tick=20", usual: "--bytecode-size-allowance-per-tick=150" },
  // Most patterns run only a few times, which repays neither machine code nor the polishing of their bytecode.
  { ours: "--regexp-tier-up-ticks=100", usual: "--regexp-tier-up-ticks=1" },
  { ours: "--no-regexp-peephole-optimization", usual: "--regexp-peephole-optimization" },
];

function choose(which: "ours" | "usual"): void {
  for (const flag of FLAGS) setFlagsFromString(flag[which]);
}

/**
 * Fits Node 20's V8 to work that lasts seconds; other versions have other flags. While a flag is changed, no bytecode
 * can be loaded, Node's or ours. So call this once the command is loaded, and the flags step aside while a worker loads.
 */
export function tuneEngine(): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  onWorkersLoading((areLoading) => choose(areLoading ? "usual" : "ours"));
  choose("ours");
}
