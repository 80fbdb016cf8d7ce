import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { dump } from "js-yaml";
import { decodeText } from "../base/decode.ts";
import { type Diagnostic, fail, warning } from "../base/diagnostics.ts";
import { readIfExists, writeNew } from "../base/files.ts";
import { parseYaml } from "../base/yaml.ts";
import { BLOGROLL_FILE, type Friend } from "../content/blogroll.ts";
import { toWebUrl } from "../web/fetch.ts";
import { childrenNamed, parseXml, type XmlElement } from "../web/xml.ts";

function friendsIn(
  parent: XmlElement | undefined,
  group: string | undefined,
  skip: (title: string, line: number) => void,
): Friend[] {
  return childrenNamed(parent, "outline").flatMap((outline) => {
    const attributes = new Map(
      Object.entries(outline.attributes).map(([name, value]) => [name.toLowerCase(), value.trim()]),
    );
    const title = attributes.get("text") || attributes.get("title");
    const feed = toWebUrl(attributes.get("xmlurl")?.replace(/^feed:(?=\/\/)/, "https:"));
    const url = toWebUrl(attributes.get("htmlurl") ?? attributes.get("url"));
    const inner = friendsIn(outline, title ?? group, skip);
    const address = feed ?? url;
    if (address) return [{ title: title || new URL(address).host, url, feed, group }, ...inner];
    if (childrenNamed(outline, "outline").length === 0) skip(title ?? "", outline.line);
    return inner;
  });
}

/** Adds to the end of the blogroll the blogs of an OPML file that it lacks. What it holds stays byte for byte. */
export function importOpml(
  root: string,
  source: string,
  text: string,
  dryRun: boolean,
  diagnostics: Diagnostic[],
): { added: number; known: number } {
  const skip = (title: string, line: number): void =>
    void diagnostics.push(
      warning("blogroll", `"${title}" has no http or https address, and was left out.`, { file: source, line }),
    );
  const found = friendsIn(childrenNamed(parseXml(text), "body")[0], undefined, skip);

  const path = join(root, BLOGROLL_FILE);
  const bytes = readIfExists(path);
  const before = bytes ? decodeText(bytes, diagnostics, BLOGROLL_FILE) : "";
  const listed = parseYaml(before, { file: BLOGROLL_FILE }) ?? [];
  const isAppendable =
    Array.isArray(listed) &&
    (listed.length === 0 ? !/^[^#\n]/m.test(before) : /^- /m.test(before)) &&
    !bytes?.includes(0);
  if (!isAppendable)
    fail("blogroll", "Nothing can be added to this file.", {
      file: BLOGROLL_FILE,
      hint: "It must be UTF-8, and a list with `- ` at the start of each entry.",
    });

  const known = new Set((listed as Friend[]).map((friend) => friend?.feed ?? friend?.url));
  const fresh = found.filter(({ feed, url }) => !known.has(feed ?? url) && known.add(feed ?? url));
  const addition = dump(JSON.parse(JSON.stringify(fresh)), { lineWidth: -1 });
  if (fresh.length > 0 && !dryRun && !writeNew(path, addition))
    appendFileSync(path, `${/(^|\n)$/.test(before) ? "" : "\n"}${addition}`);
  return { added: fresh.length, known: found.length - fresh.length };
}
