import { expect, test } from "vitest";
import type { Element, Unit } from "../../api/types";
import { treeOf } from "../organization/tree";
import { lanesOf } from "./lanes";

const element = (name: string, kind: Element["kind"], parent: string | null = null) =>
  ({ id: name, name, kind, role: kind, parent }) as Element;
const unit = (call_sign: string, status: Unit["status"], at: string | null, since = "") =>
  ({ id: call_sign, call_sign, status, element: at, since }) as Unit;

const ELEMENTS = [
  element("Staging", "staging"),
  element("Division 10", "division", "Branch 1"),
  element("Division 2", "division", "Branch 1"),
  element("Branch 1", "branch"),
];
const UNITS = [
  unit("E1", "available", "Staging", "10:09"),
  unit("E2", "available", "Staging", "10:02"),
  unit("E3", "assigned", "Division 2"),
  unit("E4", "assigned", null),
  unit("E5", "en_route", null),
  unit("E6", "released", null),
  unit("P1", "assigned", "one that is restricted"),
];

function board(...folded: string[]) {
  return lanesOf(treeOf(ELEMENTS, [], UNITS), UNITS, new Set(folded)).map(
    ({ name, units }) => `${name}: ${units.map((each) => each.call_sign).join(" ")}`,
  );
}

test("lanes follow the chart, and staging's units stand in the order in which they came", () => {
  expect(board()).toEqual([
    "Command: E4",
    "Branch 1: ",
    "Division 2: E3",
    "Division 10: ",
    "Staging: E2 E1",
    "On a restricted assignment: P1",
    "Unassigned: ",
    "En route: E5",
  ]);
});

test("folding a branch puts away the lanes under it", () => {
  expect(board("Branch 1").slice(1, 3)).toEqual(["Branch 1: ", "Staging: E2 E1"]);
});
