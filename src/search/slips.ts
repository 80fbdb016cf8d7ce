// One slip of the keys: a letter too many, too few or wrong, or two in the wrong order.
import { isPaired } from "./words.ts";

/** Shorter words are a slip away from too many others, and a number is never nearly right. */
export const isSpelt = (word: string): boolean => /^[\p{L}\p{M}]{3,24}$/u.test(word) && !isPaired(word);

export const mayHaveSlip = (typed: string): boolean => typed.length > 3 && isSpelt(typed);

export function isOneSlipFrom(typed: string, word: string): boolean {
  let at = 0;
  while (at < typed.length && typed[at] === word[at]) at++;
  const goesOnAlike = (inTyped: number, inWord: number): boolean =>
    typed.slice(at + inTyped) === word.slice(at + inWord);
  const isSwapped = typed[at] === word[at + 1] && typed[at + 1] === word[at] && goesOnAlike(2, 2);
  return goesOnAlike(1, 1) || goesOnAlike(1, 0) || goesOnAlike(0, 1) || isSwapped;
}
