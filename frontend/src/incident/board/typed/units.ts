/** Finds the units that a typed line names. */
import { capitalized } from "../../../api/words";
import type { Callable } from "../callable";
import { isNumber, keyOf, type Word, wordsOf } from "../callSigns";
import { placeAt } from "./places";
import { textOf, type Vocabulary } from "./reading";

export type Named = Partial<Callable> & { call_sign: string };

const MOST_WORDS = 5;

/** The longest call sign that these words start with, after its department's name if need be. */
export function unitAt(
  words: Word[],
  vocabulary: Vocabulary,
  first: boolean,
): { units: Named[]; length: number } | undefined {
  const { known, abbreviations } = vocabulary;
  // In `l1 b`, B is the division if there is one. The split crew is then `l1b`.
  const joined = (at: number) =>
    words[at]?.at === (words[at - 1]?.at ?? 0) + (words[at - 1]?.text.length ?? 0);
  for (let length = Math.min(MOST_WORDS, words.length); length > 0; length--) {
    const last = words.slice(length - 1, length);
    if (length > 2 && !isNumber(textOf(last)) && !joined(length - 1) && placeAt(last, vocabulary))
      continue;
    for (let skip = 0; skip < length; skip++) {
      const owner = textOf(words.slice(0, skip));
      const units = known
        .get(keyOf(words.slice(skip, length), abbreviations))
        ?.filter((unit) => !owner || textOf(wordsOf(unit.home || unit.agency)) === owner);
      if (units?.length) return { units, length };
    }
  }
  const length = words.findIndex(({ text }) => isNumber(text)) + 1;
  const [start = "", number] = keyOf(words.slice(0, length), abbreviations).split(/ (?=\d)/);
  const familiar = Object.values(abbreviations).includes(start);
  if (!length || !(familiar || (first && length <= 2 && !placeAt(words, vocabulary))))
    return undefined;
  const call_sign =
    start.length > 3 && number
      ? `${capitalized(start)} ${number}`
      : `${start}${number ?? ""}`.toUpperCase();
  return { units: [{ call_sign }], length };
}

export function isOnTheBoard({ status }: Named): boolean {
  return !!status && status !== "released";
}
