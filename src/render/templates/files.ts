import type { Diagnostic } from "../../base/diagnostics.ts";
import { isLitter, listFiles } from "../../base/walk.ts";

export const listTemplates = (root: string, diagnostics: Diagnostic[]): Set<string> =>
  new Set(listFiles(root, "templates", isLitter, diagnostics).map((file) => file.slice("templates/".length)));
