import { Plus, X } from "lucide-react";
import { useState } from "react";
import type { RecordOf, Unit } from "../api/types";
import { count, naturally, UNIT_KINDS } from "../api/words";
import { useAct, useMay } from "../incident/acting";
import { covers } from "../incident/area/membership";
import { CallUnits } from "../incident/board/CallUnits";
import { useOpen } from "../incident/dialogs";
import { useOrganization } from "../incident/organization/context";
import { useRecords } from "../sync/hooks";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { invalid } from "../ui/Form";
import { Chips, Select, TextField } from "../ui/fields";
import { Menu, MenuItem } from "../ui/Menu";
import { MoveUnit } from "./MoveUnit";
import { all, useOverseen } from "./overseen";
import { isCommitted, kindOf, useArea, useIsStaff, usePlaces } from "./picture";
import { isEmpty, stationName, useWorked } from "./worked";

export function Resources() {
  const [marks, staff, open] = [useRecords("critical_resource"), useIsStaff(), useOpen()];
  return (
    <div className="side-body stack">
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
      <Base />
      <Stations />
    </div>
  );
}

/** The base, and then each incident in order. */
function useHolders() {
  const [base, places, overseen] = [useRecords("unit"), usePlaces(), useOverseen()];
  return [
    { id: "", name: "Base", units: base.filter(isCommitted) },
    ...places.map(({ id, name, rank }) => ({
      id,
      name: `${rank}. ${name}`,
      units: all(overseen.get(id), "unit").filter(isCommitted),
    })),
  ];
}

function Critical({ mark }: { mark: RecordOf<"critical_resource"> }) {
  const [staff, open, { act }, requests] = [
    useIsStaff(),
    useOpen(),
    useAct(),
    useRecords("request"),
  ];
  const rows = useHolders()
    .map(({ id, name, units }) => ({
      id,
      name,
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

function Base() {
  const [{ base }, staff, may, { commands }] = [
    useArea(),
    useIsStaff(),
    useMay(),
    useOrganization(),
  ];
  const [open, { act }] = [useOpen(), useAct()];
  const units = useRecords("unit")
    .filter(isCommitted)
    .sort((a, b) => naturally(a.call_sign, b.call_sign));
  const checkIn = ({ id, call_sign, agency, home }: Unit) =>
    act(`Check in ${call_sign}`, "unit.check_in", { id, call_sign, agency, home });
  return (
    <>
      <header className="side-heading row">
        <h2 className="grow prose">
          {base || "The base"}: {count(units.length, "unit")}
        </h2>
        {may("unit.dispatch") && (
          <Button icon={Plus} onPress={() => open(CallUnits, {})}>
            Call units
          </Button>
        )}
      </header>
      {units.length > 0 && (
        <ul className="card" aria-label="At the base">
          {units.map((unit) => (
            <li key={unit.id} className="card-row tight row">
              <p className="grow prose">
                <strong>{unit.call_sign}</strong>{" "}
                <span className="soft">
                  {[
                    kindOf(unit),
                    unit.home || unit.agency,
                    unit.status === "en_route" && "en route",
                  ]
                    .filter(Boolean)
                    .join(" · ")}
                </span>
              </p>
              {staff && (
                <Button
                  aria-label={`Deploy ${unit.call_sign}`}
                  onPress={() => open(MoveUnit, { unit: unit.id })}
                >
                  Deploy
                </Button>
              )}
              {commands(unit.agency) && (
                <Menu label={`More for ${unit.call_sign}`}>
                  {unit.status === "en_route" && (
                    <MenuItem onAction={() => checkIn(unit)}>Check in at the base</MenuItem>
                  )}
                  <MenuItem
                    onAction={() =>
                      act(`Release ${unit.call_sign}`, "unit.release", { id: unit.id })
                    }
                  >
                    Send home
                  </MenuItem>
                </Menu>
              )}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

function Stations() {
  const stations = [...(useWorked().stations ?? [])].sort(
    (a, b) => Number(isEmpty(b)) - Number(isEmpty(a)) || naturally(stationName(a), stationName(b)),
  );
  if (!stations.length) return null;
  return (
    <>
      <h2 className="side-heading row">Left in quarters</h2>
      <ul className="card" aria-label="Stations">
        {stations.map((station) => (
          <li key={stationName(station)} className="card-row tight row">
            <span className="station prose">{stationName(station)}</span>
            <span className="grow soft prose">
              {station.home.map(({ call_sign }) => call_sign).join(", ")}
            </span>
            {isEmpty(station) ? (
              <span className="tag caution">Empty</span>
            ) : (
              station.away > 0 && <span className="soft">{station.away} out</span>
            )}
          </li>
        ))}
      </ul>
    </>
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
