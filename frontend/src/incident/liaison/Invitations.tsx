/** Links for agencies that have no account, each good for one person. */
import { useQuery } from "@tanstack/react-query";
import { QrCode, UserPlus } from "lucide-react";
import { useState } from "react";
import { v4 as uuid } from "uuid";
import { api, bodyOf, explain } from "../../api/http";
import type { Agency } from "../../api/types";
import { AGENCY_KINDS, PARTICIPATIONS } from "../../api/words";
import { useFollower, useNow, useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { Chips, Select, TextField } from "../../ui/fields";
import { Item } from "../../ui/Items";
import { LinkToShare } from "../../ui/Secret";
import { Loading, Notice } from "../../ui/Status";
import { reportRefusal } from "../../ui/Toasts";
import { When } from "../../ui/When";
import { useAct, useMay, useStanding } from "../acting";
import { useOpen } from "../dialogs";
import { Topic } from "../requests/Topic";

const HOURS = { "1": "1 hour", "12": "12 hours", "72": "3 days" };
const { assisting, cooperating } = PARTICIPATIONS;

export function Invitations() {
  const [all, now, own] = [useRecords("invitation"), useNow(10_000), useStanding()?.agency];
  const [may, open, { act, submit }] = [useMay(), useOpen(), useAct()];
  const unused = all.filter(({ accepted_at }) => !accepted_at);
  const guest = may("invitation.extend") && all.some((each) => each.guest === own);
  if (!unused.length && !guest) return null;

  function inviteColleague() {
    const id = uuid();
    submit("Invite a colleague", "invitation.extend", { id }).then(
      () => open(ShowInvitation, { id }),
      (error) => reportRefusal("Invite a colleague", error),
    );
  }

  const button = (
    <Button icon={UserPlus} onPress={inviteColleague}>
      Invite a colleague
    </Button>
  );
  return (
    <Topic title="Invitations by link" button={guest && button}>
      <ul className="items">
        {unused.map(({ id, name, agency, email, expires_at }) => {
          const good = Date.parse(expires_at) > now;
          const tools = (
            <>
              {good && agency === own && (
                <Button icon={QrCode} onPress={() => open(ShowInvitation, { id })}>
                  Show
                </Button>
              )}
              {may("invitation.revoke", { agency }) && (
                <Button onPress={() => act(`Revoke for ${name}`, "invitation.revoke", { id })}>
                  {good ? "Revoke" : "Remove"}
                </Button>
              )}
            </>
          );
          return (
            <Item key={id} label={name} tools={tools} faded={!good}>
              <strong>{name}</strong> <span className="soft">{email}</span>
              <p className="soft">
                {good ? "Not used yet. Good until" : "Expired"} <When at={expires_at} />
              </p>
            </Item>
          );
        })}
      </ul>
    </Topic>
  );
}

export function InviteByLink({ onClose }: Closable) {
  const [open, { submit }, [id]] = [useOpen(), useAct(), useState(() => uuid())];
  const [kind, setKind] = useState<Agency["kind"]>("other");
  const [participation, setParticipation] = useState<"assisting" | "cooperating">("assisting");
  const [hours, setHours] = useState<keyof typeof HOURS>("12");

  async function invite(value: (name: string) => string) {
    const named = { name: value("name"), email: value("email").trim() };
    const body = { id, kind, participation, hours: Number(hours), ...named };
    await submit(`Invite ${named.name}`, "invitation.create", body);
    open(ShowInvitation, { id });
  }

  return (
    <FormDialog title="Invite by link" submit="Make the link" onSubmit={invite} onClose={onClose}>
      <div className="fields">
        <TextField label="Agency" name="name" maxLength={120} required autoFocus />
        <Select label="Kind" name="kind" options={AGENCY_KINDS} value={kind} onChange={setKind} />
      </div>
      <Chips
        label="To take part as"
        name="participation"
        options={{ assisting, cooperating }}
        value={participation}
        onChange={setParticipation}
      />
      <Chips label="Good for" name="hours" options={HOURS} value={hours} onChange={setHours} />
      <TextField
        label="E-mail it to (optional)"
        name="email"
        inputMode="email"
        maxLength={254}
        hint="Whoever uses the link sees all that is here, apart from what is restricted."
      />
    </FormDialog>
  );
}

function ShowInvitation({ id: invitation, onClose }: { id: string } & Closable) {
  const [{ id }, made] = [useFollower(), useTable("invitation").get(invitation)];
  const path = "/api/v1/operations/{id}/invitations/{invitation}/";
  const { data, error } = useQuery({
    queryKey: ["invitation", invitation],
    queryFn: () => bodyOf(api.GET(path, { params: { path: { id, invitation } } })),
    enabled: !!made && !made.accepted_at,
    gcTime: 0,
  });
  return (
    <Dialog title={`Invitation for ${made?.name ?? "an agency"}`} onClose={onClose}>
      {made?.accepted_at ? (
        <p role="status">
          <strong>{made.accepted_by}</strong> has joined.
        </p>
      ) : data ? (
        <>
          <p className="soft">They scan it, choose a password, and are in. It works once.</p>
          <LinkToShare url={data.url} />
        </>
      ) : error ? (
        <Notice>{explain(error)}</Notice>
      ) : (
        <Loading />
      )}
      <div className="row form-actions">
        <Button tone="primary" onPress={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
