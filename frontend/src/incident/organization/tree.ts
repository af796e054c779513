/** The chart as a tree, built once from the records for the board, the chart and the map. */
import type { Element, Position, Unit } from "../../api/types";
import { naturally } from "../../api/words";

export type BoardUnit = Unit & { unsent?: boolean };

export interface Box {
  element: Element;
  above?: Box;
  below: Box[];
  leader?: Position;
  /** Deputies and assistants. */
  seconds: Position[];
  /** Staging's are in the order of its queue, and the rest by call sign. */
  units: BoardUnit[];
}

export interface Tree {
  /** Those that report straight to Command. */
  top: Box[];
  /** Every box, each before those under it. */
  boxes: Map<string, Box>;
  commander?: Position;
  /** The other seats of a unified command, with those that are awaited last. */
  fellows: Position[];
  staff: Position[];
}

const ORDER: Element["kind"][] = [
  "division",
  "group",
  "branch",
  "section",
  "ics_unit",
  "strike_team",
  "task_force",
  "staging",
  "base",
  "rehab",
];
const SECTIONS: Element["role"][] = ["operations", "planning", "logistics", "finance"];
const STAFF: Position["role"][] = ["commander", "senior_advisor", "support_officer", "aide"];

export const isWaiting = ({ kind }: Element) => ["staging", "base", "rehab"].includes(kind);
export const isTeam = ({ kind }: Element) => kind === "strike_team" || kind === "task_force";
export const isTactical = ({ kind }: Element) => kind === "division" || kind === "group";
export const isOnScene = ({ status }: Unit) => status !== "en_route" && status !== "released";

export function byCallSign<U extends Unit>(units: U[]): U[] {
  return units.toSorted((a, b) => naturally(a.call_sign, b.call_sign));
}

/** As the options of a field. */
export function callSignsById(units: Unit[]): Record<string, string> {
  return Object.fromEntries(byCallSign(units).map(({ id, call_sign }) => [id, call_sign]));
}

export function treeOf(elements: Element[], positions: Position[], units: BoardUnit[]): Tree {
  const made = new Map<string | null, Box>();
  const sorted = elements.toSorted(
    (a, b) =>
      ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind) ||
      rankIn(SECTIONS, a.role) - rankIn(SECTIONS, b.role) ||
      naturally(a.name, b.name),
  );
  for (const element of sorted)
    made.set(element.id, { element, below: [], seconds: [], units: [] });
  const top: Box[] = [];
  for (const box of made.values()) {
    box.above = made.get(box.element.parent);
    (box.above?.below ?? top).push(box);
  }
  for (const position of positions) {
    const box = made.get(position.element);
    if (box && position.rank === "leader") box.leader = position;
    else box?.seconds.push(position);
  }
  for (const unit of byCallSign(units)) made.get(unit.element)?.units.push(unit);
  for (const { element, units } of made.values()) {
    if (isWaiting(element)) units.sort((a, b) => a.since.localeCompare(b.since));
  }
  const atThePost = positions
    .filter(({ element }) => !element)
    .sort(
      (a, b) =>
        rankIn(STAFF, a.role) - rankIn(STAFF, b.role) ||
        naturally(b.role + b.rank, a.role + a.rank),
    );
  const commander = atThePost.find(({ role, rank }) => role === "commander" && rank === "leader");
  return {
    top,
    boxes: new Map(top.flatMap(withAllBelow).map((box) => [box.element.id, box])),
    commander,
    fellows: atThePost
      .filter(({ rank }) => rank === "unified")
      .sort(
        (a, b) =>
          Number(!a.since) - Number(!b.since) ||
          naturally(`${a.since}${a.agency}`, `${b.since}${b.agency}`),
      ),
    staff: atThePost.filter((each) => each !== commander && each.rank !== "unified"),
  };
}

export function withAllBelow(box: Box): Box[] {
  return [box, ...box.below.flatMap(withAllBelow)];
}

/** Itself, then each box above it. */
export function lineage(box: Box | undefined): Box[] {
  return box ? [box, ...lineage(box.above)] : [];
}

/** "Capt. Lee (E11)", and nothing for an empty position. */
export function holderOf(held: Pick<Position, "officer" | "call_sign"> | undefined): string {
  const { officer = "", call_sign = "" } = held ?? {};
  return officer && call_sign ? `${officer} (${call_sign})` : officer || call_sign;
}

/** "Division A Supervisor", and "Roof Sector Officer" with no word said twice. */
export function titleOf({ title }: Pick<Position, "title">, element?: Element): string {
  const [first = "", ...rest] = title.split(" ");
  const repeats = rest.length > 0 && element?.name.split(" ").includes(first);
  return [element?.name, repeats ? rest.join(" ") : title].filter(Boolean).join(" ");
}

function rankIn<T>(order: T[], value: T): number {
  return order.includes(value) ? order.indexOf(value) : order.length;
}
