import { spawnSync } from "node:child_process";
import { fail } from "../../base/diagnostics.ts";
import type { Anchors } from "./anchors.ts";

const FORMATS: Record<string, string> = { rst: "rst", rest: "rst", org: "org", textile: "textile" };

export const PANDOC_FILE = /\.(rst|rest|org|textile)$/i;

const MOST_SECONDS = 60;

/** The Markdown for a text in another markup. In its sandbox, pandoc reads no file and no address that the text names. */
export function throughPandoc(text: string, file: string, notes: string[]): string {
  const format = FORMATS[PANDOC_FILE.exec(file)?.[1]?.toLowerCase() ?? ""] ?? "rst";
  const options = [
    "--sandbox",
    `--from=${format}`,
    "--to=gfm+tex_math_dollars+definition_lists",
    "--wrap=none",
    `--shift-heading-level-by=${format === "textile" ? 0 : 1}`,
  ];
  const { error, status, stdout, stderr } = spawnSync("pandoc", options, {
    input: text,
    encoding: "utf8",
    timeout: MOST_SECONDS * 1000,
    maxBuffer: 64 << 20,
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT" || /--sandbox/.test(stderr ?? ""))
    fail("import", "Its markup is read by pandoc. Install pandoc 2.15 or later, and import again.");
  if (status !== 0) fail("import", `pandoc could not read it: ${error?.message ?? stderr.trim().split("\n")[0]}`);
  for (const [, warning] of stderr.matchAll(/^\[WARNING\] (?!.*translation)(.*)/gm))
    notes.push(`pandoc says: ${warning}`);
  return stdout;
}

/** A reStructuredText file's title and the `:name: value` lines below it, and the rest. */
export function splitRst(text: string): { written: Record<string, string>; body: string } {
  const [head = "", , title = "", fields = ""] =
    /^(?:\s*\.\. .*\n)*\s*(?:([^\w\s])\1+ *\n)?(.+)\n[^\w\s]{2,} *(?:\n|$)(?: *\n)*((?:^ ?:[\w -]+:.*(?:\n[ \t]+\S.*)*\n*)*)/my.exec(
      text,
    ) ?? [];
  const pairs = [...fields.matchAll(/^ ?:([\w -]+):(.*(?:\n[ \t]+\S.*)*)/gm)].map(([, name = "", value = ""]) => [
    name.toLowerCase(),
    value.replace(/\s+/g, " ").trim(),
  ]);
  return {
    written: {
      title: title.trim().replace(/``|\\(?=\W)/g, (mark) => (mark === "``" ? "`" : "")),
      ...Object.fromEntries(pairs),
    },
    body: text.slice(head.length),
  };
}

/** As docutils names a section. */
export const RST_ANCHORS: Anchors = {
  of: (text) =>
    text
      .normalize("NFKD")
      .replace(/[^ -~]/g, "")
      .toLowerCase()
      .replace(/[^a-z\d]+/g, "-")
      .replace(/^[-\d]+|-$/g, ""),
};
