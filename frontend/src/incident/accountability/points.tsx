import { Trash2 } from "lucide-react";
import { useState } from "react";
import type { EntryPoint } from "../../api/types";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { TextField } from "../../ui/fields";
import { useAct } from "../acting";
import { useSettings } from "../doctrine";
import { NameFields, useOfficer } from "../organization/OfficerField";

const SIDES = {
  letter: ["Side A", "Side B", "Side C", "Side D"],
  compass: ["North side", "East side", "South side", "West side"],
};

/** Sets one up or, given one, changes it. */
export function EditPoint({ point, onClose }: { point?: EntryPoint } & Closable) {
  const [{ act, submit }, { sides }, points] = [useAct(), useSettings(), useRecords("entry_point")];
  const [name, setName] = useState(point?.name ?? "");
  const { field } = useOfficer({ officer: point?.officer ?? "", person: point?.person ?? "" });
  const usual = [...SIDES[sides], "Lobby control"].filter(
    (each) => !points.some((other) => other.name.toLowerCase() === each.toLowerCase()),
  );

  function save() {
    const body = { name, officer: field.choice.officer, person: field.choice.person || null };
    const words = `Point of entry at ${name}`;
    return point
      ? submit(words, "entry_point.edit", { id: point.id, ...body })
      : submit(words, "entry_point.add", body);
  }

  const footer = point && (
    <span className="grow">
      <Button
        icon={Trash2}
        onPress={() => {
          act(`Close ${point.name}`, "entry_point.remove", { id: point.id });
          onClose();
        }}
      >
        Close it
      </Button>
    </span>
  );
  return (
    <FormDialog
      title="Point of entry"
      submit="Save"
      footer={footer}
      onSubmit={save}
      onClose={onClose}
    >
      {!point && (
        <div className="chips">
          {usual.map((each) => (
            <Button key={each} onPress={() => setName(each)}>
              {each}
            </Button>
          ))}
        </div>
      )}
      <TextField
        label="Where"
        name="name"
        maxLength={200}
        required
        value={name}
        onChange={(event) => setName(event.target.value)}
      />
      <NameFields {...field} />
      <p className="soft">Its accountability officer, once signed in, can account for any crew.</p>
    </FormDialog>
  );
}
