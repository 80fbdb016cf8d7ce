import { dump } from "js-yaml";
import { type Diagnostic, fail, warning } from "../base/diagnostics.ts";
import { parseYaml } from "../base/yaml.ts";
import { BLOGROLL_FILE, type Friend } from "../content/blogroll.ts";
import { save } from "../save/save.ts";
import { openTextFile, withText } from "../save/text-file.ts";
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

  const opened = openTextFile(root, BLOGROLL_FILE);
  const before = opened.text;
  const listed = parseYaml(before, { file: BLOGROLL_FILE }) ?? [];
  const isAppendable = Array.isArray(listed) && (listed.length === 0 ? !/^[^#\n]/m.test(before) : /^- /m.test(before));
  if (!isAppendable)
    fail("blogroll", "Nothing can be added to this file.", {
      file: BLOGROLL_FILE,
      hint: "It must be a list with `- ` at the start of each entry.",
    });

  const known = new Set((listed as Friend[]).map((friend) => friend?.feed ?? friend?.url));
  const fresh = found.filter(({ feed, url }) => !known.has(feed ?? url) && known.add(feed ?? url));
  const addition = dump(JSON.parse(JSON.stringify(fresh)), { lineWidth: -1 });
  if (fresh.length > 0 && !dryRun) save(root, [withText(opened, before.replace(/(?<=[^\n])$/, "\n") + addition)]);
  return { added: fresh.length, known: found.length - fresh.length };
}
