import { Handshake } from "lucide-react";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { type Membership, useInvitation } from "./membership";

export function InvitationBanner() {
  const [invitation, { hasSay }] = [useInvitation(), useOrganization()];
  if (!invitation || !hasSay()) return null;
  return (
    <div className="advice news row" role="status">
      <Handshake />
      <p className="grow prose">
        <strong>{invitation.name}</strong> invites this incident to come under it.
      </p>
      <AnswerButton invitation={invitation} />
    </div>
  );
}

export function AnswerButton({ invitation }: { invitation: Membership }) {
  const open = useOpen();
  return (
    <Button tone="primary" onPress={() => open(Answer, { name: invitation.name })}>
      Read and answer
    </Button>
  );
}

function Answer({ name, onClose }: { name: string } & Closable) {
  const [invitation, { act, submit }] = [useInvitation(), useAct()];
  function decline() {
    act(`Decline ${name}`, "area.decline", {});
    onClose();
  }
  return (
    <FormDialog
      title={`Come under ${name}?`}
      submit="Accept"
      footer={
        <div className="grow">
          <Button onPress={decline}>Decline</Button>
        </div>
      }
      onSubmit={() => submit(`Come under ${name}`, "area.accept", {})}
      onClose={onClose}
    >
      <Terms terms={invitation?.terms ?? ""} />
      <p className="soft">
        Its staff will see this incident, apart from what is restricted. It will rank it, take its
        requests and allocate critical resources. Tactics stay with you.
      </p>
    </FormDialog>
  );
}

export function Terms({ terms }: { terms: string }) {
  return (
    <div className="terms">
      <h3 className="soft">Delegation of authority</h3>
      {terms ? <blockquote className="prose">{terms}</blockquote> : <p>None has been written.</p>}
    </div>
  );
}
