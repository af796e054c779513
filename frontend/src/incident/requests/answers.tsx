/** Passing a request on, denying it and calling it off. */
import { useState } from "react";
import { useRecords } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Chips, TextField } from "../../ui/fields";
import { useAct } from "../acting";
import { useNextAbove, useRequestRights } from "./rights";
import { type ResourceRequest, titleOf, wanted } from "./words";

type Props = { request: ResourceRequest } & Closable;

const ONWARD = ["dispatch", "eoc"] as const;

export function PassRequest({ request, onClose }: Props) {
  const [above, agencies, { submit }] = [useNextAbove(), useRecords("participant"), useAct()];
  const eoc = useRecords("oversight").find(({ kind }) => kind === "eoc");
  const [chosen, choose] = useState<string>();
  // Agencies' codes are in capitals, so none is taken for one of the others.
  const options = [
    ...(eoc ? [["eoc", eoc.name]] : []),
    ["dispatch", "Dispatch"],
    ...agencies.map(({ agency, name }) => [agency, name]),
  ].filter(([each]) => each !== (request.supplier ?? request.holder));
  const to = ONWARD.find((each) => each === chosen);
  const [title, where] = [`Pass ${titleOf(request)} on`, to ? { to } : { agency: chosen }];
  return (
    <FormDialog
      title={title}
      submit="Pass it on"
      onSubmit={() => submit(title, "request.pass", { id: request.id, ...where })}
      onClose={onClose}
    >
      <Outstanding request={request} />
      {above ? (
        <p className="prose">It goes to {above.name}, as every request from here does.</p>
      ) : (
        <Chips
          label="To"
          name="to"
          options={Object.fromEntries(options)}
          value={chosen}
          onChange={choose}
          hint={chosen === "dispatch" && "MACS does not call dispatch. Ask by radio as well."}
        />
      )}
    </FormDialog>
  );
}

export function DenyRequest({ request, onClose }: Props) {
  const [{ submit }, heard] = [useAct(), useRequestRights().relays(request)];
  const title = `Deny ${titleOf(request)}`;
  const deny = (value: (name: string) => string) =>
    submit(`${title}: ${value("reason")}`, "request.deny", {
      id: request.id,
      reason: value("reason"),
      heard,
    });
  return (
    <FormDialog title={title} submit="Deny it" onSubmit={deny} onClose={onClose}>
      <Outstanding request={request} relayed={heard} />
      <TextField
        label="Reason"
        name="reason"
        maxLength={500}
        hint={
          request.supplier ? "It goes back, to be found elsewhere." : "Whoever asked sees this."
        }
        required
        autoFocus
      />
    </FormDialog>
  );
}

export function CancelRequest({ request, onClose }: Props) {
  const { submit } = useAct();
  const title = `Cancel ${titleOf(request)}`;
  const coming = request.deliveries.filter(({ unit, status }) => unit && status === "sent");
  const cancel = (value: (name: string) => string) =>
    submit(title, "request.cancel", { id: request.id, reason: value("reason") });
  return (
    <FormDialog title={title} submit="No longer needed" onSubmit={cancel} onClose={onClose}>
      <p className="prose">
        <strong>{wanted(request)}.</strong>
        {coming.length > 0 &&
          ` ${coming.map(({ name }) => name).join(", ")} will keep coming unless cancelled on the board.`}
      </p>
      <TextField label="Reason (optional)" name="reason" maxLength={500} />
    </FormDialog>
  );
}

/** What an answer is about and, if it is `relayed`, whose it is. */
export function Outstanding({ request, relayed }: { request: ResourceRequest; relayed?: boolean }) {
  return (
    <p className="prose">
      <strong>{wanted(request, request.outstanding)}</strong> for {request.origin_name}.
      {request.substitutes && ` Substitutes or sources: ${request.substitutes}`}
      {relayed && (
        <span className="soft">
          {"\n"}This is recorded as the answer of {request.holder_name}, which you heard by radio.
        </span>
      )}
    </p>
  );
}
