import { CircleCheck, Info, RotateCcw } from "lucide-react";
import { useState } from "react";
import { count } from "../api/words";
import { useAct, useMay } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { useEdit } from "../incident/editing";
import { OperationHeader } from "../incident/OperationHeader";
import { PlaceField, placeFrom } from "../map/PlaceField";
import { useOperation, useRecords } from "../sync/hooks";
import { type Closable, FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { MenuItem } from "../ui/Menu";
import { isCommitted, useArea, useIsStaff, useRanked } from "./picture";

export function AreaHeader() {
  const [{ status }, staff, may, open, { act }] = [
    useOperation(),
    useIsStaff(),
    useMay(),
    useOpen(),
    useAct(),
  ];
  const commanders = useRecords("position").filter(
    ({ role, since }) => role === "area_commander" && since,
  );
  const kind = commanders.length > 1 ? "Unified area command" : "Area command";
  return (
    <OperationHeader
      facts={[kind, commanders.map(({ officer }) => officer).join(", ")]}
      menu="Area menu"
    >
      {staff && (
        <>
          <MenuItem icon={Info} onAction={() => open(Describe, {})}>
            Name and base
          </MenuItem>
          <MenuItem icon={CircleCheck} onAction={() => open(Closing, {})}>
            Close area command
          </MenuItem>
        </>
      )}
      {status === "closed" && may("area.reopen") && (
        <MenuItem
          icon={RotateCcw}
          onAction={() => act("Reopen the area command", "area.reopen", {})}
        >
          Reopen area command
        </MenuItem>
      )}
    </OperationHeader>
  );
}

function Describe({ onClose }: Closable) {
  const [opened] = useState({ ...useOperation(), ...useArea() });
  const [edit, { submit }] = [useEdit(opened), useAct()];
  const save = async (value: (name: string) => string) =>
    edit(
      {
        name: value("name"),
        base: value("base"),
        location: await placeFrom(value, opened.location),
      },
      (body) => submit(`Describe ${value("name")}`, "area.describe", body),
    );
  return (
    <FormDialog title="Name and base" submit="Save" onSubmit={save} onClose={onClose}>
      <TextField label="Name" name="name" defaultValue={opened.name} maxLength={200} required />
      <TextField label="Its base" name="base" defaultValue={opened.base} maxLength={200} />
      <PlaceField initial={opened.location} near={opened.location} />
    </FormDialog>
  );
}

function Closing({ onClose }: Closable) {
  const [{ name }, { submit }, incidents] = [useOperation(), useAct(), useRanked().length];
  const units = useRecords("unit").filter(isCommitted).length;
  return (
    <FormDialog
      title={`Close ${name}?`}
      submit="Close area command"
      onSubmit={() => submit(`Close ${name}`, "area.close", {})}
      onClose={onClose}
    >
      <p>
        {incidents > 0 && (
          <strong>{count(incidents, "incident")} will go back to dispatch for resources. </strong>
        )}
        {units > 0 && <strong>{count(units, "unit")} at the base will be released. </strong>}
        The journal and the log of decisions stay readable.
      </p>
    </FormDialog>
  );
}
