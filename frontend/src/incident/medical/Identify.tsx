import { useState } from "react";
import { useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { Select, TextField } from "../../ui/fields";
import { Loading, Notice } from "../../ui/Status";
import { useAct } from "../acting";
import { GROUPS } from "../information/Casualties";
import { type Identity, useNames } from "../information/names";
import type { Patient } from "./words";

const FACTS = ["name", "description", "kin"] as const;

/** Opening it is a reading of who they are, if anything is known. */
export function Identify({ patient, onClose }: { patient: Patient } & Closable) {
  const held = useTable("casualty").get(patient.casualty ?? "");
  const [casualty] = useState(held?.named_at ? held.id : undefined);
  const { read, failure } = useNames(!!casualty && { casualty });
  if (!casualty || read)
    return <Fields patient={patient} known={read?.names[0]} onClose={onClose} />;
  return (
    <Dialog title={`Who is tag ${patient.tag}?`} onClose={onClose}>
      {failure ? <Notice>{failure}</Notice> : <Loading />}
    </Dialog>
  );
}

function Fields({ patient, known, onClose }: { patient: Patient; known?: Identity } & Closable) {
  const [{ id, tag }, { submit }] = [patient, useAct()];
  const earlier = useRecords("casualty").filter(
    ({ id, tagged, found }) => !tagged && (!found || id === patient.recorded_as),
  );
  const [matching, setMatching] = useState(!!patient.recorded_as);
  const [casualty, setCasualty] = useState(patient.recorded_as ?? "");
  const { read } = useNames(matching && { of: "others" });
  const options = earlier.map(({ id, number, group, harm }) => {
    const name = read?.names.find((each) => each.id === id)?.name;
    return [id, `${name ?? `Casualty ${number}`}: ${GROUPS[group].toLowerCase()}, ${harm}`];
  });

  // What was left alone is not sent, so it cannot undo what someone else has just learned.
  async function save(value: (name: string) => string) {
    const changed = FACTS.filter((each) => value(each).trim() !== (known?.[each] ?? ""));
    const rematched = casualty !== (patient.recorded_as ?? "");
    if (!changed.length && !rematched) return;
    const facts = Object.fromEntries(changed.map((each) => [each, value(each)]));
    const body = { id, ...facts, casualty: rematched ? casualty || null : undefined };
    await submit(`Say who tag ${tag} is`, "patient.identify", body);
  }

  return (
    <FormDialog title={`Who is tag ${tag}?`} submit="Save" onSubmit={save} onClose={onClose}>
      <TextField label="Name" name="name" defaultValue={known?.name} maxLength={200} autoFocus />
      <TextField
        label="Description"
        name="description"
        defaultValue={known?.description}
        maxLength={300}
        hint="What a relative would know them by: age, hair, clothes. Not their injuries."
      />
      <TextField
        label="Next of kin"
        name="kin"
        defaultValue={known?.kin}
        maxLength={300}
        hint="Whom to tell, and a number."
      />
      {matching ? (
        <Select
          label="Recorded before as"
          name="casualty"
          options={{ "": "Nobody", ...Object.fromEntries(options) }}
          value={casualty}
          onChange={setCasualty}
          hint="They are then counted once."
        />
      ) : (
        earlier.length > 0 && (
          <Button onPress={() => setMatching(true)}>They were recorded as missing or hurt</Button>
        )
      )}
      <p className="soft">
        This stays out of the journal and off this device. Each reading is logged.
      </p>
    </FormDialog>
  );
}
