/** The list for reuniting families, and who may read it. */
import { Download, Eye, EyeOff } from "lucide-react";
import { useState } from "react";
import { api } from "../../api/http";
import { count, dotted, naturally } from "../../api/words";
import { useFollower, useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Earlier, Item } from "../../ui/Items";
import { Menu, MenuItem } from "../../ui/Menu";
import { Notice } from "../../ui/Status";
import { reportRefusal } from "../../ui/Toasts";
import { When } from "../../ui/When";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { KinTold } from "../information/Casualties";
import { type Identity, useNames } from "../information/names";
import { save } from "../map/exporting/download";
import { Topic } from "../requests/Topic";
import { useCustody, useWhereabouts } from "./branch";
import { Custodians } from "./Custodians";
import { Identify } from "./Identify";
import { Paged } from "./Paged";
import type { Patient } from "./words";

const folded = (text: string) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function Families() {
  const [patients, casualties, { id }] = [
    useRecords("patient"),
    useTable("casualty"),
    useFollower(),
  ];
  const [shown, setShown] = useState(false);
  const [sought, setSought] = useState("");
  const { reads } = useCustody();
  const { read, failure } = useNames(shown && reads && { of: "patients" });
  const known = new Map(read?.names.map((each) => [each.id, each]));
  const words = folded(sought).split(/\s+/);
  const rows = patients
    .map((patient) => ({ patient, who: known.get(patient.casualty ?? "") }))
    .filter(({ patient, who }) => {
      const text = folded(dotted(patient.tag, who?.name, who?.description, who?.kin));
      return words.every((word) => text.includes(word));
    })
    .sort(
      (a, b) =>
        Number(!a.who?.name) - Number(!b.who?.name) ||
        naturally(a.who?.name ?? "", b.who?.name ?? "") ||
        naturally(a.patient.tag, b.patient.tag),
    );
  const named = [...casualties.values()].filter(({ tagged, named_at }) => tagged && named_at);
  const told = named.filter(({ kin_told_at }) => kin_told_at).length;

  function download() {
    api
      .GET("/api/v1/operations/{id}/patients.csv", { params: { path: { id } }, parseAs: "blob" })
      .then(
        (answer) => save(answer, "Patients.csv"),
        (error) => reportRefusal("Download the list", error),
      );
  }

  const list = (group: Patient["group"]) => (
    <Paged of={rows.filter(({ patient }) => patient.group === group)} className="items">
      {(row) => <Row key={row.patient.id} {...row} />}
    </Paged>
  );
  const buttons = reads && patients.length > 0 && (
    <>
      <Button icon={shown ? EyeOff : Eye} onPress={() => setShown(!shown)}>
        {shown ? "Hide names" : "Show names"}
      </Button>
      <Button icon={Download} aria-label="Download the list" onPress={download} />
    </>
  );
  return (
    <>
      <Topic title="Who is where" button={buttons}>
        <p className="soft">
          {patients.length
            ? `${named.length} of ${count(patients.length, "patient")} identified, and the kin of ${told} told. Each reading of the names is logged.`
            : "Nobody is tagged yet."}
        </p>
        {failure && <Notice>{failure}</Notice>}
        {read && (
          <>
            <input
              type="search"
              className="input"
              aria-label="Find someone"
              placeholder="A name, a tag, or what they wear"
              autoComplete="off"
              value={sought}
              onChange={(event) => setSought(event.target.value)}
            />
            {rows.length ? list("civilian") : <p className="soft">Nobody fits that.</p>}
          </>
        )}
      </Topic>
      {read && rows.some(({ patient }) => patient.group === "responder") && (
        <Topic title="Responders">
          <p className="soft">
            Their own agency tells their families. The download leaves them out.
          </p>
          {list("responder")}
        </Topic>
      )}
      <Custodians anyKnown={named.length > 0} />
      <Earlier title="Readings">
        {(read?.readings ?? []).map(({ name, at, means, count: names }) => (
          <Item key={`${at} ${name}`}>
            <When at={at} /> {name} {means === "file" ? "downloaded" : "read"}{" "}
            {count(names, "name")}
          </Item>
        ))}
      </Earlier>
    </>
  );
}

function Row({ patient, who }: { patient: Patient; who?: Identity }) {
  const casualty = useTable("casualty").get(patient.casualty ?? "");
  const [open, { act }, whereabouts] = [useOpen(), useAct(), useWhereabouts()];
  const { tag, category } = patient;
  const untell = (id: string) =>
    act(`Tag ${tag}: kin not told`, "casualty.tell_kin", { id, told: false });
  const tools = (
    <>
      {who && casualty && !casualty.kin_told_at && (
        <Button onPress={() => open(KinTold, { casualty, of: `tag ${tag}` })}>Kin told</Button>
      )}
      <Button onPress={() => open(Identify, { patient })}>{who ? "Edit" : "Identify"}</Button>
      {casualty?.kin_told_at && (
        <Menu label={`More for tag ${tag}`}>
          <MenuItem onAction={() => untell(casualty.id)}>Kin have not been told</MenuItem>
        </Menu>
      )}
    </>
  );
  return (
    <Item label={`Tag ${tag}`} tools={tools}>
      <strong>{who?.name || "Name not known"}</strong> ·{" "}
      {category === "deceased" ? "Refer to the officer in charge" : whereabouts(patient)}
      <p className="soft">
        {dotted(`Tag ${tag}`, who?.description, who?.kin && `Kin: ${who.kin}`)}
        {casualty?.kin_told_at && (
          <>
            {" · "}Told by {casualty.kin_told_by} at <When at={casualty.kin_told_at} />
          </>
        )}
      </p>
    </Item>
  );
}
