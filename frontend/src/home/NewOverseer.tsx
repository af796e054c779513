import type { Point } from "../api/types";
import { PlaceField, placeFrom } from "../map/PlaceField";
import { type Closable, FormDialog } from "../ui/Dialog";
import { TextArea, TextField } from "../ui/fields";
import { useOpening } from "./opening";

export function NewArea({ nearby, onClose }: { nearby: Point[] } & Closable) {
  const { open, fields } = useOpening();
  const establish = async (value: (name: string) => string) =>
    open(value, {
      kind: "area_command",
      name: value("name"),
      base: value("base"),
      location: await placeFrom(value, nearby[0]),
      commander: value("commander").trim() || undefined,
      executives: value("executives"),
      terms: value("terms"),
    });
  return (
    <FormDialog
      wide
      title="New area command"
      submit="Establish it"
      onSubmit={establish}
      onClose={onClose}
    >
      <div className="columns">
        <div className="stack">
          <TextField
            label="Name"
            name="name"
            maxLength={200}
            placeholder="North County Area Command"
            required
            autoFocus
          />
          <TextField
            label="Area commander (optional)"
            name="commander"
            maxLength={150}
            hint="You, unless another is named."
          />
          <TextField
            label="Authority delegated by"
            name="executives"
            maxLength={300}
            placeholder="The agency executives who signed"
          />
          <TextArea
            label="Its terms"
            name="terms"
            hint="Without a delegation it opens, and stays flagged until one is written."
          />
          {fields}
        </div>
        <div className="stack">
          <TextField
            label="Its base"
            name="base"
            maxLength={200}
            hint="New and released units go there. Mark it below."
          />
          <PlaceField nearby={nearby} near={nearby[0]} />
        </div>
      </div>
    </FormDialog>
  );
}

export function NewEoc({ onClose }: Closable) {
  const { open, fields } = useOpening();
  return (
    <FormDialog
      title="Activate an EOC"
      submit="Activate it"
      onSubmit={(value) => open(value, { kind: "eoc", name: value("name") })}
      onClose={onClose}
    >
      <TextField
        label="Name"
        name="name"
        maxLength={200}
        placeholder="County EOC"
        hint="An incident or an area command can then pass its requests there."
        required
        autoFocus
      />
      {fields}
    </FormDialog>
  );
}
