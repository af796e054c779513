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
import { isWaiting, TREATMENT_AREAS, tagsOf } from "./branch";
import { LoadDialog } from "./LoadDialog";
import type { Patient } from "./words";

interface Props {
  patients: Patient[];
  onMoved?(): void;
}

export function MoveButtons({ patients, onMoved }: Props) {
  const [{ act }, open, may, symbols] = [useAct(), useOpen(), useMay(), useSymbols()];
  const areas = useRecords("feature").filter(({ category }) => TREATMENT_AREAS.includes(category));
  const dead = patients.filter((p) => p.category === "deceased" && p.place !== "morgue");
  const waiting = patients.filter(isWaiting);
  const [only] = patients.length === 1 ? patients : [];
  const changesUnit = only?.place === "ambulance";

  function move(place: ActionBody<"patient.move">["place"], area?: string, these = patients) {
    const ids = these.map(({ id }) => id);
    act(`Move ${tagsOf(these)}: ${place}`, "patient.move", { patients: ids, place, area });
    onMoved?.();
  }

  // Each button takes only those whom it suits, so that none calls back one who has left.
  const load = () =>
    open(LoadDialog, { patients: changesUnit ? patients : waiting, onSent: onMoved });
  return (
    <>
      {dead.length > 0 && (
        <Button onPress={() => move("morgue", undefined, dead)}>To the morgue</Button>
      )}
      {waiting.some(({ place }) => place === "triage") && (
        <Button onPress={() => move("treatment", undefined, waiting)}>To treatment</Button>
      )}
      {(waiting.length > 0 || changesUnit) && may("transport.load") && (
        <Button tone="primary" onPress={load}>
          {changesUnit ? "Change unit" : "Transport"}
        </Button>
      )}
      <Menu label="Other places">
        <MenuItem onAction={() => move("released")}>Released</MenuItem>
        <MenuItem onAction={() => open(ReachedHospital, { patients, onMoved })}>
          Reached a hospital by other means
        </MenuItem>
        <MenuItem onAction={() => move("triage")}>Back to triage</MenuItem>
        <MenuItem onAction={() => move("treatment")}>Back to treatment</MenuItem>
        {areas.map(({ id, label, category }) => (
          <MenuItem key={id} onAction={() => move("treatment", id)}>
            {`To ${label || symbols?.find((each) => each.category === category)?.name}`}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}

export function ReachedHospital({ patients, onMoved, onClose }: Props & Closable) {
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
      <p className="soft">For {tagsOf(patients)}.</p>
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
