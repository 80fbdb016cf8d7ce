const FLAGS = [
  // The young generation otherwise grows in small steps, with a collection at each.
  "--semi-space-growth-factor=16",
  // A build is spread over many small functions. Compiling them into one another takes more time than it saves.
  "--no-turbo-inlining",
  // For the same reason a function has to run six times as long before it is optimised.
  "--interrupt-budget=400000",
];

/** Fits V8 to work that lasts seconds. Only for the version that it was measured on, since an unknown flag is fatal. */
export async function tuneEngine(): Promise<void> {
  if (!process.versions.v8.startsWith("11.")) return;
  const { setFlagsFromString } = await import("node:v8");
  for (const flag of FLAGS) setFlagsFromString(flag);
}
