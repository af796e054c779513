import { useState } from "react";
import type { ActionBody, Feature, Point } from "../../../api/types";
import { type Closable, FormDialog } from "../../../ui/Dialog";
import { invalid } from "../../../ui/Form";
import { Chips, TextField, Toggles } from "../../../ui/fields";
import { useAct } from "../../acting";
import { usePlace } from "../../place";
import { UnitsSwitch } from "../Measuring";
import { DistanceField, metresFrom } from "./DistanceField";

const KINDS = {
  control: "Hot, warm and cold",
  release: "Isolation and downwind",
  collapse: "Collapse",
};
const ZONES = {
  control: { hot: "Hot zone", warm: "Warm zone", cold: "Cold zone" },
  release: { isolation: "Isolate", downwind: "Protect downwind" },
  collapse: { collapse: "Collapse zone" },
};
const HINTS = {
  control: "Each distance runs to the zone's outer edge. Leave out any that you do not need.",
  release:
    "Take both distances from the Emergency Response Guidebook. You may type 0.5 mi or 2 km.",
  collapse: "Usually one and a half times the building's height.",
};
const POINTS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

function Wind({ from, required }: { from?: number; required?: boolean }) {
  const [degrees, setDegrees] = useState(`${from ?? ""}`);
  const point = degrees === "" ? undefined : POINTS[(+degrees % 360) / 45];
  return (
    <>
      <Toggles<string>
        single
        label="Wind from"
        options={Object.fromEntries(POINTS.map((each) => [each, each]))}
        value={point ? [point] : []}
        onChange={([each]) => setDegrees(each ? `${45 * POINTS.indexOf(each)}` : "")}
      />
      <TextField
        label="Or in degrees, true"
        name="wind_from"
        type="number"
        inputMode="numeric"
        min={0}
        max={360}
        required={required}
        value={degrees}
        onChange={(event) => setDegrees(event.target.value)}
      />
    </>
  );
}

export function AddZones({ around, at, onClose }: { around?: Feature; at?: Point } & Closable) {
  const leaking = around?.category === "hazmat" || around?.category === "gas_leak";
  const [kind, setKind] = useState<keyof typeof KINDS>(leaking ? "release" : "control");
  const [{ submit }, { showOnMap }] = [useAct(), usePlace()];

  async function draw(value: (name: string) => string) {
    const names = Object.keys(ZONES[kind]);
    const sizes = Object.fromEntries(names.map((name) => [name, metresFrom(value, name)]));
    if (!Object.values(sizes).some(Boolean)) throw invalid(names[0] ?? "", "Give a distance.");
    const wind_from = sizes.downwind && value("wind_from") ? +value("wind_from") : undefined;
    const body: ActionBody<"zone.add"> = { around: around?.id, at, wind_from, ...sizes };
    const entry = await submit("Draw zones", "zone.add", body);
    const outermost = entry?.changes.findLast(({ type }) => type === "feature");
    if (outermost) showOnMap(outermost.id);
  }

  return (
    <FormDialog
      title={around?.label ? `Zones round ${around.label}` : "Draw zones"}
      submit="Draw"
      footer={<UnitsSwitch />}
      onSubmit={draw}
      onClose={onClose}
    >
      <Chips label="Zones" name="kind" options={KINDS} value={kind} onChange={setKind} />
      <div className="fields">
        {Object.entries(ZONES[kind]).map(([name, label]) => (
          <DistanceField key={name} label={label} name={name} />
        ))}
      </div>
      <p className="soft">{HINTS[kind]}</p>
      {kind === "release" && <Wind />}
    </FormDialog>
  );
}

export function ShiftWind({ zone, onClose }: { zone: Feature } & Closable) {
  const [{ submit }, { metres, wind_from }] = [useAct(), zone.details];
  const shift = (value: (name: string) => string) =>
    submit("Shift the wind", "zone.shift_wind", {
      id: zone.id,
      wind_from: +value("wind_from"),
      downwind: metresFrom(value, "downwind"),
    });
  return (
    <FormDialog title="Wind shift" submit="Redraw" onSubmit={shift} onClose={onClose}>
      <Wind from={wind_from} required />
      <DistanceField label="Protect downwind" name="downwind" metres={metres} required />
    </FormDialog>
  );
}
