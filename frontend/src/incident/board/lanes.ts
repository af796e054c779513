import type { ActionBody, Unit } from "../../api/types";
import { count } from "../../api/words";
import {
  type BoardUnit,
  type Box,
  byCallSign,
  isOnScene,
  lineage,
  type Tree,
  withAllBelow,
} from "../organization/tree";

export interface Lane {
  key: string;
  name: string;
  box?: Box;
  depth: number;
  /** What sending a unit here means. Without it, none can be sent. */
  posting?: Pick<ActionBody<"unit.assign">, "element" | "status">;
  units: BoardUnit[];
}

/** Command, the chart in its order, then the rest. Every unit on the incident is in exactly one. */
export function lanesOf(tree: Tree, units: BoardUnit[], folded: ReadonlySet<string>): Lane[] {
  const loose = (name: string, posting?: Lane["posting"]): Lane => ({
    key: name,
    name,
    depth: 0,
    posting,
    units: [],
  });
  const command = loose("Command", { element: null, status: "assigned" });
  const [hidden, coming] = [loose("On a restricted assignment"), loose("En route")];
  const unassigned = loose("Unassigned", { element: null });
  for (const unit of byCallSign(units)) {
    if (unit.status === "released" || tree.boxes.has(unit.element ?? "")) continue;
    const working = unit.status === "assigned" || unit.status === "in_transition";
    const lane = unit.element
      ? hidden
      : unit.status === "en_route"
        ? coming
        : working
          ? command
          : unassigned;
    lane.units.push(unit);
  }
  coming.units.sort((a, b) => (a.due ?? 0) - (b.due ?? 0));
  const ofTheChart = [...tree.boxes.values()].flatMap((box): Lane[] => {
    const above = lineage(box.above);
    if (above.some(({ element }) => folded.has(element.id))) return [];
    const { id, name } = box.element;
    return [
      { key: id, name, box, depth: above.length, posting: { element: id }, units: box.units },
    ];
  });
  const ifUsed = (lane: Lane, anyway = false) => (anyway || lane.units.length ? [lane] : []);
  return [
    ...ifUsed(command, !!tree.commander?.since),
    ...ofTheChart,
    ...ifUsed(hidden),
    unassigned,
    ...ifUsed(coming),
  ];
}

export function unitsUnder(box: Box): BoardUnit[] {
  return withAllBelow(box).flatMap(({ units }) => units);
}

/** "3 units · 11 people" of those on scene, and "11+" when some have no head count. */
export function strength(all: Unit[]): string {
  const units = all.filter(isOnScene);
  const people = units.reduce((sum, unit) => sum + (unit.personnel ?? 0), 0);
  const more = units.some((unit) => unit.personnel === null) ? "+" : "";
  const crews = count(units.length, "unit");
  return people
    ? `${crews} · ${people}${more} ${people === 1 && !more ? "person" : "people"}`
    : crews;
}
