import { useState } from "react";
import { ProblemError } from "../../api/http";
import { useAgencies } from "../../api/queries";
import type { Unit } from "../../api/types";
import { UNIT_KINDS } from "../../api/words";
import { useFollower } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Select } from "../../ui/fields";
import { useAct, useMay, useStanding } from "../acting";
import type { Lane } from "./lanes";
import { readUnit, UnitFields } from "./UnitFields";

export function CheckIn({ lanes, onClose }: { lanes: Lane[] } & Closable) {
  const here = useFollower().id;
  const may = useMay();
  const owners = (useAgencies().data ?? []).filter(({ code }) =>
    may("unit.check_in", { agency: code }),
  );
  const [agency, setAgency] = useState(useStanding()?.agency);
  const [kind, setKind] = useState<Unit["kind"] | "">("");
  const [element, setElement] = useState("");
  const [elsewhere, setElsewhere] = useState<{ unit: string; operation: string; detail: string }>();
  const { submit } = useAct();
  const places = lanes.flatMap(({ element }) => (element ? [[element.id, element.name]] : []));

  async function checkIn(value: (name: string) => string) {
    const body = { ...readUnit(value), agency, kind: kind || undefined, element: element || null };
    try {
      await submit(`Check in ${body.call_sign}`, "unit.check_in", body);
    } catch (error) {
      if (error instanceof ProblemError && error.problem.rule === "unit-in-one-place") {
        const { unit, operation } = error.problem.current ?? {};
        if (unit)
          setElsewhere({ unit: String(unit), operation: String(operation), detail: error.message });
      }
      throw error;
    }
  }

  if (elsewhere) {
    const move = () =>
      submit(
        "Move a unit here",
        "unit.move",
        { id: elsewhere.unit, to: here },
        elsewhere.operation,
      );
    return (
      <FormDialog
        key="move"
        title="Move it here?"
        submit="Move it here"
        onSubmit={move}
        onClose={onClose}
      >
        <p className="prose">
          {elsewhere.detail} It arrives unassigned, and both journals record the move.
        </p>
      </FormDialog>
    );
  }
  return (
    <FormDialog title="Check in a unit" submit="Check in" onSubmit={checkIn} onClose={onClose}>
      <UnitFields />
      <div className="fields">
        <Select
          label="Kind"
          name="kind"
          options={{ "": "Not given", ...UNIT_KINDS }}
          value={kind}
          onChange={setKind}
        />
        <Select
          label="Send to"
          name="element"
          options={{ "": "Unassigned", ...Object.fromEntries(places) }}
          value={element}
          onChange={setElement}
        />
      </div>
      {owners.length > 1 && (
        <Select
          label="Agency"
          name="agency"
          options={Object.fromEntries(owners.map(({ code, name }) => [code, name]))}
          value={agency}
          onChange={setAgency}
        />
      )}
    </FormDialog>
  );
}
