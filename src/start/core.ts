// The root of the one bundle that the command, the API and the workers share. Each part is set up when it is asked for.
export const commands = (): Promise<typeof import("../cli/run.ts")> => import("../cli/run.ts");
export const api = (): Promise<typeof import("../index.ts")> => import("../index.ts");
export const worker = (): Promise<unknown> => import("../build/worker.ts");
