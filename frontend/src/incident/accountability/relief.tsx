/** Who stands by for those at work, and where they go to rest. */
import { useState } from "react";
import { v4 as uuid } from "uuid";
import type { Unit } from "../../api/types";
import { useRecords, useTable } from "../../sync/hooks";
import type { Action } from "../../sync/letters";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Chips, Toggles } from "../../ui/fields";
import { useAct } from "../acting";
import { useOrders } from "../board/ordering";
import { useOrganization } from "../organization/context";
import { callSignsById, isOnScene } from "../organization/tree";

const MOST_OFFERED = 16;
const UNEQUIPPED: Unit["kind"][] = ["chief", "ambulance", "patrol", "helicopter"];

/** The crews that could go in after someone, the likeliest first. */
export function useFitForRescue(): Unit[] {
  const [{ units }, passports] = [useOrganization(), useTable("passport")];
  const promise = ({ id, status, kind }: Unit) =>
    4 * Number(passports.get(id)?.rit === "ready") +
    2 * Number(!UNEQUIPPED.includes(kind)) +
    Number(status === "available");
  return units
    .filter((unit) => isOnScene(unit) && !passports.get(unit.id)?.inside)
    .sort((a, b) => promise(b) - promise(a))
    .slice(0, MOST_OFFERED);
}

interface Props extends Closable {
  unit?: string;
  point?: string | null;
}

export function AssignRit({ onClose, ...first }: Props) {
  const [fit, points, { submit }] = [useFitForRescue(), useRecords("entry_point"), useAct()];
  const [unit, setUnit] = useState(first.unit);
  const [point, setPoint] = useState(first.point ? [first.point] : []);
  const offered = useOrganization().units.filter((each) =>
    first.unit ? each.id === first.unit : fit.includes(each),
  );

  function assign() {
    if (!unit) throw invalid("id", "No crew on scene is outside. Call for another.");
    return submit("Assign a RIT", "rit.assign", { id: unit, point: point[0] });
  }

  return (
    <FormDialog title="Rapid intervention team" submit="Assign" onSubmit={assign} onClose={onClose}>
      <Chips
        label="Crew"
        name="id"
        options={callSignsById(offered)}
        value={unit}
        onChange={setUnit}
      />
      {points.length > 0 && (
        <Toggles
          single
          label="Stands by at (optional)"
          options={Object.fromEntries(points.map(({ id, name }) => [id, name]))}
          value={point}
          onChange={setPoint}
        />
      )}
    </FormDialog>
  );
}

/** All of the company that is outside goes, to a rehab that is set up now if there is none. */
export function useSendToRehab(): (unit: Unit) => void {
  const [{ boxes, units }, give, passports] = [
    useOrganization(),
    useOrders(),
    useTable("passport"),
  ];
  return (unit) => {
    const rehab = [...boxes.values()].find(({ element }) => element.kind === "rehab")?.element;
    const [element, company] = [rehab?.id ?? uuid(), unit.part_of ?? unit.id];
    const going = units.filter(
      (each) =>
        (each.part_of ?? each.id) === company &&
        isOnScene(each) &&
        each.element !== element &&
        !passports.get(each.id)?.inside,
    );
    const actions = going.map(({ id }): Action => ({ name: "unit.assign", body: { id, element } }));
    if (!rehab) actions.unshift({ name: "element.add", body: { id: element, role: "rehab" } });
    give(`${unit.call_sign} to rehab`, actions);
  };
}
