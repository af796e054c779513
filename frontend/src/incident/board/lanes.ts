import type { RecordOf, Unit } from "../../api/types";
import { count } from "../../api/words";

export interface Lane {
  key: string;
  name: string;
  element?: RecordOf<"element">;
  /** Whether units can be sent to it. */
  open: boolean;
  units: Unit[];
}

const naturally = new Intl.Collator("en", { numeric: true }).compare;

export function byCallSign(units: Unit[]): Unit[] {
  return units.toSorted((a, b) => naturally(a.call_sign, b.call_sign));
}

/** Divisions, then staging, then the rest. Every unit on scene is in exactly one. */
export function lanesOf(elements: RecordOf<"element">[], units: Unit[]): Lane[] {
  const lanes = elements
    .toSorted((a, b) => naturally(a.kind, b.kind) || naturally(a.name, b.name))
    .map(
      (element): Lane => ({ key: element.id, name: element.name, element, open: true, units: [] }),
    );
  const known = new Map(lanes.map((lane) => [lane.key, lane]));
  const hidden: Lane = {
    key: "hidden",
    name: "On a restricted assignment",
    open: false,
    units: [],
  };
  const unassigned: Lane = { key: "unassigned", name: "Unassigned", open: true, units: [] };
  for (const unit of byCallSign(units)) {
    if (unit.status === "released") continue;
    (unit.element ? (known.get(unit.element) ?? hidden) : unassigned).units.push(unit);
  }
  return [...lanes, ...(hidden.units.length ? [hidden] : []), unassigned];
}

/** "3 units · 11 people", and "11+" when some have no head count. */
export function strength(units: Unit[]): string {
  const people = units.reduce((sum, unit) => sum + (unit.personnel ?? 0), 0);
  const more = units.some((unit) => unit.personnel === null) ? "+" : "";
  const crews = count(units.length, "unit");
  return people
    ? `${crews} · ${people}${more} ${people === 1 && !more ? "person" : "people"}`
    : crews;
}
