// Text that is not Unicode does not say what it is. Its language does, and the result is then held against that.

/** The languages, the letters that they are written in, and their encodings from the commonest on. */
const CUSTOMS: [languages: RegExp, letters: RegExp, encodings: string[]][] = [
  [/^(ru|uk|be|bg|mk|sr(?!-latn))\b/i, /\p{sc=Cyrillic}/u, ["Windows-1251", "KOI8-R"]],
  [/^ja\b/i, /[\p{sc=Han}\u3041-\u30ff\uff21-\uff5a]/u, ["Shift_JIS", "EUC-JP"]],
  [/^zh-(hant|tw|hk|mo)\b/i, /[\p{sc=Han}\uff21-\uff5a]/u, ["Big5"]],
  [/^zh\b/i, /[\p{sc=Han}\uff21-\uff5a]/u, ["GBK"]],
  [/^ko\b/i, /[\uac00-\ud7a3]/u, ["EUC-KR"]],
  [/^el\b/i, /\p{sc=Greek}/u, ["Windows-1253"]],
  [/^(he|yi)\b/i, /\p{sc=Hebrew}/u, ["Windows-1255"]],
  [/^(ar|fa|ur)\b/i, /\p{scx=Arabic}/u, ["Windows-1256"]],
  [/^th\b/i, /\p{sc=Thai}/u, ["Windows-874"]],
];

const LATIN: [languages: RegExp, encoding: string][] = [
  [/^(pl|cs|sk|hu|sl|hr|bs|ro|sq|sr)\b/i, "Windows-1250"],
  [/^(tr|az)\b/i, "Windows-1254"],
  [/^(lt|lv|et)\b/i, "Windows-1257"],
];

function decodeAs(encoding: string, bytes: Buffer): string | undefined {
  try {
    // Without `stream`, some Node releases take a Latin-1 short cut that loses the curly quotes and the euro sign.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.join("").length ?? 0;

/** The share of the letters beyond ASCII that no writer of this script would have typed. */
function oddness(text: string, letters: RegExp): number {
  const wide = text.match(/(?![ -~])[\p{L}\p{Co}\x80-\x9f]/gu) ?? [];
  const foreign = wide.filter((letter) => !letters.test(letter)).length;
  // A lone letter inside a Latin word is an accent that was misread, and a capital inside a word is another code page.
  const misread = countOf(text, /(?<=[a-z])(?![ -~])\p{L}(?![^\P{L} -~])|(?<=(?![ -~])\p{Ll})(?![ -~])\p{Lu}+/gu);
  const shouted = countOf(text, /(?![ -~])\p{Lu}/gu) / 20;
  return wide.length === 0 ? 0 : (foreign + misread + shouted) / wide.length;
}

const MOST_ODDNESS = 0.15;

/** Latin text has an accent here and there. Other scripts, read as Latin, are whole words of them. */
function looksLatin(raw: string): boolean {
  const heaps = /[\x80-\xff]{3,}|(?<![a-z\x80-\xff])[\xc0-\xff]{2}(?![a-z])|[\x81\x83\x88\x90]/gi;
  return countOf(raw, heaps) * 2 <= countOf(raw, /[\x80-\xff]/g);
}

const UTF8_RUN = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+/g;

const utf8Share = (raw: string): number => countOf(raw, UTF8_RUN) / countOf(raw, /[\x80-\xff]/g);

/** Reads Windows-1252. A file that is UTF-8 but for a pasted byte here and there keeps its other letters. */
export function decodeNotUtf8(bytes: Buffer): string {
  const legacy = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  const raw = bytes.toString("latin1");
  if (!(utf8Share(raw) >= 0.5)) return legacy;
  let text = "";
  let end = 0;
  for (const { 0: run, index } of raw.matchAll(UTF8_RUN)) {
    text += legacy.slice(end, index) + bytes.toString("utf8", index, index + run.length);
    end = index + run.length;
  }
  return text + legacy.slice(end);
}

/** Undefined in doubt. A `language` that the file names itself goes before the blog's. */
export function readLegacy(bytes: Buffer, blogLanguage?: string): { text: string; encoding: string } | undefined {
  const raw = bytes.toString("latin1");
  const western = { text: decodeNotUtf8(bytes), encoding: "Windows-1252" };
  if (blogLanguage === undefined) return western;
  const named = /^lang(?:uage)? *[:=] *["']?([a-z]{2,3}\b[\w-]*)/im.exec(raw.slice(0, 4000))?.[1];
  const language = named?.replaceAll("_", "-") ?? blogLanguage;

  const [, letters = /./, encodings = []] = CUSTOMS.find(([languages]) => languages.test(language)) ?? [];
  const [best] = encodings
    .flatMap((encoding) => {
      const text = decodeAs(encoding, bytes);
      return text === undefined ? [] : { text, encoding, oddness: oddness(text, letters) };
    })
    .filter((reading) => reading.oddness <= MOST_ODDNESS)
    .sort((a, b) => a.oddness - b.oddness);
  // Two-byte encodings form valid UTF-8 by chance, but not nearly throughout.
  if (utf8Share(raw) >= (best ? 0.85 : 0.5) && (best || looksLatin(raw.replace(UTF8_RUN, "")))) return western;
  if (best) return best;
  if (!looksLatin(raw)) return undefined;
  const encoding = LATIN.find(([languages]) => languages.test(language))?.[1];
  const text = encoding && decodeAs(encoding, bytes);
  return encoding && text ? { text, encoding } : western;
}
