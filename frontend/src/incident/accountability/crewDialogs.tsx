/** The dialogs about who is in a crew. */
import { Plus, Undo2, X } from "lucide-react";
import { useState } from "react";
import { v4 as uuid } from "uuid";
import { useRaise } from "../../alarms/raising";
import type { Unit } from "../../api/types";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Select, TextField } from "../../ui/fields";
import { useAct } from "../acting";
import { useOrganization } from "../organization/context";
import { callSignsById, isOnScene } from "../organization/tree";
import { nameOf, useCrew } from "./crews";
import { MemberToggles } from "./fields";

export function ChangeCrew({ unit, onClose }: { unit: Unit } & Closable) {
  const [crew, { submit }] = [useCrew(unit), useAct()];
  const [names, setNames] = useState<Record<string, string>>({});
  const [leave, setLeave] = useState<string[]>([]);
  const [joining, setJoining] = useState<string[]>(crew.length ? [] : [uuid(), uuid()]);
  const allOut = crew.length > 0 && !crew.some(({ point, lost }) => point || lost);
  const title = `Crew of ${unit.call_sign}`;
  if (unit.personnel === null && crew.some(({ point }) => point))
    return <HeadCount unit={unit} onClose={onClose} />;

  async function save() {
    const renamed = crew.filter(
      ({ id, name }) => (names[id] ?? name) !== name && !leave.includes(id),
    );
    if (!renamed.length && !leave.length && !joining.length) return;
    await submit(title, "crew.change", {
      id: unit.id,
      names: renamed.map(({ id }) => ({ id, name: names[id] ?? "" })),
      join: joining.map((key) => names[key] ?? ""),
      leave,
    });
  }

  function relieve() {
    setLeave(crew.map(({ id }) => id));
    setJoining(crew.map(() => uuid()));
  }

  const name = (key: string, label: string, known = "") => (
    <input
      className="input"
      aria-label={label}
      placeholder={label}
      autoComplete="off"
      maxLength={150}
      disabled={leave.includes(key)}
      value={names[key] ?? known}
      onChange={(event) => setNames({ ...names, [key]: event.target.value })}
    />
  );
  return (
    <FormDialog title={title} submit="Save" onSubmit={save} onClose={onClose}>
      <p className="soft">
        Leave a name blank to count the person alone. Share links see no names.
      </p>
      <ul className="stack close">
        {crew.map((member) => {
          const going = leave.includes(member.id);
          return (
            <li key={member.id} className={going ? "row struck" : "row"}>
              {name(member.id, `Member ${member.number}`, member.name)}
              {member.point || member.lost ? (
                <span className={`tag ${member.lost ? "life" : "solid"}`}>
                  {member.lost ? "MAYDAY" : "INSIDE"}
                </span>
              ) : (
                <Button
                  icon={going ? Undo2 : X}
                  aria-label={`${going ? "Keep" : "Take off"} ${nameOf(member)}`}
                  onPress={() =>
                    setLeave(going ? leave.filter((id) => id !== member.id) : [...leave, member.id])
                  }
                />
              )}
            </li>
          );
        })}
        {joining.map((key, index) => (
          <li key={key} className="row">
            {name(key, `New member ${index + 1}`)}
            <Button
              icon={X}
              aria-label={`Drop new member ${index + 1}`}
              onPress={() => setJoining(joining.filter((each) => each !== key))}
            />
          </li>
        ))}
      </ul>
      <div className="row wrap">
        <Button icon={Plus} onPress={() => setJoining([...joining, uuid()])}>
          Add a member
        </Button>
        {allOut && !leave.length && <Button onPress={relieve}>Relieve the whole crew</Button>}
      </div>
    </FormDialog>
  );
}

function HeadCount({ unit, onClose }: { unit: Unit } & Closable) {
  const { submit } = useAct();
  const title = `How many of ${unit.call_sign} are inside?`;
  const save = (value: (name: string) => string) =>
    submit(title, "unit.edit", { id: unit.id, personnel: Number(value("personnel")) });
  return (
    <FormDialog title={title} submit="Save" onSubmit={save} onClose={onClose}>
      <TextField
        label="Head count"
        name="personnel"
        type="number"
        inputMode="numeric"
        min={1}
        max={999}
        required
        autoFocus
        hint="It went in uncounted. Names can follow."
      />
    </FormDialog>
  );
}

export function MoveMembers({ unit, onClose }: { unit: Unit } & Closable) {
  const [crew, { units, accountsFor }, { submit }] = [useCrew(unit), useOrganization(), useAct()];
  const [members, setMembers] = useState<string[]>([]);
  const [to, setTo] = useState("");
  const others = units.filter(
    (each) => each.id !== unit.id && isOnScene(each) && accountsFor(each),
  );
  const title = `Move members of ${unit.call_sign}`;

  function move() {
    if (!members.length) throw invalid("members", "Choose who moves.");
    if (!to) throw invalid("to", "Choose a crew.");
    return submit(title, "crew.move", { id: unit.id, members, to });
  }

  return (
    <FormDialog title={title} submit="Move" onSubmit={move} onClose={onClose}>
      <MemberToggles label="Who" crew={crew} value={members} onChange={setMembers} />
      <Select
        label="To the crew of"
        name="to"
        options={{ "": "Choose", ...callSignsById(others) }}
        value={to}
        onChange={setTo}
        hint="Whoever is inside stays inside, with their time."
      />
    </FormDialog>
  );
}

export function ReportMissing({ unit, onClose }: { unit: Unit } & Closable) {
  const [crew, raise] = [useCrew(unit), useRaise()];
  const [members, setMembers] = useState<string[]>([]);
  return (
    <FormDialog
      title={`A member of ${unit.call_sign} is missing`}
      submit="Declare Mayday"
      danger
      onSubmit={async () =>
        raise({ name: "mayday.declare", body: { unit: unit.id, members, nature: "missing" } })
      }
      onClose={onClose}
    >
      <p>Someone who is absent is taken as lost. This sounds a Mayday on every screen.</p>
      {crew.length > 0 && (
        <MemberToggles label="Who, if you know" crew={crew} value={members} onChange={setMembers} />
      )}
    </FormDialog>
  );
}
