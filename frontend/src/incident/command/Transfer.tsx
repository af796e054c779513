import { useState } from "react";
import type { ActionBody, Position, RecordOf } from "../../api/types";
import { entriesOf, TOPICS } from "../../api/words";
import { useRecords } from "../../sync/hooks";
import type { Closable } from "../../ui/Dialog";
import { Check, Select, TextField } from "../../ui/fields";
import { useCatalogue } from "../doctrine";
import { useOrganization } from "../organization/context";
import { NameFields, OfficerField, useOfficer } from "../organization/OfficerField";
import { holderOf, isTeam, titleOf } from "../organization/tree";
import { NameChief } from "../unified/proposalDialogs";
import { isOperationsChief, useSeats } from "../unified/seats";
import { BriefingFields, useBriefing } from "./Briefing";
import { ReadBackDialog } from "./ReadBack";

type Relief = Omit<ActionBody<"transfer.accept">, "id">;

/** Hands over command, or any other position. */
export function Transfer({
  position,
  to,
  onClose,
}: { position: Position; to?: string } & Closable) {
  const [{ boxes, commander }, { unified }] = [useOrganization(), useSeats()];
  const [officer, fields, relief] = [
    useOfficer({ typed: to ?? "" }),
    useBriefing(position.element),
    useRelief(position),
  ];
  const [arrived, setArrived] = useState(false);
  const [accepted, setAccepted] = useState(true);
  const [team, setTeam] = useState("");
  const ofCommand = position.id === commander?.id;
  const body = {
    position: position.id,
    ...officer.body,
    arrived,
    accepted,
    team,
    briefing: fields.briefing,
    ...(accepted && relief.body),
  };
  if (unified && isOperationsChief(position)) return <NameChief onClose={onClose} />;

  return (
    <ReadBackDialog
      wide
      title={
        ofCommand
          ? "Transfer command"
          : `Hand over: ${titleOf(position, boxes.get(position.element ?? "")?.element)}`
      }
      submit={accepted ? "Transfer" : "Offer"}
      action={{ name: "transfer.offer", body }}
      missing={!officer.name && "Choose who is taking over."}
      onClose={onClose}
    >
      <div className="columns">
        <div className="stack close">
          <OfficerField label="To the officer of" position={position} {...officer.field} />
          <div>
            <Arrived officer={officer} checked={arrived} onChange={setArrived} />
            <Check checked={accepted} onChange={(event) => setAccepted(event.target.checked)}>
              Both officers have confirmed it
            </Check>
          </div>
          {accepted && relief.field}
          <NameFields agency={position.agency} {...officer.field} />
          {ofCommand && <OutsideTeam value={team} onChange={setTeam} />}
        </div>
        <div className="stack close">
          <BriefingFields {...fields} />
        </div>
      </div>
    </ReadBackDialog>
  );
}

export function AcceptTransfer({
  transfer,
  position,
  onClose,
}: { transfer: RecordOf<"transfer">; position: Position } & Closable) {
  const relief = useRelief(position);
  return (
    <ReadBackDialog
      title={`Briefing from ${transfer.relieved}`}
      submit="Accept"
      action={{ name: "transfer.accept", body: { id: transfer.id, ...relief.body } }}
      onClose={onClose}
    >
      <dl className="stack close">
        {entriesOf(TOPICS).map(([topic, label]) => (
          <div key={topic}>
            <dt className="soft">{label}</dt>
            <dd className="prose">{transfer.briefing[topic] || "Not covered"}</dd>
          </div>
        ))}
      </dl>
      {relief.field}
    </ReadBackDialog>
  );
}

export function AssumeCommand({ position, onClose }: { position: Position } & Closable) {
  const officer = useOfficer();
  const [arrived, setArrived] = useState(false);
  return (
    <ReadBackDialog
      title="Command cannot be raised"
      submit="Take command"
      action={{ name: "command.assume", body: { ...officer.body, arrived } }}
      missing={!officer.name && "Choose who is taking command."}
      onClose={onClose}
    >
      <p>
        For when {holderOf(position)} does not answer. There is no briefing, and a PAR starts at
        once.
      </p>
      <OfficerField
        label="Taken by the officer of"
        position={{ ...position, agency: null }}
        {...officer.field}
      />
      <Arrived officer={officer} checked={arrived} onChange={setArrived} />
    </ReadBackDialog>
  );
}

interface ArrivedProps {
  officer: ReturnType<typeof useOfficer>;
  checked: boolean;
  onChange(checked: boolean): void;
}

/** Check-in lags, so it can be done in the same step. */
export function Arrived({ officer, checked, onChange }: ArrivedProps) {
  if (!officer.name || officer.onScene) return null;
  return (
    <Check checked={checked} onChange={(event) => onChange(event.target.checked)}>
      <strong>{officer.name} has arrived</strong>
    </Check>
  );
}

function OutsideTeam({ value, onChange }: { value: string; onChange(team: string): void }) {
  const delegations = useRecords("delegation");
  return (
    <>
      <TextField
        label="Outside management team (if any)"
        name="team"
        list="delegated-teams"
        maxLength={120}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      />
      <datalist id="delegated-teams">
        {delegations.map(({ id, team }) => (
          <option key={id} value={team} />
        ))}
      </datalist>
    </>
  );
}

/** The relieved officer's next assignment. */
function useRelief(position: Position) {
  const [{ boxes, staff, hasSay }, catalogue] = [useOrganization(), useCatalogue()];
  const choices = new Map<string, [string, Relief]>([
    ["", ["As usual: to the crew, or in support", {}]],
  ]);
  for (const { element, leader } of boxes.values()) {
    if (!hasSay(element) || isTeam(element)) continue;
    const { id, name } = element;
    if (!leader?.since)
      choices.set(`lead ${id}`, [`Leads ${name}`, { relieved_to: id, relieved_leads: true }]);
    if (position.unit) choices.set(id, [`Goes to ${name}`, { relieved_to: id }]);
  }
  for (const { key, kind, title } of hasSay() ? (catalogue?.roles ?? []) : []) {
    const open =
      kind === "staff" &&
      key !== "commander" &&
      !staff.some((each) => each.role === key && each.since);
    if (open)
      choices.set(key, [`Becomes ${title}`, { relieved_role: key as Relief["relieved_role"] }]);
  }
  const [chosen, setChosen] = useState("");
  const options = Object.fromEntries([...choices].map(([key, [words]]) => [key, words]));
  return {
    body: choices.get(chosen)?.[1],
    field: (
      <Select
        label={`${holderOf(position)} then`}
        name="relieved_to"
        options={options}
        value={chosen}
        onChange={setChosen}
      />
    ),
  };
}
