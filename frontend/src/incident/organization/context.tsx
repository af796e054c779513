/** The organization as it stands, and what this person has a say over. The server still decides. */
import { createContext, type ReactNode, useContext, useMemo } from "react";
import { AccountContext } from "../../api/queries";
import type { Element, Notice, Position, Unit } from "../../api/types";
import { provided, useOperation, useRecords, useTable, useWaiting } from "../../sync/hooks";
import { useStanding } from "../acting";
import { useLead } from "../complex/links";
import { useTableOf } from "../elsewhere";
import { usePlace } from "../place";
import { type BoardUnit, type Box, lineage, type Tree, treeOf } from "./tree";

const COMMAND_TEAM: Position["role"][] = [
  "commander",
  "support_officer",
  "senior_advisor",
  "aide",
  "area_commander",
  "area_planning",
  "area_logistics",
  "area_aviation",
];
const COUNTING: Position["role"][] = ["accountability", "lobby_control"];
const LIFE_RULES: Notice["rule"][] = [
  "par-before-defensive",
  "rit-in-place",
  "rehab-due",
  "aircraft-overdue",
];

interface Organization extends Tree {
  units: BoardUnit[];
  /** Those not yet settled, the most pressing first, by element or under null. */
  notices: Map<string | null, Notice[]>;
  /** Over an element or, given none, over the whole incident. */
  hasSay(element?: Element): boolean;
  directs(unit: Unit): boolean;
  /** Whether to offer recording that crew's entry, air and PAR or, given none, anyone's. */
  accountsFor(unit?: Unit): boolean;
  /** As Command or the Safety Officer, who run the response to an alarm. */
  guards: boolean;
  /** The positions that this person holds. */
  mine: Position[];
  /** Whether to offer bringing in, or sending away, that agency's units. */
  commands(agency: string): boolean;
}

const OrganizationContext = createContext<Organization | null>(null);

export const useOrganization = () => provided(useContext(OrganizationContext), "organization");

export function Organized({ children }: { children: ReactNode }) {
  const [elements, positions, all] = [
    useRecords("element"),
    useRecords("position"),
    useRecords("notice"),
  ];
  const [units, standing, me] = [useUnits(), useStanding(), useContext(AccountContext)?.id];
  const open = useOperation().status === "open";
  const keepsAPoint = useRecords("entry_point").some(({ person }) => person === me);
  const runsACenter = useRecords("desk").some(({ person, runs }) => runs && person === me);
  // The command team of a complex runs each of its parts.
  const above = useTableOf(useLead()?.overseer, "position");

  const organization = useMemo((): Organization => {
    const tree = treeOf(elements, positions, units);
    const mine = positions.filter(({ person }) => person === me);
    const mineAbove = [...(above?.values() ?? [])].filter(({ person }) => person === me);
    const member = open && !!standing && standing.role !== "observer";
    const everything =
      (member && standing.participation === "jurisdictional") ||
      runsACenter ||
      [...mine, ...mineAbove].some(({ element, role }) => !element && COMMAND_TEAM.includes(role));
    const led = new Set(
      mine.filter(({ rank }) => rank !== "assistant").map((each) => each.element),
    );
    const runs = (id?: string | null) =>
      everything || lineage(tree.boxes.get(id ?? "")).some(({ element }) => led.has(element.id));
    const own = (agency?: string) => member && standing.agency === agency;
    const directs = (unit: Unit) => own(unit.agency) || runs(unit.element);
    const guards = everything || mine.some(({ role }) => role === "safety_officer");
    const counts =
      guards || (open && keepsAPoint) || mine.some(({ role }) => COUNTING.includes(role));
    const pressing = all
      .filter(({ settled_at }) => !settled_at)
      .sort((a, b) => weight(b) - weight(a) || b.raised_at.localeCompare(a.raised_at));
    const notices = new Map<string | null, Notice[]>();
    for (const notice of pressing) {
      const subject = tree.boxes.has(notice.subject ?? "") ? notice.subject : null;
      notices.set(subject, [...(notices.get(subject) ?? []), notice]);
    }
    return {
      ...tree,
      units,
      notices,
      hasSay: (element) => runs(element?.id) || own(element?.agency),
      directs,
      accountsFor: (unit) => counts || (!!unit && directs(unit)),
      guards,
      mine,
      commands: (agency) => everything || own(agency),
    };
  }, [elements, positions, units, all, standing, me, open, keepsAPoint, runsACenter, above]);

  return <OrganizationContext value={organization}>{children}</OrganizationContext>;
}

/** An element is selected by its own id, or by that of its feature on the map. */
export function useSelectedBox(): Box | undefined {
  const [{ boxes }, { selected }] = [useOrganization(), usePlace()];
  if (!selected) return undefined;
  return (
    boxes.get(selected) ?? [...boxes.values()].find(({ element }) => element.feature === selected)
  );
}

/** Each unit where this person has last put it, even if the server has not heard yet. */
function useUnits(): BoardUnit[] {
  const [table, waiting] = [useTable("unit"), useWaiting()];
  return useMemo(() => {
    const units = new Map<string, BoardUnit>(table);
    for (const { name, body } of waiting) {
      const unit = name === "unit.assign" && units.get(body.id);
      if (!unit) continue;
      const status = body.element || body.task || body.status ? "assigned" : "available";
      units.set(unit.id, { ...unit, element: body.element, status, unsent: true });
    }
    return [...units.values()];
  }, [table, waiting]);
}

function weight({ urgent, strength, rule }: Notice): number {
  const ofLife = LIFE_RULES.includes(rule);
  return (
    8 * Number(urgent) +
    4 * Number(ofLife) +
    2 * Number(strength !== "advise") +
    Number(rule === "span-of-control")
  );
}
