/** The dialogs for a crew's way in and out, and for what it reports from inside. */
import { useState } from "react";
import type { ActionBody, Unit } from "../../api/types";
import { useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Select, TextField, Toggles } from "../../ui/fields";
import { useAct } from "../acting";
import { useSettings } from "../doctrine";
import { useOrganization } from "../organization/context";
import { callSignsById } from "../organization/tree";
import { useCrew, usePassport } from "./crews";
import { MemberToggles, PointChips } from "./fields";

const CIRCUMSTANCES = {
  life_at_risk: "A life is at risk",
  make_up: "Make-up passport",
  no_leader: "No leader",
  no_radio: "No radio",
};

export function Enter({ unit, onClose }: { unit: Unit } & Closable) {
  const outside = useCrew(unit).filter(({ point }) => !point);
  const [members, setMembers] = useState(outside.filter(({ lost }) => !lost).map(({ id }) => id));
  const [point, setPoint] = useState(usePassport(unit)?.point ?? undefined);
  const [noted, setNoted] = useState<(keyof typeof CIRCUMSTANCES)[]>([]);
  const [partner, setPartner] = useState("");
  const [{ units }, passports, { submit }] = [useOrganization(), useTable("passport"), useAct()];
  const crewsInside = units.filter(({ id }) => id !== unit.id && passports.get(id)?.inside);
  const counted = !!unit.personnel && outside.length > 0;

  function enter(value: (name: string) => string) {
    if (counted && !members.length) throw invalid("members", "Choose who goes in.");
    return submit(`${unit.call_sign} in`, "crew.enter", {
      id: unit.id,
      ...(counted ? { members } : { count: Number(value("count")) || undefined }),
      point,
      partner: partner || undefined,
      life_at_risk: noted.includes("life_at_risk"),
      make_up: noted.includes("make_up"),
      leader: !noted.includes("no_leader"),
      radio: !noted.includes("no_radio"),
    });
  }

  const title = `${unit.call_sign} goes in`;
  return (
    <FormDialog title={title} submit="Record entry" onSubmit={enter} onClose={onClose}>
      <PointChips label="Point of entry" value={point} onChange={setPoint} />
      {counted ? (
        <MemberToggles label="Who" crew={outside} value={members} onChange={setMembers} />
      ) : (
        <TextField
          label="How many"
          name="count"
          type="number"
          inputMode="numeric"
          min={1}
          max={999}
          defaultValue={unit.personnel || ""}
          hint="Leave it blank if you do not know. The crew still counts as inside."
        />
      )}
      {crewsInside.length > 0 && (!counted || members.length === 1) && (
        <Select
          label="If alone, partnered with"
          name="partner"
          options={{ "": "Nobody", ...callSignsById(crewsInside) }}
          value={partner}
          onChange={setPartner}
        />
      )}
      <Toggles label="If it applies" options={CIRCUMSTANCES} value={noted} onChange={setNoted} />
    </FormDialog>
  );
}

/** Nobody is chosen to begin with while a Mayday is open, so that each is looked for. */
export function Exit({ unit, onClose }: { unit: Unit } & Closable) {
  const inside = useCrew(unit).filter(({ point }) => point);
  const [members, setMembers] = useState(inside.filter(({ lost }) => !lost).map(({ id }) => id));
  const [held, { submit }] = [usePassport(unit)?.point ?? undefined, useAct()];
  const [point, setPoint] = useState<string>();

  function exit() {
    if (!members.length) throw invalid("members", "Choose who has come out.");
    return submit(`${unit.call_sign} out`, "crew.exit", { id: unit.id, members, point });
  }

  const title = `${unit.call_sign} comes out`;
  return (
    <FormDialog title={title} submit="Record exit" onSubmit={exit} onClose={onClose}>
      <MemberToggles label="Who is out" crew={inside} value={members} onChange={setMembers} />
      <PointChips label="Came out at" value={point ?? held} onChange={setPoint} />
    </FormDialog>
  );
}

export function CrewReport({ unit, onClose }: { unit: Unit } & Closable) {
  const [{ act, submit }, low] = [useAct(), useSettings().low_air_percent];
  const known = usePassport(unit)?.position ?? "";
  const [position, setPosition] = useState<string>();
  const words = `${unit.call_sign}'s report`;
  const body = (told: Omit<ActionBody<"crew.report">, "id">) => ({
    id: unit.id,
    position,
    ...told,
  });

  function atOnce(told: Parameters<typeof body>[0]) {
    act(words, "crew.report", body(told));
    onClose();
  }

  function report(value: (name: string) => string) {
    if (!value("air") && position === undefined) throw invalid("air", "Give its air or position.");
    return submit(words, "crew.report", body(value("air") ? { air: Number(value("air")) } : {}));
  }

  const title = `Air and position of ${unit.call_sign}`;
  return (
    <FormDialog title={title} submit="Record" onSubmit={report} onClose={onClose}>
      <TextField
        label="Position"
        name="position"
        placeholder="Second floor, side C"
        maxLength={200}
        value={position ?? known}
        onChange={(event) => setPosition(event.target.value)}
        hint="This is where a search starts if there is a Mayday."
      />
      <fieldset className="field">
        <legend>Lowest cylinder</legend>
        <div className="chips">
          {[100, 75, 50, 25].map((air) => (
            <Button key={air} onPress={() => atOnce({ air })}>
              {air}%
            </Button>
          ))}
          <Button tone="danger" onPress={() => atOnce({ low_air: true })}>
            Low air
          </Button>
        </div>
      </fieldset>
      <TextField
        label="Or exactly, per cent"
        name="air"
        type="number"
        inputMode="numeric"
        min={0}
        max={100}
        hint={`${low}% or less counts as low.`}
      />
    </FormDialog>
  );
}
