/** Which entries the journal shows, and in what order. */
import type { Entry } from "../../api/types";
import { type Abbreviations, keyOf, wordsOf } from "../board/callSigns";

export const SUBJECTS = {
  "": "Everything",
  command: "Command",
  units: "Units",
  organization: "Organization",
  map: "Map",
  notes: "Notes",
  selected: "What is selected",
};

export interface Filter {
  search: string;
  subject: keyof typeof SUBJECTS;
  agency: string;
}

export const NO_FILTER: Filter = { search: "", subject: "", agency: "" };

/** By an action's name, or by its noun. */
const NOUNS: Partial<Record<Filter["subject"], string[]>> = {
  command: ["command", "transfer", "benchmark", "delegation", "notice", "par", "incident"],
  units: ["unit", "team"],
  organization: ["element", "position", "template", "team", "transfer", "agency"],
  map: ["feature", "tak.draw", "tak.redraw", "tak.erase"],
  notes: ["note", "reminder"],
};

/** Words match by their start and numbers whole. `engine 2` is one term, which finds E2 and not E21. */
export function termsOf(search: string, abbreviations: Abbreviations): RegExp[] {
  const typed = wordsOf(search)
    .map(({ text }) => text)
    .join(" ");
  return [...typed.matchAll(/(?:\p{L}+ )?\p{Nd}+|\p{L}+/gu)].map(([term]) => {
    const ways = [term, keyOf(wordsOf(term), abbreviations)].map((way) =>
      way.replace(" ", "\\S* "),
    );
    return new RegExp(`(^| )(${ways.join("|")})${/\d$/.test(term) ? "( |$)" : ""}`);
  });
}

export function matches(
  entry: Entry,
  { subject, agency }: Filter,
  terms: RegExp[],
  selected: string[],
): boolean {
  const said = wordsOf(
    [entry.summary, entry.reason, entry.recorded_for, entry.actor.name].join(" "),
  )
    .map(({ text }) => text)
    .join(" ");
  const about = ({ id, record }: Entry["changes"][number]) =>
    selected.includes(id) ||
    (!!record && "element" in record && selected.includes(record.element ?? ""));
  return (
    terms.every((term) => term.test(said)) &&
    (!agency || entry.actor.agency === agency) &&
    (subject === "selected"
      ? entry.changes.some(about)
      : (NOUNS[subject]?.some((each) => `${entry.action}.`.startsWith(`${each}.`)) ?? true))
  );
}

export const isLate = ({ recorded_at, occurred_at }: Entry) =>
  Date.parse(recorded_at) - Date.parse(occurred_at) > 60_000;

/** Newest first, with a late entry where it happened. The rest keep the order in which they came. */
export function newestFirst(entries: Entry[]): Entry[] {
  const at = (entry: Entry) => (isLate(entry) ? entry.occurred_at : entry.recorded_at);
  return entries.toSorted((a, b) => Date.parse(at(b)) - Date.parse(at(a)) || b.seq - a.seq);
}
