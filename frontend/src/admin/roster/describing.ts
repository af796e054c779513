/** A roster's units in words: to read, and to search. */
import type { Schemas } from "../../api/types";
import { count, UNIT_KINDS } from "../../api/words";

export type RosterUnit = Schemas["RosterUnit"];
type Description = Schemas["UnitDescription"];
type Field = keyof Description;

export const FIELDS: Record<Field, string> = {
  call_sign: "Call sign",
  kind: "Kind",
  type: "Type",
  station: "Station",
  personnel: "People",
  crew: "Crew",
  qualifications: "Qualifications",
};

/** "Engine · Type 1 · Station 4 · 3 people", leaving out whatever is not known. */
export function outline({ kind, type, station, personnel }: Description): string {
  const parts = [
    UNIT_KINDS[kind],
    /^\d/.test(type) ? `Type ${type}` : type,
    /^\d+[a-z]?$/i.test(station) ? `Station ${station}` : station,
    personnel !== null && count(personnel, "person", "people"),
  ];
  return parts.filter(Boolean).join(" · ");
}

/** Each change that an import makes to a unit, in the order of the form. */
export function changes({ unit, was }: Schemas["ImportedUnit"]) {
  const before: Description = { ...unit, ...was };
  return (Object.keys(FIELDS) as Field[])
    .filter((field) => field in was)
    .map((field) => ({ label: FIELDS[field], from: shown(before, field), to: shown(unit, field) }));
}

function shown(unit: Description, field: Field): string {
  const value = field === "kind" ? UNIT_KINDS[unit.kind] : unit[field];
  return (Array.isArray(value) ? value.join("; ") : String(value ?? "")) || "none";
}

/** Words and numbers, each after a space, so that "e-11" and "E11" come out alike. */
function terms(text: string): string {
  const plain = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return (plain.match(/\p{L}+|\p{N}+/gu) ?? []).map((term) => ` ${term}`).join("");
}

/** Prepares the units once, since a search runs at every keystroke. */
export function searcher(units: RosterUnit[]): (query: string) => RosterUnit[] {
  const prepared = units.map((unit) => {
    const spoken = `${unit.kind} ${unit.call_sign.replace(/^\D+/, "")}`;
    const texts = [unit.call_sign, spoken, ...outline(unit).split(" · "), ...unit.crew];
    return { unit, text: [...texts, ...unit.qualifications].map(terms).join(" |") };
  });
  return (query) => {
    // A number stays with the word before it: "station 4" is not any station with 4 people.
    const phrases = terms(query).split(/(?= \D)/);
    // And is whole when it names a station or type, so that station 1 leaves out station 12.
    const wanted = phrases.map((each) => (/^ (station|type) \d/.test(each) ? `${each} ` : each));
    return prepared
      .filter(({ text }) => wanted.every((phrase) => `${text} `.includes(phrase)))
      .map(({ unit }) => unit);
  };
}
