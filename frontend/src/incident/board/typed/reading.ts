/** What a typed line is read against, and what comes of reading it. */
import type { Element, EntryPoint, Position, Settings } from "../../../api/types";
import type { Action } from "../../../sync/letters";
import type { Callable } from "../callable";
import type { Abbreviations, Word } from "../callSigns";

export interface Vocabulary {
  abbreviations: Abbreviations;
  known: Map<string, Callable[]>;
  elements: (Pick<Element, "id" | "name"> & { leader?: Position })[];
  commander?: Position;
  /** The one that is open. */
  par?: string;
  points: Pick<EntryPoint, "id" | "name">[];
  settings: Pick<Settings, "division_word" | "floor_word" | "group_word" | "strategies">;
  newId(): string;
}

export interface Reading {
  /** What will be done or, with nothing to do, what is wrong. */
  words: string;
  actions: Action[];
  /** A unit that was named with nothing to do. */
  find?: string;
  /** A position changes hands with a briefing, which takes a dialog. Without one, command is new. */
  handOver?: { position?: Position; to: string };
}

export const JOINERS = new Set(["and", "to", "at", "in"]);

export const unread = (words: string): Reading => ({ words, actions: [] });
export const textOf = (words: Word[]) => words.map(({ text }) => text).join(" ");
