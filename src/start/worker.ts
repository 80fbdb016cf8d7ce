// Built as CommonJS, which spares each thread the start of Node's loader for modules.
import { loadCore } from "./load.ts";

void loadCore().core.worker();
