import { useQuery } from "@tanstack/react-query";
import { ArrowRightLeft, LogOut, Pencil, X } from "lucide-react";
import { useState } from "react";
import { api, bodyOf } from "../../api/http";
import type { Unit } from "../../api/types";
import { UNIT_KINDS } from "../../api/words";
import { useOperation } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { Chips, Select } from "../../ui/fields";
import { Loading } from "../../ui/Status";
import { clock } from "../../ui/time";
import { useAct, useMay } from "../acting";
import { useEdit } from "../editing";
import { usePlace } from "../place";
import { readUnit, UnitFields } from "./UnitFields";

/** The selected unit, and all that can be done with it besides sending it to a lane. */
export function UnitBar({ unit }: { unit: Unit }) {
  const { select } = usePlace();
  const { time_zone } = useOperation();
  const [dialog, setDialog] = useState<"edit" | "move">();
  const { act } = useAct();
  const mine = useMay()("unit.assign", unit);
  const facts = [
    unit.agency,
    unit.kind !== "other" && UNIT_KINDS[unit.kind],
    unit.personnel !== null && `crew of ${unit.personnel}`,
    `checked in ${clock(unit.checked_in_at, time_zone)}`,
  ];
  const closing = { unit, onClose: () => setDialog(undefined) };

  return (
    <section className="unit-bar" aria-label={`Unit ${unit.call_sign}`}>
      <header className="row">
        <div className="grow">
          <h2 className="prose">
            {unit.call_sign} {mine && <span className="soft">Tap a lane to send it there</span>}
          </h2>
          <p className="soft">{facts.filter(Boolean).join(" · ")}</p>
        </div>
        <Button tone="quiet" icon={X} aria-label="Deselect" onPress={() => select(undefined)} />
      </header>
      {mine && (
        <div className="row wrap">
          <Button icon={Pencil} onPress={() => setDialog("edit")}>
            Edit
          </Button>
          <Button icon={ArrowRightLeft} onPress={() => setDialog("move")}>
            Other incident
          </Button>
          <Button
            icon={LogOut}
            onPress={() => act(`Release ${unit.call_sign}`, "unit.release", { id: unit.id })}
          >
            Release
          </Button>
        </div>
      )}
      {dialog === "edit" && <EditUnit {...closing} />}
      {dialog === "move" && <MoveUnit {...closing} />}
    </section>
  );
}

function EditUnit({ unit, onClose }: { unit: Unit } & Closable) {
  const [kind, setKind] = useState(unit.kind);
  const edit = useEdit(unit);
  const { submit } = useAct();

  function save(value: (name: string) => string) {
    const values = { ...readUnit(value), kind };
    return edit(values, (body) =>
      submit(`Edit ${values.call_sign}`, "unit.edit", { id: unit.id, ...body }),
    );
  }

  return (
    <FormDialog title={`Edit ${unit.call_sign}`} submit="Save" onSubmit={save} onClose={onClose}>
      <UnitFields unit={unit} />
      <Select label="Kind" name="kind" options={UNIT_KINDS} value={kind} onChange={setKind} />
    </FormDialog>
  );
}

function MoveUnit({ unit, onClose }: { unit: Unit } & Closable) {
  const here = useOperation().id;
  const params = { query: { status: "open", limit: 200 } } as const;
  const { data, failureCount } = useQuery({
    queryKey: ["operations", "open"],
    queryFn: () => bodyOf(api.GET("/api/v1/operations/", { params })),
  });
  const others = data?.results.filter(({ id }) => id !== here);
  const [to, setTo] = useState<string>();
  const { submit } = useAct();
  const title = `Move ${unit.call_sign} to another incident`;

  if (!others?.length) {
    return (
      <Dialog title={title} onClose={onClose}>
        {others ? (
          <p>Your agency is part of no other open incident.</p>
        ) : (
          <Loading unreachable={failureCount > 1} />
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
