import { useState } from "react";
import { v4 as uuid } from "uuid";
import type { Feature } from "../../api/types";
import { PlaceField, placeFrom } from "../../map/PlaceField";
import { useSite, useSync } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { useDue } from "../../ui/DueField";
import { Chips, Select, TextField } from "../../ui/fields";
import { useAct } from "../acting";
import { useEdit } from "../editing";
import { DATUMS, type Restriction } from "./words";

type Value = (name: string) => string;
const STATUSES = { requested: "Requested", in_effect: "Issued" };

interface Props extends Closable {
  /** To change. */
  restriction?: Restriction;
  /** Of a new one, which is otherwise a circle. */
  outline?: Feature;
}

/** A number of feet, and what they are measured from. */
function useHeight(
  name: "floor" | "ceiling",
  label: string,
  feet: number,
  from: keyof typeof DATUMS,
) {
  const [datum, setDatum] = useState(from);
  const field = (
    <div className="fields">
      <TextField
        label={label}
        name={name}
        type="number"
        inputMode="numeric"
        min={name === "floor" ? 0 : 1}
        max={60_000}
        defaultValue={feet}
        required
      />
      <Select
        label={name === "floor" ? "Floor is above" : "Ceiling is above"}
        name={`${name}_datum`}
        options={DATUMS}
        value={datum}
        onChange={setDatum}
      />
    </div>
  );
  return { field, datum };
}

export function RestrictionDialog({ restriction: was, outline, onClose }: Props) {
  const [[id], { location, id: operation }, { submit }] = [
    useState(() => uuid()),
    useSite(),
    useAct(),
  ];
  const [status, setStatus] = useState<keyof typeof STATUSES>(
    was?.status === "in_effect" ? "in_effect" : "requested",
  );
  const ceiling = useHeight(
    "ceiling",
    "Ceiling (ft)",
    was?.ceiling ?? 2000,
    was?.ceiling_datum ?? "agl",
  );
  const floor = useHeight(
    "floor",
    "Floor (ft, 0 is the surface)",
    was?.floor ?? 0,
    was?.floor_datum ?? "agl",
  );
  const starts = useDue("From (now if blank)", "starts_at", was?.starts_at);
  const ends = useDue("Until (further notice if blank)", "ends_at", was?.ends_at);
  const edit = useEdit<Partial<Restriction>>(was ?? {});
  const { clock } = useSync();
  const isCircle = was ? !!was.centre : !outline;

  async function save(value: Value) {
    const circle = isCircle && {
      centre: await placeFrom(value, location),
      radius: Number(value("radius")),
    };
    const values = {
      ...circle,
      status,
      notam: value("notam"),
      contact: value("contact"),
      floor: Number(value("floor")),
      floor_datum: floor.datum,
      ceiling: Number(value("ceiling")),
      ceiling_datum: ceiling.datum,
      starts_at: starts.read() ?? clock.timestamp(),
      ends_at: ends.read() ?? null,
    };
    if (was)
      return edit(values, (body) =>
        submit(`Change ${was.title}`, "restriction.amend", { id: was.id, ...body }),
      );
    const body = { id, feature: outline?.id, ...values };
    return submit("Record a flight restriction", "restriction.record", body);
  }

  return (
    <FormDialog
      title={was ? `Change ${was.title}` : "Record a flight restriction"}
      submit={was ? "Save" : "Record it"}
      wide
      lengthy
      onSubmit={save}
      onClose={onClose}
    >
      <div className="columns">
        <div className="stack">
          <div className="fields">
            <Chips
              label="Status"
              name="status"
              options={STATUSES}
              value={status}
              onChange={setStatus}
            />
            <NotamField restriction={was} />
          </div>
          {isCircle && (
            <>
              <PlaceField initial={was?.centre ?? location} near={location} operation={operation} />
              <TextField
                label="Radius (nautical miles)"
                name="radius"
                type="number"
                inputMode="decimal"
                min={0.1}
                max={100}
                step="any"
                defaultValue={was?.radius ?? 3}
                required
              />
            </>
          )}
          <TextField
            label="Contact and frequency (optional)"
            name="contact"
            maxLength={200}
            defaultValue={was?.contact}
          />
        </div>
        <div className="stack">
          {ceiling.field}
          {floor.field}
          {starts.field}
          {ends.field}
        </div>
      </div>
    </FormDialog>
  );
}

function NotamField({ restriction }: { restriction?: Restriction }) {
  return (
    <TextField
      label="NOTAM number (optional)"
      name="notam"
      maxLength={20}
      defaultValue={restriction?.notam}
    />
  );
}

export function MarkInEffect({ restriction, onClose }: { restriction: Restriction } & Closable) {
  const [{ id, title }, { submit }] = [restriction, useAct()];
  const record = (value: Value) =>
    submit(`${title} issued`, "restriction.amend", {
      id,
      status: "in_effect",
      notam: value("notam"),
    });
  return (
    <FormDialog
      title={`${title} has been issued`}
      submit="Record it"
      onSubmit={record}
      onClose={onClose}
    >
      <NotamField restriction={restriction} />
      <p className="soft">If what was issued differs from the request, change it to match.</p>
    </FormDialog>
  );
}
