/** What an aircraft reports, where one tap does not say enough. */
import { useState } from "react";
import { useTable } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Chips, TextField } from "../../ui/fields";
import { useAct } from "../acting";
import { useArrival, useBound, useSiteOptions } from "./boundFields";
import type { Mission } from "./words";

type Props = { mission: Mission } & Closable;
type Value = (name: string) => string;

function useFlown({ unit }: Mission) {
  const flown = useTable("unit").get(unit ?? "");
  return { name: flown?.call_sign ?? "The aircraft", canLand: flown?.kind === "helicopter" };
}

export function TakeOff({ mission, onClose }: Props) {
  const [{ name, canLand }, { submit }] = [useFlown(mission), useAct()];
  const [bound, title] = [useBound(undefined, canLand), `${name} took off`];
  const record = (value: Value) =>
    submit(title, "mission.take_off", { id: mission.id, ...bound.read(value) });
  return (
    <FormDialog title={title} submit="Record it" onSubmit={record} onClose={onClose}>
      {bound.fields}
    </FormDialog>
  );
}

export function CheckInReport({ mission, onClose }: Props) {
  const [title, arrival] = [`${useFlown(mission).name} checked in`, useArrival()];
  const { submit } = useAct();
  const record = (value: Value) =>
    submit(`${title}: ${value("report")}`, "mission.check_in", {
      id: mission.id,
      report: value("report"),
      ...arrival.read(value),
    });
  return (
    <FormDialog title={title} submit="Record it" onSubmit={record} onClose={onClose}>
      <TextField label="Position, fuel or intent" name="report" maxLength={200} autoFocus />
      {arrival.field}
    </FormDialog>
  );
}

export function LandElsewhere({ mission, onClose }: Props) {
  const [{ name, canLand }, sites, { submit }] = [useFlown(mission), useSiteOptions(), useAct()];
  const [[site, setSite], title] = [useState<string>(), `${name} landed`];
  const record = () =>
    submit(title, "mission.land", { id: mission.id, site: site && site in sites ? site : null });
  return (
    <FormDialog title={title} submit="Record it" onSubmit={record} onClose={onClose}>
      <Chips<string>
        label="Where"
        name="site"
        options={{ ...(canLand && sites), elsewhere: "Somewhere else" }}
        value={canLand ? site : "elsewhere"}
        onChange={setSite}
      />
    </FormDialog>
  );
}
