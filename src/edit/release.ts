// The changes to a post's front matter that make it public.
import { fail } from "../base/diagnostics.ts";
import { lineAt } from "../base/lines.ts";
import { readBoolean } from "../base/values.ts";
import { holdOf, opposingValue } from "../content/holding-back.ts";
import { type TextFile, withText } from "../save/text-file.ts";
import { matterValues, type Value, withKey, withValue, withWritten } from "./values.ts";

/** Each hold gets the opposite value, which keeps its line and any comment on it. `outer` is a key that has one within. */
export function withoutHolds(opened: TextFile, outer: string | undefined): TextFile {
  const isUnlisted = matterValues(opened.text).some(
    ({ keys, text }) => keys.join() === "unlisted" && readBoolean(text),
  );
  const holds = ({ keys: [key = "", ...inner], text, list }: Value): boolean =>
    inner.length > 0
      ? key === outer?.toLowerCase() && inner.at(-1) === "draft" && !!readBoolean(text)
      : list === undefined && !(key === "hidden" && isUnlisted) && !!holdOf(key, text);

  return matterValues(opened.text)
    .filter(holds)
    .reduceRight((file, value) => {
      const key = value.keys.at(-1) as string;
      const opposite = opposingValue(key, value.text);
      if (opposite === undefined)
        fail("held-back", `\`${key}\` holds this post back, and may mean that it is not for everyone.`, {
          file: file.file,
          line: lineAt(file.text, value.start),
          hint: "If it is, remove that line, and run this again.",
        });
      const changed =
        typeof opposite === "string"
          ? withValue(file.text, value, opposite)
          : withWritten(file.text, value, String(opposite));
      return withText(file, changed);
    }, opened);
}

export function withDate(file: TextFile, key: string, time: string): TextFile {
  const { text } = file;
  const old = matterValues(text).find(({ keys }) => keys.join() === key.toLowerCase());
  if (!old) return withText(file, withKey(text, key, time));
  return withText(
    file,
    /["']/.test(text.charAt(old.start)) ? withValue(text, old, time) : withWritten(text, old, time),
  );
}
