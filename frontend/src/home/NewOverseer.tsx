import { useState } from "react";
import type { Point } from "../api/types";
import { LevelField } from "../eoc/LevelField";
import { PlaceField, placeFrom } from "../map/PlaceField";
import { type Closable, FormDialog } from "../ui/Dialog";
import { Check, TextArea, TextField } from "../ui/fields";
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

export function NewEoc({ nearby, onClose }: { nearby: Point[] } & Closable) {
  const [{ open, fields }, [level, setLevel]] = [useOpening(), useState(2)];
  const activate = async (value: (name: string) => string) =>
    open(value, {
      kind: "eoc",
      name: value("name"),
      level,
      department: !!value("department"),
      location: await placeFrom(value, nearby[0]),
    });
  return (
    <FormDialog
      wide
      title="Activate an EOC"
      submit="Activate it"
      onSubmit={activate}
      onClose={onClose}
    >
      <div className="columns">
        <div className="stack">
          <TextField
            label="Name"
            name="name"
            maxLength={200}
            placeholder="County EOC"
            hint="You are its director until you hand over."
            required
            autoFocus
          />
          <LevelField value={level} onChange={setLevel} />
          <Check name="department">It is one department's operations center</Check>
          {fields}
        </div>
        <PlaceField nearby={nearby} near={nearby[0]} />
      </div>
    </FormDialog>
  );
}

export function NewJic({ onClose }: Closable) {
  const { open, fields } = useOpening();
  return (
    <FormDialog
      title="Open a Joint Information Center"
      submit="Open it"
      onSubmit={(value) => open(value, { kind: "jic", name: value("name") })}
      onClose={onClose}
    >
      <TextField
        label="Name"
        name="name"
        maxLength={200}
        placeholder="County Joint Information Center"
        hint="The public sees this name on its releases. Command then links each incident to it."
        required
        autoFocus
      />
      {fields}
    </FormDialog>
  );
}
