import { loadCore } from "./load.ts";

export const { build, serve } = await loadCore().core.api();
