import { compile } from "nunjucks/src/compiler.js";

export const TEMPLATE_OPTIONS = { autoescape: true, trimBlocks: true, lstripBlocks: true, dev: true };

/** The body of a function that returns the template's parts. `npm run build` runs this on the theme beforehand. */
export const templateCode = (name: string, source: string): string => compile(source, [], [], name, TEMPLATE_OPTIONS);
