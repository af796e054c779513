import { useState } from "react";
import type { Point, RecordOf } from "../api/types";
import { INCIDENT_TYPES } from "../api/words";
import { PlaceField, placeFrom } from "../map/PlaceField";
import { type Closable, FormDialog } from "../ui/Dialog";
import { Chips, TextField } from "../ui/fields";
import { suggestedName } from "./naming";
import { useOpening } from "./opening";

export function NewIncident({ nearby, onClose }: { nearby: Point[] } & Closable) {
  const opening = useOpening();
  const [type, setType] = useState<RecordOf<"incident">["type"]>();
  const [[typed, setTyped], [found, setFound]] = [useState<string>(), useState("")];
  const address = typed ?? found;
  const suggestion = suggestedName(type, address);

  async function open(value: (name: string) => string) {
    const [name, location] = [
      value("name").trim() || suggestion,
      await placeFrom(value, nearby[0]),
    ];
    await opening.open(value, { kind: "incident", name, type, address, location });
  }

  return (
    <FormDialog wide title="New incident" submit="Open incident" onSubmit={open} onClose={onClose}>
      <div className="columns opening">
        <Chips label="Type" name="type" options={INCIDENT_TYPES} value={type} onChange={setType} />
        <PlaceField
          nearby={nearby}
          near={nearby[0]}
          onFound={(place) => {
            setFound(place ? place.address || place.name : "");
            setTyped(typed || undefined);
          }}
        />
        <div className="stack">
          <TextField
            label="Address or landmark (optional)"
            name="address"
            maxLength={200}
            value={address}
            onChange={(event) => setTyped(event.target.value)}
          />
          <TextField
            label="Name"
            name="name"
            maxLength={200}
            placeholder={suggestion}
            hint="Leave it blank to take the suggestion."
          />
          {opening.fields}
        </div>
      </div>
    </FormDialog>
  );
}
