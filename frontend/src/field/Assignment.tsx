import type { Unit } from "../api/types";
import { dotted, UNIT_STATUSES } from "../api/words";
import { useCommand } from "../incident/doctrine";
import { callSignsById, holderOf, lineage, type Tree } from "../incident/organization/tree";
import { useFollower, useRecords } from "../sync/hooks";
import { Select } from "../ui/fields";
import { chosenUnits } from "./crew";

interface Props {
  unit: Unit;
  tree: Tree;
}

/** An element that this link may not see is still not "no assignment". */
export function assignmentOf({ unit, tree }: Props): string {
  const place =
    unit.element && (tree.boxes.get(unit.element)?.element.name ?? "Ask your supervisor");
  if (unit.status === "released") return "Released from this incident";
  return [place, unit.task].filter(Boolean).join(": ") || "No assignment yet";
}

export const statusOf = (unit: Unit) => UNIT_STATUSES[unit.standby || unit.status];

/** The nearest leader above the unit, who is not of the unit itself, and the nearest channel. */
export function Supervisor({ unit, tree }: Props) {
  const [command, above] = [useCommand(), lineage(tree.boxes.get(unit.element ?? ""))];
  if (unit.status === "released" || (unit.element && !above.length)) return null;
  const led = above.find(({ leader }) => leader?.since && leader.unit !== unit.id);
  const supervisor = holderOf(led?.leader ?? tree.commander);
  const channel = above.find(({ element }) => element.channel)?.element.channel || command?.channel;
  return (
    <dl className="pairs">
      <div>
        <dt className="clip">{dotted("Supervisor", led?.element.name ?? command?.name)}</dt>
        <dd>{supervisor || "No command yet"}</dd>
      </div>
      <div>
        <dt>Channel</dt>
        <dd>{channel || "Not given"}</dd>
      </div>
    </dl>
  );
}

/** For a read-only link. The choice stays on this device. */
export function UnitChooser({ unit }: { unit: Unit | undefined }) {
  const [{ id }, units] = [useFollower(), useRecords("unit")];
  const offered = units.filter((each) => each.status !== "released" || each === unit);
  if (!offered.length) return null;
  return (
    <Select
      label="My unit"
      name="unit"
      options={{ "": "None", ...callSignsById(offered) }}
      value={unit?.id ?? ""}
      onChange={(chosen) => chosenUnits.set({ ...chosenUnits.get(), [id]: chosen })}
    />
  );
}
