// Each short cut for the usual input gives what the long way gives.
import fc from "fast-check";
import { expect, test } from "vitest";
import { toSitePath } from "../src/base/paths.ts";
import { decodeUtf8 } from "../src/base/utf8.ts";
import { isoTime, parseDate } from "../src/content/dates.ts";
import { slugOfName } from "../src/content/slugs.ts";
import { countWords, effort, newCounter } from "../src/markdown/words.ts";
import { formatDate } from "../src/render/date-format.ts";

const holds = (property) => fc.assert(property, { seed: 8, numRuns: 1000 });
const madeOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((all) => all.join(""));
const time = fc.integer({ min: Date.UTC(1000, 0, 1) / 1000, max: Date.UTC(9999, 0, 1) / 1000 }).map((s) => s * 1000);

test("English dates are those of Intl", () => {
  const styles = ["long", "medium", "year", "month", "yearMonth", "monthDay", "weekday", "weekdayNarrow"];
  holds(
    fc.property(time, (time) => {
      const moment = { time, offset: 0 };
      for (const style of styles) expect(formatDate(moment, style, "en")).toBe(formatDate(moment, style, "en-US"));
      expect(isoTime(moment)).toBe(new Date(time).toISOString().replace(".000", ""));
    }),
  );
});

test("a date in a usual form is read or refused as it is with a space before it", () => {
  const digits = (max) => fc.nat(max).map((number) => String(number).padStart(2, "0"));
  const parts = [fc.integer({ min: 990, max: 2100 }), digits(13), digits(32), digits(24), digits(60), digits(60)];
  holds(
    fc.property(...parts, (year, month, day, ...clock) => {
      for (const written of [`${year}-${month}-${day}`, `${year}-${month}-${day}T${clock.join(":")}Z`]) {
        for (const zone of ["UTC", "America/Sao_Paulo"])
          expect(parseDate(written, zone), written).toEqual(parseDate(` ${written}`, zone));
      }
    }),
  );
});

test("a plain path or name is treated as it is with a space after it", () => {
  const outcome = (path) => {
    try {
      return toSitePath(path);
    } catch {
      return "refused";
    }
  };
  holds(
    fc.property(madeOf(["/", "/", "a", "B", "_", "-", ".", ".git", "con", "x".repeat(130)], 6), (text) => {
      // Two slashes start a full URL.
      fc.pre(!text.startsWith("/"));
      expect(outcome(`/${text}`)).toBe(outcome(`/${text} `));
      if (/\w/.test(text)) expect(slugOfName(text)).toBe(slugOfName(`${text} `));
    }),
  );
});

test("long UTF-8 is decoded as Buffer does", () => {
  holds(
    fc.property(madeOf(["\uFEFF", "a", "é", "…", "😀", "\0", "\uFFFD"], 5), (start) => {
      const text = start + "plain ".repeat(300);
      expect(decodeUtf8(Buffer.from(text))).toBe(text);
    }),
  );
});

test("words are counted up to a limit as a pattern finds them", () => {
  holds(
    fc.property(madeOf(["a", "é", "7", " ", " ", "-", "日", "😀", "—", "\n"], 60), fc.nat(20), (text, limit) => {
      const expected = { words: 0, characters: 0 };
      let end = text.length;
      for (const { 0: word, index } of text.matchAll(/日|[aé7][^\s—日]*/g)) {
        if (effort(expected) >= limit) {
          end = index;
          break;
        }
        expected.words++;
        if (word === "日") expected.characters++;
      }
      const counter = newCounter();
      expect(countWords(counter, text, limit)).toBe(end);
      expect(counter).toMatchObject(expected);
    }),
  );
});
