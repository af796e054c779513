import { useState } from "react";
import type { Alarm, Mayday } from "../api/types";
import { NATURES, OUTCOMES } from "../api/words";
import { useCrew } from "../incident/accountability/crews";
import { MemberToggles } from "../incident/accountability/fields";
import { useFitForRescue } from "../incident/accountability/relief";
import { useAct } from "../incident/acting";
import { useEdit } from "../incident/editing";
import { useOrganization } from "../incident/organization/context";
import { callSignsById } from "../incident/organization/tree";
import { useTable } from "../sync/hooks";
import { type Closable, FormDialog } from "../ui/Dialog";
import { invalid } from "../ui/Form";
import { Chips, Select, TextField, Toggles } from "../ui/fields";
import { whoOf } from "./facts";
import { titleOf } from "./open";

type Props = { mayday: Mayday } & Closable;

export function DescribeMayday({ mayday, onClose }: Props) {
  const [{ units }, passports] = [useOrganization(), useTable("passport")];
  const [{ submit }, edit] = [useAct(), useEdit(mayday)];
  const [unit, setUnit] = useState(mayday.unit ?? "");
  const [members, setMembers] = useState(mayday.members);
  const [nature, setNature] = useState(mayday.nature ? [mayday.nature] : []);
  const crew = useCrew({ id: unit });
  const isInside = ({ id }: { id: string }) => passports.get(id)?.inside;
  const inside = units.filter(isInside).map(({ id, call_sign }) => [id, `${call_sign} (inside)`]);

  function save(value: (name: string) => string) {
    const values = {
      unit: unit || null,
      members,
      nature: nature[0] ?? ("" as const),
      who: value("who"),
      position: value("position"),
      needs: value("needs"),
      air: value("air") ? Number(value("air")) : mayday.air,
    };
    return edit(values, ({ air, ...body }) =>
      submit("Details of the Mayday", "mayday.describe", {
        id: mayday.id,
        ...body,
        air: air ?? undefined,
      }),
    );
  }

  return (
    <FormDialog title="Details of the Mayday" submit="Save" onSubmit={save} onClose={onClose}>
      <div className="fields">
        <Select
          label="Unit"
          name="unit"
          options={{
            "":
              mayday.unit || !mayday.call_sign
                ? "Not known"
                : `${mayday.call_sign}, not on the board`,
            ...Object.fromEntries(inside),
            ...callSignsById(units.filter((each) => !isInside(each))),
          }}
          value={unit}
          onChange={(chosen) => {
            setUnit(chosen);
            setMembers([]);
          }}
        />
        <TextField label="Name, as heard" name="who" defaultValue={mayday.who} maxLength={200} />
      </div>
      {crew.length > 0 && (
        <MemberToggles
          label="Who is in trouble (everyone inside, until you choose)"
          crew={crew.map((each) => ({ ...each, lost: false }))}
          value={members}
          onChange={setMembers}
        />
      )}
      <Toggles
        single
        label="What has happened"
        options={NATURES}
        value={nature}
        onChange={setNature}
      />
      <div className="fields">
        <TextField
          label="Position"
          name="position"
          defaultValue={mayday.position}
          maxLength={200}
        />
        <TextField
          label="Air, per cent"
          name="air"
          type="number"
          inputMode="numeric"
          min={0}
          max={100}
          defaultValue={mayday.air ?? ""}
        />
      </div>
      <TextField label="Needs" name="needs" defaultValue={mayday.needs} maxLength={500} />
    </FormDialog>
  );
}

export function SendRescue({ mayday, onClose }: Props) {
  const crews = useFitForRescue().filter(({ id }) => id !== mayday.unit);
  const [[unit, setUnit], { submit }] = [useState<string>(), useAct()];

  const passports = useTable("passport");
  const offered = crews.map(({ id, call_sign }) => [
    id,
    passports.get(id)?.rit === "ready" ? `${call_sign} (RIT)` : call_sign,
  ]);

  function send() {
    if (!unit) throw invalid("unit", "No crew on scene is outside. Call for another.");
    return submit("Send a crew to the rescue", "mayday.send_rit", { id: mayday.id, unit });
  }

  return (
    <FormDialog
      title="Send a crew to the rescue"
      submit="Send it in"
      onSubmit={send}
      onClose={onClose}
    >
      <Chips
        label="Crew"
        name="unit"
        options={Object.fromEntries(offered)}
        value={unit}
        onChange={setUnit}
        hint="It joins the Rescue element, and counts as inside from now."
      />
    </FormDialog>
  );
}

export function MergeMayday({ mayday, others, onClose }: Props & { others: Alarm[] }) {
  const [maydays, { submit }] = [useTable("mayday"), useAct()];
  const [into, setInto] = useState<string>();
  const worded = (alarm: Alarm) => {
    const other = maydays.get(alarm.id);
    return [titleOf(alarm), other && whoOf(other)].filter(Boolean).join(" · ");
  };
  return (
    <FormDialog
      title="Merge a duplicate call"
      submit="Merge"
      onSubmit={(value) =>
        submit("Merge two Maydays", "mayday.merge", { id: mayday.id, into: value("into") })
      }
      onClose={onClose}
    >
      <Chips
        label="This is the same call as"
        name="into"
        options={Object.fromEntries(others.map((alarm) => [alarm.id, worded(alarm)]))}
        value={into}
        onChange={setInto}
        hint="That one stays open, with the details of both and the earlier clock."
      />
    </FormDialog>
  );
}

export function EndMayday({ mayday, alarm, onClose }: Props & { alarm: Alarm }) {
  const [[outcome, setOutcome], { submit }] = [useState<keyof typeof OUTCOMES>(), useAct()];
  const title = `End ${titleOf(alarm)}`;
  return (
    <FormDialog
      title={`${title}?`}
      submit="End the Mayday"
      onSubmit={async () => outcome && submit(title, "mayday.end", { id: mayday.id, outcome })}
      onClose={onClose}
    >
      <p className="prose">
        {whoOf(mayday) && <strong>{whoOf(mayday)}. </strong>}
        It ends on every screen. Whoever is inside stays inside until their exit is recorded, and
        the PAR stays open until it is answered.
      </p>
      <Chips
        label="Outcome"
        name="outcome"
        options={OUTCOMES}
        value={outcome}
        onChange={setOutcome}
      />
    </FormDialog>
  );
}
