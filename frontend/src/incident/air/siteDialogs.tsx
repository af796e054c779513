import { useState } from "react";
import type { Feature } from "../../api/types";
import { useTable } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { TextField } from "../../ui/fields";
import { useAct } from "../acting";
import { useEdit } from "../editing";
import { siteName } from "./picture";
import { numberFrom } from "./words";

type Props = { site: Feature } & Closable;
type Value = (name: string) => string;

const BLANK = { manager: "", frequency: "", surface: "", wind: "", hazards: "" };

export function DescribeSite({ site, onClose }: Props) {
  const known = useTable("landing_site").get(site.id);
  const [facts] = useState(known ?? { ...BLANK, approach: null, elevation: null });
  const [edit, { submit }, name] = [
    useEdit<Omit<typeof facts, "id">>(facts),
    useAct(),
    siteName(site),
  ];
  const text = (field: keyof typeof BLANK) => ({ name: field, defaultValue: facts[field] });

  function save(value: Value) {
    const values = {
      ...Object.fromEntries(Object.keys(BLANK).map((field) => [field, value(field)])),
      approach: numberFrom(value("approach")),
      elevation: numberFrom(value("elevation")),
    };
    return edit(values, (body) =>
      submit(`Describe ${name}`, "landing_site.describe", { id: site.id, ...body }),
    );
  }

  return (
    <FormDialog title={`${name}: details`} submit="Save" onSubmit={save} onClose={onClose}>
      <div className="fields">
        <TextField label="Manager" maxLength={150} {...text("manager")} autoFocus />
        <TextField label="Frequency" maxLength={60} {...text("frequency")} />
        <TextField label="Surface" maxLength={200} {...text("surface")} />
        <TextField
          label="Elevation (ft MSL)"
          name="elevation"
          type="number"
          min={-1500}
          max={30_000}
          defaultValue={facts.elevation ?? ""}
        />
        <TextField
          label="Approach heading"
          name="approach"
          type="number"
          inputMode="numeric"
          min={1}
          max={360}
          hint="Magnetic, as flown in. North is 360."
          defaultValue={facts.approach ?? ""}
        />
        <TextField label="Wind" maxLength={80} hint="Such as west, 10 knots." {...text("wind")} />
      </div>
      <TextField
        label="Hazards"
        maxLength={500}
        hint="Those on the map are added to the briefing for you."
        {...text("hazards")}
      />
    </FormDialog>
  );
}

export function CloseSite({ site, onClose }: Props) {
  const [{ submit }, title] = [useAct(), `Close ${siteName(site)}`];
  const close = (value: Value) =>
    submit(title, "landing_site.close", { id: site.id, reason: value("reason") });
  return (
    <FormDialog title={title} submit={title} onSubmit={close} onClose={onClose}>
      <TextField label="Reason (optional)" name="reason" maxLength={200} autoFocus />
    </FormDialog>
  );
}
