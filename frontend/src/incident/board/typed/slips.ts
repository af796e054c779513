/** Anything can be a task, so a slip of the finger would otherwise pass for one. */
import { type Word, wordsOf } from "../callSigns";
import type { Vocabulary } from "./reading";

const MEANINGFUL =
  "release arrived available enroute dispatch staging rehab division sector group command";

/** The word that the first of these is one slip away from. */
export function meant([first]: Word[], { elements }: Vocabulary): string | undefined {
  const names = elements.flatMap(({ name }) => wordsOf(name).map(({ text }) => text));
  const known = [...MEANINGFUL.split(" "), ...names].filter((word) => word.length >= 5);
  const typed = first?.text ?? "";
  return known.find((word) => isOneSlipFrom(typed, word)) ?? (typed === "dvi" ? "div" : undefined);
}

/** One letter left out, put in or changed, or two swapped. A plural is no slip. */
function isOneSlipFrom(typed: string, word: string): boolean {
  if (typed === word || typed === `${word}s`) return false;
  let same = 0;
  while (typed[same] === word[same]) same++;
  const [ours, theirs] = [typed.slice(same), word.slice(same)];
  const swapped = ours.charAt(1) + ours.charAt(0) + ours.slice(2);
  return (
    [ours.slice(1), swapped].includes(theirs) || [ours, ours.slice(1)].includes(theirs.slice(1))
  );
}
