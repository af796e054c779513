/** Finds the element that typed words mean: `div a`, `alpha`, `vent`, `staging`. */

import { capitalized } from "../../../api/words";
import { isNumber, type Word, wordsOf } from "../callSigns";
import type { Vocabulary } from "./reading";

export interface Place {
  name: string;
  /** How many of the words it takes. */
  length: number;
  /** Missing for one that has yet to be established, which has a role instead. */
  element?: Vocabulary["elements"][number];
  role?: "division" | "group" | "staging" | "rehab" | "base";
  /** The names of several that fit equally well. */
  rivals?: string[];
}

const PHONETIC = ["alpha", "bravo", "charlie", "delta", "echo", "foxtrot", "zulu"];

export function placeAt(words: Word[], { elements, settings }: Vocabulary): Place | undefined {
  const typed = words.map(({ text }) => (PHONETIC.includes(text) ? text.charAt(0) : text));
  // Whichever word this incident uses, people type the one that they are used to.
  const own = [settings.division_word, settings.floor_word, settings.group_word];
  const kinds = [
    "division",
    "sector",
    "group",
    "side",
    "floor",
    ...own.map((each) => each.toLowerCase()),
  ];
  const isKind = (word = "") => kinds.some((kind) => abbreviates(word, kind));
  const prefix = Number(isKind(typed[0]));
  const said = typed.slice(prefix);

  const fits = elements.flatMap((element) => {
    const name = wordsOf(element.name)
      .map(({ text }) => text)
      .filter((word) => !kinds.includes(word));
    const start = Math.max(
      0,
      name.findIndex((word) => abbreviates(said[0], word)),
    );
    const matched = name.slice(start).findIndex((word, index) => !abbreviates(said[index], word));
    const length = matched < 0 ? name.length - start : matched;
    const whole = length === name.length;
    // "Staging 2" is not meant by `staging 1`, nor "Strike Team 1" by a bare `1`.
    const clashes = isNumber(said[length]) || (said[0]?.length ?? 0) < 3;
    if (!length || (!whole && clashes)) return [];
    const taken = prefix + length + Number(!prefix && isKind(said[length]));
    return [{ element, name: element.name, length: taken, score: 2 * length + Number(whole) }];
  });
  const best = fits.filter(({ score }) => score === Math.max(...fits.map((each) => each.score)));
  if (best[0])
    return best.length > 1 ? { ...best[0], rivals: best.map(({ name }) => name) } : best[0];

  const [first = ""] = said;
  if (prefix ? isNumber(first) || first.length === 1 : PHONETIC.includes(words[0]?.text ?? "")) {
    const word = isNumber(first) ? settings.floor_word : settings.division_word;
    return { name: `${word} ${first.toUpperCase()}`, role: "division", length: prefix + 1 };
  }
  const word = typed[1] === "group" ? settings.group_word : settings.division_word;
  if (
    !prefix &&
    ["division", "div", "sector", "group", ...own.map((each) => each.toLowerCase())].includes(
      typed[1] ?? "",
    ) &&
    !isNumber(first)
  ) {
    return {
      name: `${capitalized(first)} ${word}`,
      role: typed[1] === "group" ? "group" : "division",
      length: 2,
    };
  }
  const role = (["staging", "rehab", "base"] as const).find((each) => each === typed[0]);
  if (!role) return undefined;
  const number = isNumber(typed[1]) ? ` ${typed[1]}` : "";
  return {
    name: capitalized(role) + number,
    role,
    length: number ? 2 : 1,
  };
}

/** Three letters of a word will do. A number, or a single letter, must be exact. */
function abbreviates(typed: string | undefined, word: string): boolean {
  return (
    typed === word || (!!typed && typed.length >= 3 && !isNumber(typed) && word.startsWith(typed))
  );
}
