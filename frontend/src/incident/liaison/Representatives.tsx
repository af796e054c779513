import { Pencil } from "lucide-react";
import { useState } from "react";
import { useAccount } from "../../api/queries";
import type { Participant, RecordOf } from "../../api/types";
import { dotted } from "../../api/words";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { TextField, Toggles } from "../../ui/fields";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { useEdit } from "../editing";
import { useOrganization } from "../organization/context";

type Representative = RecordOf<"representative">;

const MANDATES = {
  full: "Can commit the agency",
  limited: "Within limits",
  none: "Must ask first",
};

export function useListsFor(agency: string): boolean {
  const [{ commands, mine }, may] = [useOrganization(), useMay()];
  const liaison = mine.some(({ role }) => role === "liaison_officer");
  return may("representative.add") && (commands(agency) || liaison);
}

export function Representatives({ participant }: { participant: Participant }) {
  const listed = useRecords("representative").filter(({ agency }) => agency === participant.agency);
  const [mine, open] = [useListsFor(participant.agency), useOpen()];
  return listed.map((each) => (
    <div key={each.id} className="representative row">
      <div className="grow prose">
        <strong>{each.name}</strong> <span className="soft">{each.title}</span>{" "}
        {each.authority && <span className="tag">{MANDATES[each.authority]}</span>}
        <p className="row wrap reach">
          {each.phone && <a href={`tel:${each.phone.replace(/[^\d+]/g, "")}`}>{each.phone}</a>}
          {each.email && <a href={`mailto:${encodeURI(each.email)}`}>{each.email}</a>}
          <span className="soft">{dotted(each.radio, each.found_at)}</span>
        </p>
        {each.limits && <p className="soft">Limits: {each.limits}</p>}
      </div>
      {mine && (
        <Button
          tone="quiet"
          icon={Pencil}
          aria-label={`Edit ${each.name}`}
          onPress={() => open(ListRepresentative, { participant, listed: each })}
        />
      )}
    </div>
  ));
}

interface Props extends Closable {
  participant: Participant;
  listed?: Representative;
}

export function ListRepresentative({ participant, listed, onClose }: Props) {
  const [me, { submit, act }, edit] = [
    useAccount(),
    useAct(),
    useEdit(listed ?? ({} as Representative)),
  ];
  const [authority, setAuthority] = useState(listed?.authority ?? "");
  const others = useRecords("representative");
  const { agency } = participant;
  const myself =
    me.agencies.some(({ code }) => code === agency) &&
    !others.some(({ person }) => person === me.id);

  function save(value: (name: string) => string) {
    const fields = {
      name: value("name"),
      title: value("title"),
      phone: value("phone"),
      email: value("email").trim(),
      radio: value("radio"),
      found_at: value("found_at"),
      limits: value("limits"),
      authority,
    };
    const words = `${fields.name} for ${participant.name}`;
    if (listed) {
      return edit(fields, (body) =>
        submit(words, "representative.edit", { id: listed.id, ...body }),
      );
    }
    const person = myself && fields.name === me.name ? me.id : undefined;
    return submit(words, "representative.add", { agency, person, ...fields });
  }

  function remove(id: string) {
    act(`Remove ${listed?.name}`, "representative.remove", { id });
    onClose();
  }

  const text = (label: string, name: keyof Representative, most: number, more = {}) => (
    <TextField
      label={label}
      name={name}
      maxLength={most}
      defaultValue={String(listed?.[name] ?? (name === "name" && myself ? me.name : ""))}
      {...more}
    />
  );
  return (
    <FormDialog
      title={`Representative of ${participant.name}`}
      submit={listed ? "Save" : "List them"}
      footer={listed && <Button onPress={() => remove(listed.id)}>Take off the list</Button>}
      onSubmit={save}
      onClose={onClose}
    >
      <div className="fields">
        {text("Name", "name", 150, { required: true, autoFocus: true })}
        {text("Title", "title", 120)}
        {text("Phone", "phone", 60, { type: "tel" })}
        {text("E-mail", "email", 254, { inputMode: "email" })}
        {text("Radio", "radio", 60)}
        {text("Where to find them", "found_at", 200)}
      </div>
      <Toggles
        single
        label="Authority"
        options={MANDATES}
        value={authority ? [authority] : []}
        onChange={([chosen]) => setAuthority(chosen ?? "")}
      />
      {text("Limits", "limits", 1000, { hint: "What the agency cannot do, or must be asked for." })}
    </FormDialog>
  );
}
