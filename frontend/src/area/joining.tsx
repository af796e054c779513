import { useState } from "react";
import { useAct } from "../incident/acting";
import { useOpenOperations } from "../incident/elsewhere";
import { useOperation, useRecords } from "../sync/hooks";
import { type Closable, FormDialog } from "../ui/Dialog";
import { invalid } from "../ui/Form";
import { TextArea, TextField, Toggles } from "../ui/fields";
import { Loading } from "../ui/Status";
import { type Entry, useArea } from "./picture";

const TERMS = "Its priorities, its limits, and what it may spend.";

export function Invite({ chosen: first, onClose }: { chosen?: string } & Closable) {
  const [{ exercise }, { terms }, entries] = [
    useOperation(),
    useArea(),
    useRecords("area_incident"),
  ];
  const [{ operations, unreachable }, { submitAll }] = [useOpenOperations(), useAct()];
  const [picked, setPicked] = useState(first ? [first] : []);
  const free = (operations ?? []).filter(
    (each) =>
      each.kind === "incident" &&
      each.exercise === exercise &&
      each.records.oversight.every(({ kind }) => kind === "eoc") &&
      !entries.some(({ id }) => id === each.id),
  );
  const offered = [...entries.filter(({ stage }) => stage === "queued"), ...free];
  const options = Object.fromEntries(offered.map(({ id, name }) => [id, name]));
  const chosen = picked.filter((id) => id in options);

  async function invite(value: (name: string) => string) {
    if (!chosen.length) throw invalid("", "Choose an incident.");
    const agreed_by = value("agreed_by").trim() || undefined;
    await submitAll(
      `Invite ${chosen.map((id) => options[id]).join(", ")}`,
      chosen.map((incident) => ({
        name: "area.invite",
        body: { incident, terms: value("terms"), agreed_by },
      })),
    );
  }

  return (
    <FormDialog title="Bring in incidents" submit="Invite" onSubmit={invite} onClose={onClose}>
      {!operations && <Loading unreachable={unreachable} />}
      {operations && !offered.length && (
        <p>
          There is no other open incident that your agency is part of, and that is free to join.
        </p>
      )}
      {offered.length > 0 && (
        <div className="one-a-line">
          <Toggles label="Incidents" options={options} value={chosen} onChange={setPicked} />
        </div>
      )}
      <TextArea
        label="Delegation of authority to its commander"
        name="terms"
        defaultValue={terms}
        hint={TERMS}
      />
      {chosen.length === 1 && (
        <TextField
          label="Already agreed by (optional)"
          name="agreed_by"
          maxLength={150}
          hint="Name its commander if you have their word. It then joins at once."
        />
      )}
    </FormDialog>
  );
}

/** An answer that came by radio or telephone. */
export function Agreed({ entry: { id, name, terms }, onClose }: { entry: Entry } & Closable) {
  const { submit } = useAct();
  async function record(value: (name: string) => string) {
    const agreed_by = value("agreed_by").trim();
    if (!agreed_by) throw invalid("agreed_by", "Name the commander who agreed.");
    await submit(`Bring in ${name}`, "area.invite", { incident: id, terms, agreed_by });
  }
  return (
    <FormDialog title={`Bring in ${name}`} submit="Bring it in" onSubmit={record} onClose={onClose}>
      <TextField
        label="Agreed by"
        name="agreed_by"
        maxLength={150}
        hint="The commander whose word you have. It joins at once."
        autoFocus
      />
    </FormDialog>
  );
}

export function Delegate({ entry: { id, name, terms }, onClose }: { entry: Entry } & Closable) {
  const { submit } = useAct();
  const delegate = (value: (name: string) => string) =>
    submit(`Delegate to ${name}: ${value("terms")}`, "area.delegate", {
      id,
      terms: value("terms"),
    });
  return (
    <FormDialog
      title={`Delegation to ${name}`}
      submit="Delegate"
      onSubmit={delegate}
      onClose={onClose}
    >
      <TextArea
        label="Terms"
        name="terms"
        rows={6}
        defaultValue={terms}
        hint={TERMS}
        required
        autoFocus
      />
    </FormDialog>
  );
}

export function Release({ entry: { id, name }, onClose }: { entry: Entry } & Closable) {
  const { submit } = useAct();
  const release = (value: (name: string) => string) =>
    submit(`Release ${name}`, "area.remove", {
      id,
      meta: { reason: value("reason").trim() || undefined },
    });
  return (
    <FormDialog title={`Release ${name}?`} submit="Release it" onSubmit={release} onClose={onClose}>
      <p>It keeps its units, critical ones too, and takes back its requests.</p>
      <TextField label="Reason (optional)" name="reason" maxLength={1000} />
    </FormDialog>
  );
}
