import { Plus, X } from "lucide-react";
import { useState } from "react";
import type { RecordOf, Unit } from "../../api/types";
import { UNIT_KINDS } from "../../api/words";
import { useAct } from "../../incident/acting";
import { covers } from "../../incident/area/membership";
import { useOpen } from "../../incident/dialogs";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Chips, Select, TextField } from "../../ui/fields";
import { MoveUnit } from "../MoveUnit";
import { useHolders, useIsStaff } from "../picture";
import { useWorked } from "../worked";

export function CriticalResources() {
  const [marks, staff, open] = [useRecords("critical_resource"), useIsStaff(), useOpen()];
  return (
    <>
      <header className="side-heading row">
        <h2 className="grow">Critical resources</h2>
        {staff && (
          <Button icon={Plus} onPress={() => open(MarkCritical, {})}>
            Mark critical
          </Button>
        )}
      </header>
      {!marks.length && (
        <p className="soft">
          Mark what is scarce, and only the area command may allocate, move or release it.
        </p>
      )}
      {marks.map((mark) => (
        <Critical key={mark.id} mark={mark} />
      ))}
    </>
  );
}

function Critical({ mark }: { mark: RecordOf<"critical_resource"> }) {
  const [staff, open, { act }, requests] = [
    useIsStaff(),
    useOpen(),
    useAct(),
    useRecords("request"),
  ];
  const rows = useHolders()
    .map(({ id, name, rank, units }) => ({
      id,
      name: rank ? `${rank}. ${name}` : name,
      units: units.filter((each) => covers(mark, each)),
      wanted: requests
        .filter(
          (each) =>
            each.status === "waiting" && each.origin === id && !mark.unit && covers(mark, each),
        )
        .reduce((sum, { outstanding }) => sum + outstanding, 0),
    }))
    .filter(({ units, wanted }) => units.length || wanted);
  return (
    <section className="card" aria-label={mark.name}>
      <header className="card-row tight row">
        <h3 className="grow prose">
          {mark.name}: {rows.flatMap(({ units }) => units).length}
        </h3>
        {staff && (
          <Button
            tone="quiet"
            icon={X}
            aria-label={`${mark.name}: no longer critical`}
            onPress={() => act(`Unmark ${mark.name}`, "area.unmark_critical", { id: mark.id })}
          />
        )}
      </header>
      {rows.map(({ id, name, units, wanted }) => (
        <div key={id} className="card-row tight row wrap">
          <span className="grow prose">{name}</span>
          {wanted > 0 && <span className="tag caution">Wants {wanted}</span>}
          {units.map((unit) =>
            staff ? (
              <Button
                key={unit.id}
                aria-label={`Move ${unit.call_sign}`}
                onPress={() => open(MoveUnit, { unit: unit.id })}
              >
                {unit.call_sign}
                {unit.status === "en_route" && <span className="soft">en route</span>}
              </Button>
            ) : (
              <span key={unit.id} className="tag scarce">
                {unit.call_sign}
              </span>
            ),
          )}
        </div>
      ))}
    </section>
  );
}

function MarkCritical({ onClose }: Closable) {
  const [[kind, setKind], [unit, setUnit], { submit }] = [
    useState<Unit["kind"]>(),
    useState(""),
    useAct(),
  ];
  const { stations = [] } = useWorked();
  const known = [
    ...useHolders().flatMap(({ units }) => units),
    ...stations.flatMap(({ home }) => home),
  ];
  const ofItsKind = known.filter((each) => each.kind === kind);

  async function mark(value: (name: string) => string) {
    if (!kind) throw invalid("kind", "Choose one.");
    await submit(
      "Mark as critical",
      "area.mark_critical",
      unit ? { unit } : { kind, type: value("type") },
    );
  }

  return (
    <FormDialog title="Mark as critical" submit="Mark it" onSubmit={mark} onClose={onClose}>
      <Chips
        label="Kind"
        name="kind"
        options={UNIT_KINDS}
        value={kind}
        onChange={(next) => {
          setKind(next);
          setUnit("");
        }}
      />
      <div className="fields">
        <Select
          label="Which"
          name="unit"
          options={{
            "": "Every one",
            ...Object.fromEntries(ofItsKind.map(({ id, call_sign }) => [id, `Only ${call_sign}`])),
          }}
          value={unit}
          onChange={setUnit}
        />
        {!unit && <TextField label="Only of type (optional)" name="type" maxLength={20} />}
      </div>
    </FormDialog>
  );
}
