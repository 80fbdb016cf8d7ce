import module from "node:module";

/** From Node 22 on, what is imported after this call is compiled once and not at every start. Each thread must ask. */
export function useCompileCache(): void {
  (module as { enableCompileCache?(): unknown }).enableCompileCache?.();
}
