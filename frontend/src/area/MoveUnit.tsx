import { useState } from "react";
import type { Unit } from "../api/types";
import { naturally, ordinal } from "../api/words";
import { covers } from "../incident/area/membership";
import { ReadBackDialog } from "../incident/command/ReadBack";
import { useRecords } from "../sync/hooks";
import type { Closable } from "../ui/Dialog";
import { Chips, Select, TextField } from "../ui/fields";
import { all, useOverseen } from "./overseen";
import { isCommitted, kindOf, type Request, usePlaces } from "./picture";
import { stationName, useWorked } from "./worked";

const [BASE, MOST_SHOWN] = ["base", 40];

interface Candidate extends Pick<Unit, "id" | "call_sign" | "kind" | "type"> {
  at: string | null;
  where: string;
}

interface Props extends Closable {
  unit?: string;
  to?: string;
  request?: Request;
}

/** The base first, then quarters, then the incidents from the lowest rank up. */
function useCandidates(): Candidate[] {
  const [base, places, overseen, { stations = [] }] = [
    useRecords("unit"),
    usePlaces(),
    useOverseen(),
    useWorked(),
  ];
  const from = (units: Omit<Candidate, "at" | "where">[], at: string | null, where: string) =>
    units
      .map((unit) => ({ ...unit, at, where }))
      .sort((a, b) => naturally(a.call_sign, b.call_sign));
  return [
    ...from(base.filter(isCommitted), null, "at the base"),
    ...stations.flatMap((station) =>
      from(station.home, null, `in quarters, ${stationName(station)}`),
    ),
    ...[...places]
      .reverse()
      .flatMap(({ id, name, rank }) =>
        from(
          all(overseen.get(id), "unit").filter(isCommitted),
          id,
          `at ${name} (${ordinal(rank)})`,
        ),
      ),
  ];
}

/** Any allocation by hand. It is read back first, with any rule that it would break. */
export function MoveUnit({ unit: given, to: fixed, request, onClose }: Props) {
  const [candidates, places] = [useCandidates(), usePlaces()];
  // Where it was when it was chosen, so that a colleague's move meanwhile is noticed.
  const [unit, setUnit] = useState(candidates.find(({ id }) => id === given));
  const [to, setTo] = useState(fixed ?? request?.origin ?? "");
  const [[search, setSearch], [reason, setReason]] = [useState(""), useState("")];
  const wanted = search.trim().toLowerCase();
  const words = (each: Candidate) => `${each.call_sign} · ${kindOf(each)} · ${each.where}`;
  const found = candidates.filter(
    (each) =>
      each.at !== to &&
      (wanted
        ? words(each).toLowerCase().includes(wanted)
        : !request || covers({ ...request, unit: null }, each)),
  );
  const destinations = Object.fromEntries([
    ["", "Choose…"],
    ...places
      .filter(({ id }) => id !== unit?.at)
      .map(({ id, name, rank }) => [id, `${rank}. ${name}`]),
    ...(unit?.where === "at the base" ? [] : [[BASE, "The base"]]),
  ]);
  const body = {
    unit: unit?.id ?? "",
    at: unit?.at,
    to: to === BASE ? null : to,
    request: request?.id,
    reason: unit?.at ? reason : undefined,
  };
  const missing =
    (!unit && "Choose a unit.") ||
    (!to && "Choose where it goes.") ||
    (!!unit?.at && !reason.trim() && "Say why. The commander who loses it reads this.");
  const destination = places.find(({ id }) => id === to)?.name;

  return (
    <ReadBackDialog
      title={given ? `Move ${unit?.call_sign ?? "a unit"}` : `Send a unit to ${destination}`}
      submit="Send it"
      action={{ name: "area.allocate", body }}
      missing={missing}
      onClose={onClose}
    >
      {given ? (
        <>
          <p className="prose">{unit && `${kindOf(unit)}, ${unit.where}.`}</p>
          <Select label="To" name="to" options={destinations} value={to} onChange={setTo} />
        </>
      ) : (
        <>
          <TextField
            label="Find a unit"
            name="search"
            type="search"
            placeholder="Call sign, kind or place"
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
          <div className="one-a-line">
            <Chips
              label="Unit"
              name="unit"
              options={Object.fromEntries(
                found.slice(0, MOST_SHOWN).map((each) => [each.id, words(each)]),
              )}
              value={unit?.id}
              onChange={(id) => setUnit(found.find((each) => each.id === id))}
              hint={
                found.length > MOST_SHOWN
                  ? "Type to find others."
                  : !found.length && "None matches."
              }
            />
          </div>
        </>
      )}
      {unit?.at && (
        <TextField
          label="Why it is moved"
          name="why"
          maxLength={1000}
          value={reason}
          onChange={(event) => setReason(event.target.value)}
        />
      )}
    </ReadBackDialog>
  );
}
