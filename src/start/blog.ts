#!/usr/bin/env node
import { main } from "../cli/main.ts";
import { loadCore } from "./load.ts";

await main(async (...given) => (await loadCore().core.commands()).runCommand(...given));
