import { IdCard, Pencil, Trash2 } from "lucide-react";
import { useState } from "react";
import { dotted } from "../../api/words";
import { useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { Chips, TextField, Toggles } from "../../ui/fields";
import { When } from "../../ui/When";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { GROUPS } from "../information/Casualties";
import { useCustody, useWhereabouts } from "./branch";
import { CategoryButtons } from "./CategoryButtons";
import { CategoryTag } from "./Counts";
import { Identify } from "./Identify";
import { MoveButtons } from "./moving";
import { type Category, NEEDS, type Patient } from "./words";

export function PatientDialog({ id, onClose }: { id: string } & Closable) {
  const [patient, whereabouts, { reads }] = [
    useTable("patient").get(id),
    useWhereabouts(),
    useCustody(),
  ];
  const [may, open, { act }] = [useMay(), useOpen(), useAct()];
  if (!patient) {
    return (
      <Dialog title="Patient" onClose={onClose}>
        <p>Someone has removed this tag.</p>
      </Dialog>
    );
  }
  const { tag, group, needs, triages, since, casualty } = patient;

  function again(category: Category) {
    act(`Tag ${tag} ${category}`, "patient.triage", { tag, category });
    onClose();
  }

  return (
    <Dialog title={`Tag ${tag}`} onClose={onClose}>
      <div className="stack close">
        <p>
          <CategoryTag of={patient.category} />{" "}
          {dotted(GROUPS[group], ...needs.map((each) => NEEDS[each]), whereabouts(patient))} since{" "}
          <When at={since} />
        </p>
        {may("patient.move") && (
          <div className="row wrap">
            <MoveButtons patients={[patient]} onMoved={onClose} />
          </div>
        )}
      </div>
      <section className="stack close" aria-label="Triages">
        <h3>{may("patient.triage") ? "Triage again" : "Triage"}</h3>
        {may("patient.triage") && <CategoryButtons onChoose={again} />}
        <ol className="triages soft">
          {triages.toReversed().map(({ category, at, by }) => (
            <li key={`${at} ${by} ${category}`}>
              <When at={at} /> <CategoryTag of={category} /> {by}
            </li>
          ))}
        </ol>
      </section>
      {may("patient.edit") && (
        <div className="row wrap">
          {reads && (
            <Button icon={IdCard} onPress={() => open(Identify, { patient })}>
              {casualty ? "Read who they are" : "Say who they are"}
            </Button>
          )}
          <Button icon={Pencil} onPress={() => open(Correct, { patient })}>
            Correct
          </Button>
          <Button icon={Trash2} onPress={() => open(Remove, { patient })}>
            Remove
          </Button>
        </div>
      )}
    </Dialog>
  );
}

function Correct({ patient, onClose }: { patient: Patient } & Closable) {
  const [{ id, tag }, { submit }] = [patient, useAct()];
  const [group, setGroup] = useState(patient.group);
  const [needs, setNeeds] = useState(patient.needs);
  const meta = { was: { tag, group: patient.group, needs: patient.needs } };
  const save = (value: (name: string) => string) =>
    submit(`Correct tag ${tag}`, "patient.edit", { id, tag: value("tag"), group, needs, meta });
  return (
    <FormDialog title={`Correct tag ${tag}`} submit="Save" onSubmit={save} onClose={onClose}>
      <TextField label="Tag" name="tag" defaultValue={tag} maxLength={24} required />
      <Chips label="Who" name="group" options={GROUPS} value={group} onChange={setGroup} />
      <Toggles label="If it applies" options={NEEDS} value={needs} onChange={setNeeds} />
    </FormDialog>
  );
}

function Remove({ patient: { id, tag, casualty }, onClose }: { patient: Patient } & Closable) {
  const [{ submit }, title] = [useAct(), `Stop counting tag ${tag}`];
  return (
    <FormDialog
      title={`${title}?`}
      submit="Remove"
      onSubmit={() => submit(title, "patient.remove", { id })}
      onClose={onClose}
    >
      <p>
        For a tag that was entered in error, or a second tag on one person.
        {casualty && <strong> Who they are is erased, and this cannot be undone.</strong>}
      </p>
    </FormDialog>
  );
}
