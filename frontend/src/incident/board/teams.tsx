import { useState } from "react";
import type { Unit } from "../../api/types";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Chips, Select, TextField, Toggles } from "../../ui/fields";
import { useCrew } from "../accountability/crews";
import { MemberToggles } from "../accountability/fields";
import { useAct } from "../acting";
import { useOrganization } from "../organization/context";
import { callSignsById } from "../organization/tree";
import { LaneSelect } from "./UnitFields";

export function FormTeam({ unit, onClose }: { unit: Unit } & Closable) {
  const [{ units, directs }, { submit }] = [useOrganization(), useAct()];
  const [kind, setKind] = useState<"strike_team" | "task_force">("strike_team");
  const [members, setMembers] = useState([unit.id]);
  const [leader, setLeader] = useState(unit.id);
  const here = units.filter((each) => each.status !== "released" && directs(each));
  const free = here.filter((each) => !each.element || each.element === unit.element);
  const leaders = here.filter(
    (each) => each.kind === "chief" || each.id === leader || members.includes(each.id),
  );

  function form(value: (name: string) => string) {
    if (members.length < 2) throw invalid("units", "Choose at least two units.");
    return submit("Form a team", "team.form", {
      kind,
      units: members,
      leader,
      name: value("name") || undefined,
    });
  }

  return (
    <FormDialog title="Form a team" submit="Form team" onSubmit={form} onClose={onClose}>
      <Chips
        label="Kind"
        name="kind"
        options={{ strike_team: "Strike team", task_force: "Task force" }}
        value={kind}
        onChange={setKind}
        hint={kind === "strike_team" ? "Units of one kind and type." : "Any mix of units."}
      />
      <Toggles
        label="Units, from its lane or with no place yet"
        options={callSignsById(free)}
        value={members}
        onChange={setMembers}
      />
      <div className="fields">
        <Select
          label="Leader"
          name="leader"
          options={callSignsById(leaders)}
          value={leader}
          onChange={setLeader}
        />
        <TextField label="Name (optional)" name="name" maxLength={200} />
      </div>
    </FormDialog>
  );
}

export function SplitUnit({ unit, onClose }: { unit: Unit } & Closable) {
  const [element, setElement] = useState(unit.element ?? "");
  const { submit } = useAct();
  const title = `Split ${unit.call_sign}`;
  const [crew, [members, setMembers]] = [useCrew(unit), useState<string[]>([])];
  // Who goes matters once they can be told apart.
  const known = crew.some(({ name, point }) => name || point !== crew[0]?.point);

  function split(value: (name: string) => string) {
    if (known && !members.length) throw invalid("members", "Choose who goes.");
    return submit(title, "unit.split", {
      id: unit.id,
      ...(known ? { members } : { personnel: Number(value("personnel")) }),
      element: element || null,
      task: value("task"),
    });
  }

  return (
    <FormDialog title={title} submit="Split" onSubmit={split} onClose={onClose}>
      <p className="soft">The new part has a card of its own until it rejoins.</p>
      {known && (
        <MemberToggles label="Who goes" crew={crew} value={members} onChange={setMembers} />
      )}
      <div className="fields">
        {!known && (
          <TextField
            label="People who go"
            name="personnel"
            type="number"
            inputMode="numeric"
            min={1}
            defaultValue={2}
            required
          />
        )}
        <LaneSelect value={element} onChange={setElement} />
      </div>
      <TextField label="Their task (optional)" name="task" maxLength={200} />
    </FormDialog>
  );
}
