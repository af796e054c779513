import { useState } from "react";
import { v4 as uuid } from "uuid";
import { dotted } from "../../api/words";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Check, Chips, Select, TextField } from "../../ui/fields";
import { useAct } from "../acting";
import { useEdit } from "../editing";
import { useOrganization } from "../organization/context";
import { useBound } from "./boundFields";
import { useFleet, useRunsTheAir } from "./picture";
import { MISSION_KINDS, type Mission, missionName } from "./words";

type Props = { mission: Mission } & Closable;
type Value = (name: string) => string;

/** By id, those that this person could give a mission to. */
function useFreeAircraft(): Record<string, string> {
  const [{ directs }, runsTheAir] = [useOrganization(), useRunsTheAir()];
  const free = useFleet().filter(
    ({ unit, mission }) =>
      !mission && unit.status !== "out_of_service" && (runsTheAir || directs(unit)),
  );
  return Object.fromEntries(
    free.map(({ id, unit, details }) => [id, dotted(unit.call_sign, details?.model)]),
  );
}

function useCanLand(unit: string | null): boolean {
  return useFleet().every(({ id, airframe }) => id !== unit || airframe === "helicopter");
}

function TaskField({ mission }: { mission?: Mission }) {
  return (
    <TextField label="Task (optional)" name="task" maxLength={500} defaultValue={mission?.task} />
  );
}

function IntervalField({ mission }: { mission?: Mission }) {
  return (
    <TextField
      label="Check in every (min)"
      name="check_in_minutes"
      type="number"
      inputMode="numeric"
      min={1}
      max={120}
      defaultValue={mission?.check_in_minutes ?? 15}
      required
    />
  );
}

function UrgentField({ mission }: { mission?: Mission }) {
  return (
    <Check name="urgent" defaultChecked={mission?.urgent}>
      Urgent: a life depends on it
    </Check>
  );
}

const readFields = (value: Value) => ({
  task: value("task"),
  urgent: !!value("urgent"),
  check_in_minutes: Number(value("check_in_minutes")),
});

export function RequestMission({ unit: given = "", onClose }: { unit?: string } & Closable) {
  const [[id], [kind, setKind]] = [useState(() => uuid()), useState<Mission["kind"]>()];
  const [[unit, setUnit], free, { submit }] = [useState(given), useFreeAircraft(), useAct()];
  const bound = useBound(undefined, useCanLand(unit));

  function request(value: Value) {
    if (!kind) throw invalid("kind", "Choose one.");
    const body = { id, kind, unit: unit || undefined, ...readFields(value), ...bound.read(value) };
    return submit(`Request ${MISSION_KINDS[kind]}: ${body.task}`, "mission.request", body);
  }

  return (
    <FormDialog
      title="Request a mission"
      submit={unit ? "Assign it" : "Request it"}
      onSubmit={request}
      onClose={onClose}
    >
      <Chips label="Mission" name="kind" options={MISSION_KINDS} value={kind} onChange={setKind} />
      <TaskField />
      <div className="fields">
        <Select<string>
          label="Aircraft"
          name="unit"
          options={{ "": "None yet", ...free }}
          value={unit}
          onChange={setUnit}
        />
        <IntervalField />
      </div>
      {bound.fields}
      <UrgentField />
    </FormDialog>
  );
}

export function EditMission({ mission, onClose }: Props) {
  const [edit, { submit }, { id, number, status }] = [useEdit(mission), useAct(), mission];
  const [bound, landed] = [useBound(mission, useCanLand(mission.unit)), status === "landed"];
  const save = (value: Value) =>
    edit({ ...readFields(value), ...(!landed && bound.read(value)) }, (body) =>
      submit(`Change mission ${number}`, "mission.edit", { id, ...body }),
    );
  return (
    <FormDialog title={missionName(mission)} submit="Save" onSubmit={save} onClose={onClose}>
      <TaskField mission={mission} />
      {!landed && bound.fields}
      <IntervalField mission={mission} />
      <UrgentField mission={mission} />
    </FormDialog>
  );
}

export function AssignMission({ mission, onClose }: Props) {
  const [free, { submit }] = [useFreeAircraft(), useAct()];
  const ids = Object.keys(free);
  const [unit, setUnit] = useState(ids.length === 1 ? ids[0] : undefined);

  function assign() {
    if (!unit) throw invalid("unit", "No aircraft is free.");
    const words = `Assign ${free[unit]} to mission ${mission.number}`;
    const meta = { was: { unit: mission.unit } };
    return submit(words, "mission.assign", { id: mission.id, unit, meta });
  }

  return (
    <FormDialog title={missionName(mission)} submit="Assign" onSubmit={assign} onClose={onClose}>
      <div className="one-a-line">
        <Chips<string>
          label="Aircraft"
          name="unit"
          hint={!ids.length && "Each has a mission or is out of service. Ask under Requests."}
          options={free}
          value={unit}
          onChange={setUnit}
        />
      </div>
    </FormDialog>
  );
}

export function CancelMission({ mission: { id, number, status }, onClose }: Props) {
  const [{ submit }, title] = [useAct(), `Cancel mission ${number}`];
  const cancel = (value: Value) => submit(title, "mission.cancel", { id, reason: value("reason") });
  return (
    <FormDialog title={title} submit="Call it off" onSubmit={cancel} onClose={onClose}>
      {status === "airborne" && (
        <p>Its aircraft is in the air, and its check-ins will no longer be timed.</p>
      )}
      <TextField label="Reason (optional)" name="reason" maxLength={200} autoFocus />
    </FormDialog>
  );
}
