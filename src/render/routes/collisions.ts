import { type Diagnostic, error, placeOf } from "../../base/diagnostics.ts";
import { foldName, outputFile } from "../../base/paths.ts";
import { hasDraftLink } from "../../content/draft-links.ts";
import type { Route } from "../route.ts";

const nameOf = ({ origin }: Route): string => origin.name ?? placeOf(origin);

/**
 * Keeps one route for each file, and reports the clashes. Names are compared as macOS and Windows do, so that a site
 * that builds here builds there.
 */
export function settleRoutes(routes: Route[], diagnostics: Diagnostic[]): Route[] {
  const report = (first: Route, second: Route, problem: string): void => {
    const { file, line } = second.origin.file ? second.origin : first.origin;
    const hint = hasDraftLink(first.path)
      ? "Remove `draftLink` from the copy."
      : "Change the slug, permalink or alias of one of them, or remove it.";
    diagnostics.push(error("collision", `${nameOf(first)} and ${nameOf(second)} ${problem}.`, { file, line, hint }));
  };

  const byFile = new Map<string, Route>();
  for (const route of routes) {
    const file = route.isSettled ? route.path : foldName(outputFile(route.path));
    const rival = byFile.get(file);
    if (!rival || (rival.isDefault && !route.isDefault)) byFile.set(file, route);
    else if (route.isDefault) continue;
    else if (outputFile(rival.path) === outputFile(route.path)) report(rival, route, `both want the URL ${route.path}`);
    else report(rival, route, `want ${rival.path} and ${route.path}, which differ only in letter case or Unicode form`);
  }

  // Only a name that is not a folder's index can stand in the way of a folder.
  const plainFiles = new Map([...byFile].filter(([, route]) => !route.path.endsWith("/")));
  for (const [file, route] of byFile) {
    for (let slash = file.indexOf("/"); slash !== -1; slash = file.indexOf("/", slash + 1)) {
      const blocker = plainFiles.get(file.slice(0, slash));
      if (blocker) report(blocker, route, `need ${blocker.path} to be a file and a folder`);
    }
  }
  return [...byFile.values()];
}
