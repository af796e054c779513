import { Eye, EyeOff, Plus } from "lucide-react";
import { useState } from "react";
import type { RecordOf } from "../../api/types";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Chips, TextField, Toggles } from "../../ui/fields";
import { Item, Items } from "../../ui/Items";
import { Menu, MenuItem } from "../../ui/Menu";
import { Notice } from "../../ui/Status";
import { When } from "../../ui/When";
import { useAct, useMay, useStanding } from "../acting";
import { useOpen } from "../dialogs";
import { PatientCounts } from "../medical/Counts";
import { added } from "../medical/words";
import { Topic } from "../requests/Topic";
import { useNames } from "./names";
import { useClears } from "./rights";

type Casualty = RecordOf<"casualty">;

export const GROUPS: Record<Casualty["group"], string> = {
  civilian: "Civilian",
  responder: "Responder",
};
const HARMS: Record<Casualty["harm"], string> = {
  injured: "Injured",
  missing: "Missing",
  dead: "Dead",
};

const readersOf = ({ agency, name_shared_with }: Casualty) => [
  ...new Set([agency, ...name_shared_with]),
];

export function Casualties() {
  const casualties = useRecords("casualty").filter(({ tagged }) => !tagged);
  const [patients, own] = [useRecords("patient_tally"), useStanding()?.agency ?? ""];
  const [may, runs, open, { act }] = [useMay(), useClears(), useOpen(), useAct()];
  const [wanted, setWanted] = useState(false);
  const { read: shown, failure } = useNames(wanted && { of: "others" });
  const trusted = (each: Casualty) => may("casualty.edit") && readersOf(each).includes(own);

  const button = (
    <>
      {casualties.some((each) => each.named_at && trusted(each)) && (
        <Button icon={wanted ? EyeOff : Eye} onPress={() => setWanted(!wanted)}>
          {wanted ? "Hide names" : "Show names"}
        </Button>
      )}
      {may("casualty.record") && (
        <Button
          icon={Plus}
          aria-label="Record a casualty"
          onPress={() => open(RecordCasualty, {})}
        />
      )}
    </>
  );
  const toolsFor = (casualty: Casualty, title: string) =>
    !casualty.found &&
    (trusted(casualty) || runs) && (
      <>
        {!casualty.kin_told_at && (
          <Button onPress={() => open(KinTold, { casualty })}>Kin told</Button>
        )}
        <Menu label={`More for ${title}`}>
          <MenuItem onAction={() => open(RecordCasualty, { casualty })}>Correct it</MenuItem>
          {casualty.kin_told_at && (
            <MenuItem
              onAction={() => act(title, "casualty.tell_kin", { id: casualty.id, told: false })}
            >
              Kin have not been told
            </MenuItem>
          )}
          <MenuItem onAction={() => open(RemoveCasualty, { casualty })}>Not a casualty</MenuItem>
        </Menu>
      </>
    );
  return (
    <Topic title="Casualties" button={button}>
      {patients.length > 0 && (
        <p>
          <PatientCounts counts={added(patients.map(({ total }) => total))} />{" "}
          <span className="soft">are counted by the EMS branch. Record only others here.</span>
        </p>
      )}
      {failure && <Notice>{failure}</Notice>}
      <Items
        none={`${patients.length ? "No others" : "None"} recorded. A recorded name is kept out of releases until their kin are told.`}
      >
        {casualties.map((each) => {
          const title = `Casualty ${each.number}`;
          const name = shown?.names.find(({ id }) => id === each.id)?.name;
          return (
            <Item key={each.id} label={title} tools={toolsFor(each, title)}>
              <strong>{name ?? title}</strong> · {GROUPS[each.group]},{" "}
              {each.found ? "found among the patients" : each.harm}
              <p hidden={each.found} className={each.kin_told_at ? "soft" : "soft unmet"}>
                {each.kin_told_at ? (
                  <>
                    Kin told by {each.kin_told_by} at <When at={each.kin_told_at} />
                  </>
                ) : (
                  "Kin not told"
                )}
                <span className="soft">
                  {" · "}
                  {each.named_at ? `Name known to ${readersOf(each).join(", ")}` : "No name yet"}
                </span>
              </p>
            </Item>
          );
        })}
      </Items>
      {shown && (
        <p className="soft prose">
          Each reading is logged. Read so far by{" "}
          {[...new Set(shown.readings.map(({ name }) => name))].join(", ")}.
        </p>
      )}
    </Topic>
  );
}

function RecordCasualty({ casualty, onClose }: { casualty?: Casualty } & Closable) {
  const [own, { submit }] = [useStanding()?.agency ?? "", useAct()];
  const others = useRecords("participant").filter(
    ({ agency }) => agency !== (casualty?.agency ?? own),
  );
  const [group, setGroup] = useState(casualty?.group ?? "civilian");
  const [harm, setHarm] = useState(casualty?.harm ?? "injured");
  const [shared, setShared] = useState(casualty?.name_shared_with ?? []);
  const trusted = !casualty || readersOf(casualty).includes(own);

  function save(value: (name: string) => string) {
    const name = value("name").trim() || undefined;
    const fields = { group, harm, name, name_shared_with: trusted ? shared : undefined };
    if (!casualty) return submit("Record a casualty", "casualty.record", fields);
    const meta = { was: { group: casualty.group, harm: casualty.harm } };
    return submit(`Correct casualty ${casualty.number}`, "casualty.edit", {
      id: casualty.id,
      meta,
      ...fields,
    });
  }

  return (
    <FormDialog
      title={casualty ? `Casualty ${casualty.number}` : "Record a casualty"}
      submit={casualty ? "Save" : "Record"}
      onSubmit={save}
      onClose={onClose}
    >
      <div className="fields asking">
        <Chips label="Who" name="group" options={GROUPS} value={group} onChange={setGroup} />
        <Chips label="Harm" name="harm" options={HARMS} value={harm} onChange={setHarm} />
      </div>
      {trusted && (
        <>
          <TextField
            label={casualty?.named_at ? "New name, if it was wrong" : "Name, if known"}
            name="name"
            maxLength={200}
            hint="It stays out of the journal, and out of releases until their kin are told."
          />
          {others.length > 0 && (
            <Toggles
              label="Who else may read the name"
              options={Object.fromEntries(others.map(({ agency, name }) => [agency, name]))}
              value={shared}
              onChange={setShared}
            />
          )}
        </>
      )}
    </FormDialog>
  );
}

export function KinTold({ casualty, of, onClose }: { casualty: Casualty; of?: string } & Closable) {
  const [{ id, number }, { submit }] = [casualty, useAct()];
  const title = `The kin of ${of ?? `casualty ${number}`} have been told`;
  const tell = (value: (name: string) => string) =>
    submit(title, "casualty.tell_kin", { id, told_by: value("told_by").trim() || undefined });
  return (
    <FormDialog title={title} submit="Record it" onSubmit={tell} onClose={onClose}>
      <TextField
        label="Told by"
        name="told_by"
        maxLength={200}
        hint="You, unless another is named. A release may then give their name."
      />
    </FormDialog>
  );
}

function RemoveCasualty({ casualty: { id, number }, onClose }: { casualty: Casualty } & Closable) {
  const [{ submit }, title] = [useAct(), `Stop counting casualty ${number}`];
  return (
    <FormDialog
      title={`${title}?`}
      submit="Remove"
      onSubmit={() => submit(title, "casualty.remove", { id })}
      onClose={onClose}
    >
      <p>For one who was recorded in error, or found unhurt. Their name is erased.</p>
    </FormDialog>
  );
}
