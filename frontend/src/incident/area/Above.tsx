import "./area.css";
import { Siren } from "lucide-react";
import { capitalized, ordinal } from "../../api/words";
import { LinkedCenters, OpenOther } from "../../center/LinkedCenters";
import { useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { useAct } from "../acting";
import { useLead } from "../complex/links";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { Topic } from "../requests/Topic";
import { nounOf } from "../requests/words";
import { Divert } from "./Divert";
import { AnswerButton, Terms } from "./Invitation";
import { type Membership, useInvitation, useMembership } from "./membership";

/** Who stands above this incident: its area command, and the EOC that supports it. */
export function Above() {
  const membership = useMembership();
  return (
    <>
      {membership ? <Area membership={membership} /> : <NoArea />}
      <LinkedCenters kind="eoc" />
    </>
  );
}

function NoArea() {
  const [invitation, { hasSay }] = [useInvitation(), useOrganization()];
  return (
    <Topic
      title="Area command"
      button={invitation && hasSay() && <AnswerButton invitation={invitation} />}
    >
      <p className="soft prose">
        {invitation
          ? `${invitation.name} has invited this incident, and waits for Command's answer.`
          : "This incident is under none. An area command's invitation appears here."}
      </p>
    </Topic>
  );
}

function Area({ membership }: { membership: Membership }) {
  const { area, name, rank, terms, critical } = membership;
  const [mine, open, units] = [useOrganization().hasSay(), useOpen(), useTable("unit")];
  const [own, lead] = [useTable("area_membership").has(membership.id), useLead()];
  const marked = critical.map((mark) =>
    mark.unit ? (units.get(mark.unit)?.call_sign ?? `one ${nounOf(mark)}`) : `${nounOf(mark)}s`,
  );
  return (
    <Topic title="Area command" button={<OpenOther id={area} kind="area_command" name={name} />}>
      <p className="row">
        <strong className="grow prose area-name">{name}</strong>
        {rank !== null && <span className="tag solid">Ranked {ordinal(rank)}</span>}
      </p>
      {!own && <p className="soft prose">As part of {lead?.name}.</p>}
      <Terms terms={terms} />
      {marked.length > 0 && (
        <div>
          <h3 className="soft">Critical, and moved only by the area</h3>
          <p className="prose">{capitalized(marked.join(", "))}</p>
        </div>
      )}
      {mine && (
        <div className="row wrap">
          {marked.length > 0 && (
            <Button icon={Siren} onPress={() => open(Divert, {})}>
              Emergency diversion
            </Button>
          )}
          {own && <Button onPress={() => open(Leave, { name })}>Leave the area</Button>}
        </div>
      )}
    </Topic>
  );
}

function Leave({ name, onClose }: { name: string } & Closable) {
  const { submit } = useAct();
  return (
    <FormDialog
      title={`Leave ${name}?`}
      submit="Leave"
      onSubmit={() => submit(`Leave ${name}`, "area.leave", {})}
      onClose={onClose}
    >
      <p>Its staff lose sight of this incident, and the requests that it holds come back to you.</p>
    </FormDialog>
  );
}
