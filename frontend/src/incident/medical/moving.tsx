/** Taking patients from one place to another. */
import { useState } from "react";
import { useHospitals } from "../../admin/hospitals/queries";
import type { ActionBody } from "../../api/types";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Select } from "../../ui/fields";
import { Menu, MenuItem } from "../../ui/Menu";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { useSymbols } from "../doctrine";
import { TREATMENT_AREAS, tagsOf } from "./branch";
import { LoadDialog } from "./LoadDialog";
import type { Patient } from "./words";

interface Props {
  patients: Patient[];
  onMoved?(): void;
}

export function MoveButtons({ patients, onMoved }: Props) {
  const [{ act }, open, may, symbols] = [useAct(), useOpen(), useMay(), useSymbols()];
  const areas = useRecords("feature").filter(({ category }) => TREATMENT_AREAS.includes(category));
  const dead = patients.every(({ category }) => category === "deceased");
  const allIn = (place: Patient["place"]) => patients.every((each) => each.place === place);

  function move(place: ActionBody<"patient.move">["place"], area?: string) {
    const ids = patients.map(({ id }) => id);
    act(`Move ${tagsOf(patients)}: ${place}`, "patient.move", { patients: ids, place, area });
    onMoved?.();
  }

  return (
    <>
      {dead && !allIn("morgue") && <Button onPress={() => move("morgue")}>To the morgue</Button>}
      {!dead && !allIn("treatment") && !allIn("hospital") && (
        <Button onPress={() => move("treatment")}>To treatment</Button>
      )}
      {!dead && !allIn("hospital") && may("transport.load") && (
        <Button tone="primary" onPress={() => open(LoadDialog, { patients, onSent: onMoved })}>
          Transport
        </Button>
      )}
      <Menu label="Other places">
        <MenuItem onAction={() => move("released")}>Released</MenuItem>
        <MenuItem onAction={() => open(ReachedHospital, { patients, onMoved })}>
          Reached a hospital by other means
        </MenuItem>
        <MenuItem onAction={() => move("triage")}>Back to triage</MenuItem>
        {areas.map(({ id, label, category }) => (
          <MenuItem key={id} onAction={() => move("treatment", id)}>
            {`To ${label || symbols?.find((each) => each.category === category)?.name}`}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}

function ReachedHospital({ patients, onMoved, onClose }: Props & Closable) {
  const [listed, { submit }] = [useHospitals() ?? [], useAct()];
  const [hospital, setHospital] = useState("");
  const options = { "": "Choose one", ...Object.fromEntries(listed.map((h) => [h.id, h.name])) };

  async function save() {
    if (!hospital) throw invalid("hospital", "Choose one.");
    const body = { patients: patients.map(({ id }) => id), place: "hospital", hospital } as const;
    await submit(`Move ${tagsOf(patients)}: hospital`, "patient.move", body);
    onMoved?.();
  }

  return (
    <FormDialog title="Reached a hospital" submit="Record it" onSubmit={save} onClose={onClose}>
      <p className="soft">For {tagsOf(patients)}, who went by car or on foot.</p>
      <Select
        label="Hospital"
        name="hospital"
        options={options}
        value={hospital}
        onChange={setHospital}
      />
    </FormDialog>
  );
}
