import { useState } from "react";
import type { ActionBody, Point, Schemas } from "../../api/types";
import { metresBetween } from "../../map/geometry";
import { units as chosenUnits } from "../../map/preferences";
import { distanceText } from "../../map/units";
import { useIncident, useOperation, useStore } from "../../sync/hooks";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { Chips, TextField } from "../../ui/fields";
import { Loading } from "../../ui/Status";
import { useAct } from "../acting";
import { useSettings } from "../doctrine";
import { useOpenOperations } from "../elsewhere";

const TITLE = "Bring in another incident";

export function BringIn({ onClose }: Closable) {
  const [here, { location }, { division_word }] = [useOperation(), useIncident(), useSettings()];
  const [{ operations, unreachable }, { submit }] = [useOpenOperations(), useAct()];
  const [incident, setIncident] = useState<string>();
  const [role, setRole] = useState<ActionBody<"complex.add">["role"]>("branch");
  const units = useStore(chosenUnits);
  const others = operations && nearestFirst(location, unattached(operations, here));

  if (!others?.length) {
    return (
      <Dialog title={TITLE} onClose={onClose}>
        {others ? (
          <p>
            Your agency is part of no other open {here.exercise ? "exercise" : "incident"} that is
            free to join a complex.
          </p>
        ) : (
          <Loading unreachable={unreachable} />
        )}
      </Dialog>
    );
  }
  const bringIn = (value: (name: string) => string) =>
    submit(TITLE, "complex.add", {
      incident: value("incident"),
      role,
      name: value("name") || undefined,
      objective: value("objective"),
    });
  return (
    <FormDialog title={TITLE} submit="Bring it in" onSubmit={bringIn} onClose={onClose}>
      <div className="one-a-line">
        <Chips
          label="Incident, nearest first"
          name="incident"
          options={Object.fromEntries(
            others.map(({ id, name, metres }) => [id, `${name} · ${distanceText(metres, units)}`]),
          )}
          value={incident}
          onChange={setIncident}
          hint="It keeps its own board, map and journal. Its commander answers to this Command, and the agencies of each join the other."
        />
      </div>
      <Chips
        label="Run it as"
        name="role"
        options={{ branch: "Branch", division: division_word }}
        value={role}
        onChange={setRole}
      />
      <TextField
        label="Name on the chart"
        name="name"
        maxLength={200}
        placeholder="After its command"
      />
      <TextField label="Objective" name="objective" maxLength={1000} />
    </FormDialog>
  );
}

type Listed = Schemas["ListedOperation"];

/** Those that are in no complex, as a part or as its lead. */
function unattached(operations: Listed[], here: Schemas["Operation"]): Listed[] {
  const linked = operations.flatMap(({ id, records }) =>
    (records.oversight ?? []).flatMap(({ kind, overseer }) =>
      kind === "incident" ? [id, overseer] : [],
    ),
  );
  const taken = new Set([here.id, ...linked]);
  return operations.filter(({ id, exercise }) => !taken.has(id) && exercise === here.exercise);
}

function nearestFirst(from: Point, operations: Listed[]) {
  return operations
    .flatMap(({ id, name, records }) =>
      (records.incident ?? []).map(({ location }) => ({
        id,
        name,
        metres: metresBetween(from.coordinates, location.coordinates),
      })),
    )
    .sort((a, b) => a.metres - b.metres);
}
