// Gives a draft an address that cannot be guessed, or takes it away.
import { fail } from "../base/diagnostics.ts";
import { lineAt } from "../base/lines.ts";
import { draftPath, isDraftLink, newDraftLink } from "../content/draft-links.ts";
import type { Entry } from "../content/entry.ts";
import { templatesThatRead } from "../content/own-keys.ts";
import { save } from "../save/save.ts";
import { openTextFile, withText } from "../save/text-file.ts";
import { type Blog, fieldsOf } from "./blog.ts";
import { matterValues, type Value, withKey, withoutValue } from "./values.ts";

const linkIn = (text: string): Value | undefined => matterValues(text).find(({ keys }) => keys.join() === "draftlink");

function change(blog: Blog, { source, language }: Entry, link: string | undefined): void {
  const opened = openTextFile(blog.root, source, language);
  const old = linkIn(opened.text);
  if (old?.text && !isDraftLink(old.text))
    fail("front-matter", "`draftLink` holds something of your own, and was left as it is.", {
      file: source,
      line: lineAt(opened.text, old.start),
      hint: "Remove or rename that key, and run this again.",
    });
  const without = old ? withoutValue(opened.text, old) : opened.text;
  const text = link ? withKey(without, "draftLink", link, true) : without;
  const fields = fieldsOf(blog, text);
  if (!fields || fields.wishes?.draftLink !== link)
    fail("front-matter", "The front matter is written in a way that cannot be changed for you.", {
      file: source,
      hint: "Write it as `key: value` lines, and run this again.",
    });
  save(blog.root, [withText(opened, text)]);
}

/** Returns the path, which stays the same until it is removed. */
export function addDraftLink(blog: Blog, entry: Entry): string {
  const { kind, ...where } = blog.site.holdOf(entry) ?? {};
  if (!kind || kind === "expired")
    fail(
      "usage",
      kind ? "This has expired, so it is published nowhere." : `This is public already, at ${entry.path}.`,
      {
        file: entry.source,
        ...where,
        hint: "Only a draft or a scheduled post gets such an address.",
      },
    );
  const [reader] = templatesThatRead(blog.root, ["draftLink"]).values();
  if (reader)
    fail("template", "This reads `draftLink`, so that key is your own, and would publish nothing.", {
      ...reader,
      hint: "Give your key another name, and run this again.",
    });
  const link = entry.wishes.draftLink ?? newDraftLink();
  if (!entry.wishes.draftLink) change(blog, entry, link);
  return draftPath(link);
}

/** Tells whether it had one. */
export function removeDraftLink(blog: Blog, entry: Entry): boolean {
  const hasOne = !!entry.fields.wishes?.draftLink;
  if (hasOne) change(blog, entry, undefined);
  return hasOne;
}
