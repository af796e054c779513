import { useState } from "react";
import type { Unit } from "../../api/types";
import { UNIT_KINDS } from "../../api/words";
import { useIncident, useOperation } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { Chips, Select, TextField } from "../../ui/fields";
import { Loading } from "../../ui/Status";
import { useAct } from "../acting";
import { phrasesFor } from "../command/phrases";
import { useEdit } from "../editing";
import { useOpenOperations } from "../elsewhere";
import { readUnit, UnitFields } from "./UnitFields";

export function SetTask({ unit, onClose }: { unit: Unit } & Closable) {
  const [{ act, submit }, { type }] = [useAct(), useIncident()];
  const body = (task: string) => ({ id: unit.id, task });
  return (
    <FormDialog
      title={`Task for ${unit.call_sign}`}
      submit="Set task"
      onSubmit={(value) =>
        submit(`${unit.call_sign}: ${value("task")}`, "unit.set_task", body(value("task")))
      }
      onClose={onClose}
    >
      <div className="chips">
        {phrasesFor(type).tasks.map((task) => (
          <Button
            key={task}
            onPress={() => {
              act(`${unit.call_sign}: ${task}`, "unit.set_task", body(task));
              onClose();
            }}
          >
            {task}
          </Button>
        ))}
      </div>
      <TextField
        label="Another task"
        name="task"
        defaultValue={unit.task}
        maxLength={200}
        hint="Leave it blank when the task is done."
      />
    </FormDialog>
  );
}

export function EditUnit({ unit, onClose }: { unit: Unit } & Closable) {
  const [kind, setKind] = useState(unit.kind);
  const edit = useEdit(unit);
  const { submit } = useAct();

  function save(value: (name: string) => string) {
    const values = {
      ...readUnit(value),
      kind,
      type: value("type"),
      due: Number(value("due")) || null,
    };
    return edit(values, (body) =>
      submit(`Edit ${values.call_sign}`, "unit.edit", { id: unit.id, ...body }),
    );
  }

  return (
    <FormDialog title={`Edit ${unit.call_sign}`} submit="Save" onSubmit={save} onClose={onClose}>
      <UnitFields unit={unit} />
      <div className="fields">
        <Select label="Kind" name="kind" options={UNIT_KINDS} value={kind} onChange={setKind} />
        <TextField label="Type" name="type" defaultValue={unit.type} maxLength={20} />
        <TextField
          label="Due order"
          name="due"
          type="number"
          inputMode="numeric"
          min={1}
          max={999}
          defaultValue={unit.due ?? ""}
        />
      </div>
    </FormDialog>
  );
}

export function MoveUnit({ unit, onClose }: { unit: Unit } & Closable) {
  const here = useOperation().id;
  const { operations, unreachable } = useOpenOperations();
  const others = operations?.filter(({ id }) => id !== here);
  const [to, setTo] = useState<string>();
  const { submit } = useAct();
  const title = `Move ${unit.call_sign} to another incident`;

  if (!others?.length) {
    return (
      <Dialog title={title} onClose={onClose}>
        {others ? (
          <p>Your agency is part of no other open incident.</p>
        ) : (
          <Loading unreachable={unreachable} />
        )}
      </Dialog>
    );
  }
  return (
    <FormDialog
      title={title}
      submit="Move"
      onSubmit={(value) => submit(title, "unit.move", { id: unit.id, to: value("to") })}
      onClose={onClose}
    >
      <Chips
        label="Incident"
        name="to"
        options={Object.fromEntries(others.map(({ id, name }) => [id, name]))}
        value={to}
        onChange={setTo}
        hint="It is released here and checked in there, in one step."
      />
    </FormDialog>
  );
}
