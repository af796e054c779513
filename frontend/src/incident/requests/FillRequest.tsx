import { useState } from "react";
import type { Unit } from "../../api/types";
import { count, naturally } from "../../api/words";
import { useOperation, useRecords, useSync } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { TextField, Toggles } from "../../ui/fields";
import { useAct, useStanding } from "../acting";
import { useRoster } from "../board/callable";
import { useOrganization } from "../organization/context";
import { Outstanding } from "./answers";
import { useRequestRights } from "./rights";
import { type ResourceRequest, titleOf } from "./words";

const MINUTES = { 10: "10 min", 20: "20 min", 30: "30 min", 60: "1 h", 180: "3 h" };
const MOST_OFFERED = 24;

type Offered = Pick<Unit, "id" | "agency" | "call_sign" | "type"> & { home?: string };

export function FillRequest({ request, onClose }: { request: ResourceRequest } & Closable) {
  const [{ submit }, sync, heard] = [useAct(), useSync(), useRequestRights().relays(request)];
  const [sources, own] = [useSources(request), useStanding()?.agency];
  const [chosen, setChosen] = useState<string[]>([]);
  const [due, setDue] = useState<string[]>([]);
  const [title, ofSupplies] = [`Fill ${titleOf(request)}`, request.kind === "other"];

  function unitsIn(value: (name: string) => string) {
    const tapped = sources.flatMap(({ units }) => units).filter(({ id }) => chosen.includes(id));
    const typed = value("units")
      .split(",")
      .map((each) => each.trim());
    const units = [
      ...tapped.map(({ call_sign, agency, home }) => ({ call_sign, agency, home })),
      ...typed.filter(Boolean).map((call_sign) => ({ call_sign, home: value("home") })),
    ];
    if (!units.length) throw invalid("units", "Name the units that are being sent.");
    return units;
  }

  async function fill(value: (name: string) => string) {
    const [minutes] = due.map(Number);
    return submit(title, "request.fill", {
      id: request.id,
      ...(ofSupplies ? { supplies: Number(value("supplies")) } : { units: unitsIn(value) }),
      eta: minutes ? new Date(sync.clock.now() + minutes * 60_000).toISOString() : undefined,
      order_number: value("order_number") || undefined,
      heard,
    });
  }

  function wordsFor({ call_sign, agency, type }: Offered): string {
    const notes = [type && `type ${type}`, agency !== own && agency].filter(Boolean);
    return [call_sign, ...notes].join(", ");
  }

  const short = request.outstanding - chosen.length;
  const tally = chosen.length > 0 && short !== 0 && (
    <p className="grow soft">
      {short > 0 ? `${short} more will still be wanted` : `${count(-short, "unit")} too many`}
    </p>
  );
  return (
    <FormDialog title={title} submit="Send" footer={tally} onSubmit={fill} onClose={onClose}>
      <Outstanding request={request} relayed={heard} />
      {ofSupplies ? (
        <TextField
          label="How many are being sent"
          name="supplies"
          type="number"
          inputMode="numeric"
          min={1}
          max={request.outstanding}
          defaultValue={request.outstanding}
          required
        />
      ) : (
        <>
          {sources.map(({ label, units }) => (
            <Toggles
              key={label}
              label={label}
              options={Object.fromEntries(units.map((unit) => [unit.id, wordsFor(unit)]))}
              value={chosen}
              onChange={setChosen}
            />
          ))}
          <div className="fields">
            <TextField
              label={sources.length ? "Other call signs" : "Call signs"}
              name="units"
              placeholder="E21, E22"
              autoCapitalize="characters"
            />
            <TextField label="Department, if mutual aid" name="home" maxLength={60} />
          </div>
        </>
      )}
      <Toggles label="Due in (optional)" options={MINUTES} value={due} onChange={setDue} single />
      <TextField label="Order number (optional)" name="order_number" maxLength={60} />
    </FormDialog>
  );
}

/** The free units of the right kind, with those of the right type first. */
function useSources(request: ResourceRequest): { label: string; units: Offered[] }[] {
  const [here, { units, commands }, roster] = [useOperation(), useOrganization(), useRoster(true)];
  const underAnArea = useRecords("oversight").some(({ kind }) => kind === "area_command");
  const free = underAnArea && request.holder === "command" ? [] : (roster?.units ?? []);
  const suits = ({ kind, agency }: Pick<Unit, "kind" | "agency">) =>
    kind === request.kind && agency === (request.supplier ?? agency) && commands(agency);
  // What Command itself asked for cannot be met from what it already has.
  const movable = request.origin !== here.id || !!request.element;
  const spare = units.filter(
    ({ status, part_of, element }) =>
      movable && status === "available" && !part_of && !(element && element === request.element),
  );
  const odd = ({ type }: Offered) => Number(!!request.type && type !== request.type);
  const ordered = (some: Offered[]) =>
    some
      .toSorted((a, b) => odd(a) - odd(b) || naturally(a.call_sign, b.call_sign))
      .slice(0, MOST_OFFERED);
  return [
    {
      label: here.kind === "incident" ? "Available on scene" : "At the base",
      units: ordered(spare.filter(suits)),
    },
    {
      label: "In quarters",
      units: ordered(free.filter((each) => !each.committed && suits(each))),
    },
  ].filter((source) => source.units.length);
}
