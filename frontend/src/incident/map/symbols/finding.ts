import type { MapSymbol } from "../../../api/types";

type Findable = Pick<MapSymbol, "name" | "aliases">;

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** Those with a word that starts with each word typed: whole words first, then names before aliases. */
export function matching<T extends Findable>(symbols: T[], typed: string): T[] {
  const wanted = wordsOf(typed);

  function rank({ name, aliases }: T): number {
    const named = wordsOf(name);
    const all = [...named, ...wordsOf(aliases)];
    return [
      named.join() === wanted.join(),
      wanted.every((word) => named.includes(word)),
      wanted.every((word) => all.includes(word)),
      wanted.every((start) => named.some((word) => word.startsWith(start))),
      wanted.every((start) => all.some((word) => word.startsWith(start))),
    ].indexOf(true);
  }

  return symbols.filter((each) => rank(each) >= 0).sort((a, b) => rank(a) - rank(b));
}
