// Finds the page that `ref` means.
import { posix } from "node:path";
import { encodePath, splitUrl } from "../../../base/paths.ts";
import { DATED_NAME, type Placed } from "../reading.ts";
import { CONTENT_FILE } from "./content.ts";
import { keyOf, type Position } from "./pages.ts";

export interface Linked {
  href: string;
  title?: string;
}

export function linker(
  documents: Placed[],
  positions: Map<string, Position>,
): (from: Placed, written: string) => Linked | undefined {
  const pages = documents.map((document) => ({ document, position: positions.get(document.file) as Position }));
  return (from, written) => {
    const [path, anchor] = splitUrl(written);
    if (!path) return { href: anchor };
    const { site, folders, base, index } = positions.get(from.file) as Position;
    const name = path
      .replace(CONTENT_FILE, "")
      .replace(new RegExp(`\\.${site.key.replace(/\W/g, ".")}$`), "")
      .replace(/(^|\/)(_?index)?$/, "")
      .toLowerCase();
    const wanted = [index ? [...folders, base] : folders, folders, []].map((start) =>
      posix.join("/", ...(name.startsWith("/") ? [] : start), name).toLowerCase(),
    );
    const keyed = pages
      .map((page) => ({ ...page, key: `/${keyOf(page.position)}`.toLowerCase() }))
      .sort((a, b) => Number(b.position.site === site) - Number(a.position.site === site));
    const target =
      wanted.map((key) => keyed.find((page) => page.key === key)).find(Boolean) ??
      keyed.find(({ key }) => key.endsWith(`/${name}`) || posix.basename(key).replace(DATED_NAME, "") === name);
    const { path: found, fields } = target?.document ?? {};
    return found ? { href: encodePath(found) + anchor, title: fields?.draft ? undefined : fields?.title } : undefined;
  };
}
