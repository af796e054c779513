import { useState } from "react";
import type { ActionBody } from "../../api/types";
import { useOperation, useRecords, useTable } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Check, Select, TextArea, TextField } from "../../ui/fields";
import { useAct, useMay, useStanding } from "../acting";
import { Attach } from "../attachments/Attach";
import { useOpen } from "../dialogs";
import { useOpenOperations } from "../elsewhere";

interface Addressee {
  key: string;
  name: string;
  to: Pick<ActionBody<"message.send">, "to_agency" | "to_post" | "to_operation">;
  /** The one agency that must read it, where that is known. */
  agency?: string | null;
}

function useAddressees(): Addressee[] {
  const [{ id }, own, elements] = [useOperation(), useStanding()?.agency, useTable("element")];
  const agencies = useRecords("participant").filter(({ agency }) => agency !== own);
  const positions = useRecords("position").filter(({ since }) => since);
  const desks = useRecords("desk").filter(({ since }) => since);
  const above = useRecords("oversight").map(({ overseer, name }) => ({ id: overseer, name }));
  const below = (useOpenOperations().operations ?? []).filter(({ records }) =>
    records.oversight.some(({ overseer }) => overseer === id),
  );
  const post = (id: string, title: string, holder: string, agency: string | null) => ({
    key: id,
    name: `${title}: ${holder}`,
    to: { to_post: id },
    agency,
  });
  return [
    ...agencies.map(({ agency, name }) => ({
      key: agency,
      name,
      to: { to_agency: agency },
      agency,
    })),
    ...positions.map(({ id, element, title, officer, call_sign, agency }) =>
      post(id, elements.get(element ?? "")?.name ?? title, officer || call_sign, agency),
    ),
    ...desks.map(({ id, title, holder, agency }) => post(id, title, holder, agency)),
    ...[...above, ...below].map(({ id, name }) => ({ key: id, name, to: { to_operation: id } })),
  ];
}

/** `to` is an agency's code, or the id of a position, a desk or a linked operation. */
export function WriteMessage({ to = "", onClose }: { to?: string } & Closable) {
  const [addressees, own, { submit }] = [useAddressees(), useStanding()?.agency, useAct()];
  const [{ name: here }, may, open] = [useOperation(), useMay(), useOpen()];
  const [chosen, choose] = useState(to);
  const addressee = addressees.find(({ key }) => key === chosen);
  const between = addressee?.agency && own ? [...new Set([own, addressee.agency])].sort() : [];

  async function send(value: (name: string) => string) {
    if (!addressee) throw invalid("to", "Choose whom it is for.");
    const entry = await submit(`Message: ${value("subject")}. ${value("text")}`, "message.send", {
      ...addressee.to,
      subject: value("subject"),
      text: value("text"),
      urgent: !!value("urgent"),
      reply_wanted: !!value("reply_wanted"),
      approved_by: value("approved_by"),
      audience: value("private") ? { level: "agencies", agencies: between } : undefined,
    });
    const sent = entry?.changes.find(({ type }) => type === "message");
    if (sent && value("attaching")) open(Attach, { subject: { type: "message", id: sent.id } });
  }

  return (
    <FormDialog
      title={`New message in ${here}`}
      submit="Send"
      onSubmit={send}
      onClose={onClose}
      lengthy
    >
      <Select
        label="To"
        name="to"
        options={Object.fromEntries([
          ["", "Choose…"],
          ...addressees.map(({ key, name }) => [key, name]),
        ])}
        value={chosen}
        onChange={choose}
      />
      <TextField label="Subject" name="subject" maxLength={200} required />
      <TextArea label="Message" name="text" rows={4} required />
      <div className="row wrap ticks">
        <Check name="urgent">Urgent</Check>
        <Check name="reply_wanted">Reply wanted</Check>
        {may("attachment.add") && <Check name="attaching">With a photo or file</Check>}
        {between.length > 0 && <Check name="private">{between.join(" and ")} only</Check>}
      </div>
      <TextField label="Approved by (optional)" name="approved_by" maxLength={200} />
    </FormDialog>
  );
}
