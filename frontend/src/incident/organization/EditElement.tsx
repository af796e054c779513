import { useState } from "react";
import type { Element } from "../../api/types";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Select, TextField } from "../../ui/fields";
import { useAct } from "../acting";
import { useEdit } from "../editing";
import { useOrganization } from "./context";
import { isTeam, isWaiting, lineage } from "./tree";

export function EditElement({ element, onClose }: { element: Element } & Closable) {
  const [edit, { submit }] = [useEdit(element), useAct()];
  const staging = element.kind === "staging";

  function save(value: (name: string) => string) {
    const values = {
      name: value("name"),
      objective: value("objective"),
      channel: value("channel"),
      designation: value("designation"),
      minimum: Number(value("minimum")),
    };
    const words = `Brief ${values.name}: ${values.objective}`;
    return edit(values, (body) => submit(words, "element.edit", { id: element.id, ...body }));
  }

  return (
    <FormDialog title={`Brief ${element.name}`} submit="Save" onSubmit={save} onClose={onClose}>
      {staging && (
        <TextField
          label="Minimum of available units"
          name="minimum"
          type="number"
          inputMode="numeric"
          min={0}
          max={999}
          defaultValue={element.minimum}
        />
      )}
      <TextField
        label="Objective"
        name="objective"
        defaultValue={element.objective}
        maxLength={1000}
        autoFocus={!staging}
      />
      <div className="fields">
        <TextField
          label="Radio channel"
          name="channel"
          defaultValue={element.channel}
          maxLength={60}
        />
        <TextField
          label="Radio designation"
          name="designation"
          defaultValue={element.designation}
          maxLength={200}
        />
      </div>
      <TextField label="Name" name="name" defaultValue={element.name} maxLength={200} required />
    </FormDialog>
  );
}

export function MoveElement({ element, onClose }: { element: Element } & Closable) {
  const [{ boxes }, { submit }] = [useOrganization(), useAct()];
  const [parent, setParent] = useState(element.parent ?? "");
  const places = [...boxes.values()]
    .filter((box) => !lineage(box).some((above) => above.element.id === element.id))
    .map((box) => box.element)
    .filter((each) => !isTeam(each) && (isTeam(element) || !isWaiting(each)));
  const title = `Move ${element.name}`;
  const move = () =>
    submit(title, "element.move", {
      id: element.id,
      parent: parent || null,
      meta: { was: { parent: element.parent } },
    });
  return (
    <FormDialog title={title} submit="Move" onSubmit={move} onClose={onClose}>
      <Select
        label="Under"
        name="parent"
        options={{ "": "Command", ...Object.fromEntries(places.map(({ id, name }) => [id, name])) }}
        value={parent}
        onChange={setParent}
        hint="The journal tells it its new supervisor and channel."
      />
    </FormDialog>
  );
}
