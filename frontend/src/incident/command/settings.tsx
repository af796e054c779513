/** The dialogs that change how command is set up, and the one that ends it. */
import { useState } from "react";
import type { Command } from "../../api/types";
import { entriesOf } from "../../api/words";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Check, Chips, TextField } from "../../ui/fields";
import { useAct, useMay } from "../acting";
import { modesOf, useSettings } from "../doctrine";
import { useEdit } from "../editing";
import { ReadBackDialog } from "./ReadBack";

export const TIMERS: Record<keyof Command["timers"], string> = {
  par: "PAR",
  progress_report: "Progress report",
  mobile_command: "Mobile command",
  work_before_rehab: "Work before rehab",
};

export function EditCommand({ command, onClose }: { command: Command } & Closable) {
  const [settings, edit, { submit }] = [useSettings(), useEdit(command), useAct()];
  const [mode, setMode] = useState(command.mode);

  function save(value: (name: string) => string) {
    const values = {
      mode,
      name: value("name"),
      post: value("post"),
      channel: value("channel"),
      accountability: value("accountability"),
    };
    return edit(values, (body) => submit(`Edit ${values.name}`, "command.edit", body));
  }

  return (
    <FormDialog title="Mode, post and channel" submit="Save" onSubmit={save} onClose={onClose}>
      <Chips
        label="Command mode"
        name="mode"
        options={modesOf(settings)}
        value={mode}
        onChange={setMode}
      />
      <div className="fields">
        <TextField label="Command is at" name="post" defaultValue={command.post} maxLength={200} />
        <TextField
          label="Radio channel"
          name="channel"
          defaultValue={command.channel}
          maxLength={60}
        />
      </div>
      <TextField
        label="Accountability is at"
        name="accountability"
        defaultValue={command.accountability}
        maxLength={200}
      />
      <TextField
        label="Name"
        name="name"
        defaultValue={command.name}
        maxLength={100}
        required
        hint="A change of name is flagged until someone gives the reason."
      />
    </FormDialog>
  );
}

export function SetTimers({ command, onClose }: { command: Command } & Closable) {
  const { submit } = useAct();

  async function save(value: (name: string) => string) {
    for (const [timer, words] of entriesOf(TIMERS)) {
      const minutes = Number(value(timer)) || null;
      if (minutes !== command.timers[timer])
        await submit(`Set the ${words} timer`, "command.set_timer", { timer, minutes });
    }
  }

  return (
    <FormDialog title="Timers" submit="Save" onSubmit={save} onClose={onClose}>
      <p className="soft">In minutes, for this incident alone. Leave one blank to stop it.</p>
      <div className="fields">
        {entriesOf(TIMERS).map(([timer, label]) => (
          <TextField
            key={timer}
            label={label}
            name={timer}
            type="number"
            inputMode="numeric"
            min={1}
            max={1440}
            defaultValue={command.timers[timer] ?? ""}
          />
        ))}
      </div>
    </FormDialog>
  );
}

export function Terminate({ command, onClose }: { command: Command } & Closable) {
  const [{ submit }, may] = [useAct(), useMay()];
  return (
    <ReadBackDialog
      title={`Terminate ${command.name}?`}
      submit="Terminate command"
      action={{ name: "command.terminate", body: {} }}
      onDone={async (value) => value("close") && submit("Close the incident", "incident.close", {})}
      onClose={onClose}
    >
      <p>Every position ends with it, and its timers stop.</p>
      {may("incident.close") && (
        <Check name="close">Also release every unit and close the incident</Check>
      )}
    </ReadBackDialog>
  );
}
