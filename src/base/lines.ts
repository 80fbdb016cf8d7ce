import { memoize, once } from "./values.ts";

/** The line, from 1, on which a position in the text stands. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at !== -1 && at < position; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** The same for many positions, without counting from the top for each. */
export function lineCounter(text: string): (position: number) => number {
  const ends = once(() => Array.from(text.matchAll(/\n/g), ({ index }) => index));
  return (position) => {
    let [above, most] = [0, ends().length];
    while (above < most) {
      const middle = (above + most) >> 1;
      if ((ends()[middle] as number) < position) above = middle + 1;
      else most = middle;
    }
    return above + 1;
  };
}

export const lineOfText = (text: string, part: string): number | undefined =>
  text.includes(part) ? lineAt(text, text.indexOf(part)) : undefined;

function keyPattern(key: string, before: string): RegExp {
  const literal = key.replace(/[^\w]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return new RegExp(`${before}["']?${literal}["']? *[:=]`, "gim");
}
// Every post is asked for the same few.
const topKeyPattern = memoize((key: string) => keyPattern(key, "^"));

/** The line of a nested key in YAML or TOML, or of its nearest parent that can be found. */
export function lineOfKey(text: string, keys: string[]): number | undefined {
  let position: number | undefined;
  for (const key of keys) {
    const pattern = position === undefined ? topKeyPattern(key) : keyPattern(key, "(?:^|[ {,])");
    pattern.lastIndex = position ?? 0;
    position = pattern.exec(text)?.index ?? position;
  }
  return position === undefined ? undefined : lineAt(text, position);
}
