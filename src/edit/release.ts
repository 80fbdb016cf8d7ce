// The changes to a post's front matter that make it public.
import { fail } from "../base/diagnostics.ts";
import { lineAt } from "../base/lines.ts";
import { readBoolean } from "../base/values.ts";
import { withoutHiddenText } from "../content/hidden.ts";
import { holdOf, opposingValue } from "../content/holding-back.ts";
import { type TextFile, withText } from "../save/text-file.ts";
import { matterValues, type Value, withKey, withValue, withWritten } from "./values.ts";

const shown = ({ text }: Value): string => withoutHiddenText(text, { isInVault: true });

/** A text is quoted as the old value was, and anything else is written as it is. A vault's %%comment%% stays. */
function replaced(file: TextFile, old: Value, value: string, isText: boolean): TextFile {
  const [comment = ""] = /\s*%%.*%%/s.exec(old.text) ?? [];
  return withText(
    file,
    isText || comment ? withValue(file.text, old, value + comment) : withWritten(file.text, old, value),
  );
}

/** Each hold gets the opposite value, which keeps its line and any comment on it. `outer` is a key that has one within. */
export function withoutHolds(opened: TextFile, outer: string | undefined): TextFile {
  const isUnlisted = matterValues(opened.text).some(
    ({ keys, text }) => keys.join() === "unlisted" && readBoolean(text),
  );
  const holds = (value: Value): boolean => {
    const [[key = "", ...inner], text] = [value.keys, shown(value) || value.text];
    return inner.length > 0
      ? key === outer?.toLowerCase() && inner.at(-1) === "draft" && !!readBoolean(text)
      : value.list === undefined && !(key === "hidden" && isUnlisted) && !!holdOf(key, text);
  };

  return matterValues(opened.text)
    .filter(holds)
    .reduceRight((file, value) => {
      const key = value.keys.at(-1) as string;
      const opposite = opposingValue(key, shown(value));
      if (opposite === undefined)
        fail("held-back", `\`${key}\` holds this post back, and may mean that it is not for everyone.`, {
          file: file.file,
          line: lineAt(file.text, value.start),
          hint: "If it is, remove that line, and run this again.",
        });
      return replaced(file, value, String(opposite), typeof opposite === "string");
    }, opened);
}

export function withDate(file: TextFile, key: string, time: string): TextFile {
  const { text } = file;
  const old = matterValues(text).find(({ keys }) => keys.join() === key.toLowerCase());
  if (!old) return withText(file, withKey(text, key, time));
  return replaced(file, old, time, /["']/.test(text.charAt(old.start)));
}
