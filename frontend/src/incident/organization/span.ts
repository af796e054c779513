/** The figure on each box of the chart. Whether it is too many is the server's to say. */
import type { Position } from "../../api/types";
import {
  type BoardUnit,
  type Box,
  isOnScene,
  isTactical,
  isTeam,
  isWaiting,
  type Tree,
} from "./tree";

/** By element, with null for Command. */
export function directReports(tree: Tree, units: BoardUnit[]): Map<string | null, number> {
  const boxes = [...tree.boxes.values()];
  const posts = [
    tree.commander,
    ...tree.fellows,
    ...tree.staff,
    ...boxes.flatMap((box) => [box.leader, ...box.seconds]),
  ];
  const officers = new Set(posts.map((position?: Position) => position?.unit));
  const reports = new Map<string | null, number>();
  const count = (id: string | null) => reports.set(id, (reports.get(id) ?? 0) + 1);

  for (const unit of units.filter(isOnScene)) {
    const element = tree.boxes.get(unit.element ?? "")?.element;
    const atWork = element
      ? !isWaiting(element)
      : ["assigned", "in_transition"].includes(unit.status);
    const handsOn = element && (isTactical(element) || isTeam(element)) && unit.kind !== "chief";
    if (atWork && (handsOn || !officers.has(unit.id))) count(unit.element);
  }
  for (const box of boxes) if (isAReport(box)) count(box.element.reports_to);
  return reports;
}

function isAReport({ element, above, leader, units }: Box): boolean {
  if (above && isWaiting(above.element)) return false;
  return !!leader?.since || (!isWaiting(element) && units.some(isOnScene));
}
