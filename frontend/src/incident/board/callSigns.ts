/** Reads call signs as the server does, with the abbreviations that it gives. */

export interface Word {
  text: string;
  /** Where it starts in what was typed. */
  at: number;
}

export type Abbreviations = Record<string, string>;

/** Runs of letters and of digits, so that E11, e-11 and "E 11" are the same two words. */
export function wordsOf(typed: string): Word[] {
  return [...typed.matchAll(/\p{Nd}+|\p{L}+/gu)].map((found) => ({
    text: found[0].normalize("NFKC").toLowerCase(),
    at: found.index,
  }));
}

export const isNumber = (text: string | undefined) => /^\d+$/.test(text ?? "");

export function keyOf(words: Word[], abbreviations: Abbreviations): string {
  const key = words.map(({ text }) => text).join(" ");
  return key.replace(/^\D+(?= \d)/, (start) =>
    Object.hasOwn(abbreviations, start) ? String(abbreviations[start]) : start,
  );
}
