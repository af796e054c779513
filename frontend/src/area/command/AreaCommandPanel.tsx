import { Pencil } from "lucide-react";
import { LinkedCenters } from "../../center/LinkedCenters";
import { useAct, useMay } from "../../incident/acting";
import { useOpen } from "../../incident/dialogs";
import { usePlace } from "../../incident/place";
import { UnifiedCommand } from "../../incident/unified/UnifiedCommand";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { TextArea, TextField } from "../../ui/fields";
import { useArea, useIsStaff } from "../picture";
import { Decisions } from "./Decisions";
import { Schedule } from "./Schedule";
import { Staff } from "./Staff";

export function AreaCommandPanel() {
  return (
    <div className="side-body stack">
      <Staff />
      <UnifiedCommand />
      <Authority />
      <LinkedCenters kind="eoc" />
      <Schedule />
      <Decisions />
    </div>
  );
}

function Authority() {
  const [{ executives, terms }, staff, open] = [useArea(), useIsStaff(), useOpen()];
  const [may, { drawOnMap }] = [useMay(), usePlace()];
  const bounded = useRecords("feature").some(({ category }) => category === "area_boundary");
  return (
    <>
      <header className="side-heading row">
        <h2 className="grow">Authority</h2>
        {staff && (
          <Button icon={Pencil} onPress={() => open(RecordAuthority, {})}>
            {terms ? "Rewrite" : "Record the delegation"}
          </Button>
        )}
      </header>
      <div className="card">
        <div className="card-row">
          <p className="prose">
            {terms || "The agency executives have delegated nothing in writing."}
          </p>
          {executives && <p className="soft prose">Delegated by {executives}</p>}
        </div>
        {!bounded && may("feature.add") && (
          <div className="card-row row">
            <p className="grow soft">Draw a boundary, and new calls inside it queue here.</p>
            <Button onPress={() => drawOnMap("area_boundary")}>Draw it</Button>
          </div>
        )}
      </div>
    </>
  );
}

function RecordAuthority({ onClose }: Closable) {
  const [{ executives, terms }, { submit }] = [useArea(), useAct()];
  const record = (value: (name: string) => string) =>
    submit(`Delegation: ${value("terms")}`, "area.record_authority", {
      executives: value("executives"),
      terms: value("terms"),
    });
  return (
    <FormDialog
      title="Delegation of authority"
      submit="Record it"
      onSubmit={record}
      onClose={onClose}
    >
      <TextField
        label="Delegated by"
        name="executives"
        defaultValue={executives}
        maxLength={300}
        required
        autoFocus
      />
      <TextArea label="Terms" name="terms" rows={6} defaultValue={terms} required />
    </FormDialog>
  );
}
