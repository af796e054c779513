import "./area.css";
import { ArrowUpRight, Siren } from "lucide-react";
import { useState } from "react";
import { Link } from "wouter";
import { pathOf } from "../../api/paths";
import { capitalized, ordinal } from "../../api/words";
import { useOperation, useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Chips } from "../../ui/fields";
import { useAct } from "../acting";
import { useLead } from "../complex/links";
import { useOpen } from "../dialogs";
import { useOpenOperations } from "../elsewhere";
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
      <Eoc />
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
    <Topic title="Area command" button={<Open id={area} kind="area_command" name={name} />}>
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

export function Eoc() {
  const linked = useRecords("oversight").find(({ kind }) => kind === "eoc");
  const [mine, open, { act }] = [useOrganization().hasSay(), useOpen(), useAct()];
  const [{ operations = [] }, here] = [useOpenOperations(), useOperation()];
  const eocs = operations.filter(
    ({ kind, exercise }) => kind === "eoc" && exercise === here.exercise,
  );
  if (!linked) {
    const options = Object.fromEntries(eocs.map(({ id, name }) => [id, name]));
    const link = <Button onPress={() => open(LinkEoc, { options })}>Link an EOC</Button>;
    return (
      <Topic title="EOC" button={mine && eocs.length > 0 && link}>
        <p className="soft">
          None is linked.
          {mine && operations.length > 0 && !eocs.length && " Your agency is part of no open EOC."}
        </p>
      </Topic>
    );
  }
  const { overseer, name } = linked;
  return (
    <Topic title="EOC" button={<Open id={overseer} kind="eoc" name={name} />}>
      <div className="row">
        <p className="grow prose">
          <strong>{name}</strong> supports this {here.kind === "incident" ? "incident" : "area"},
          and can see it.
        </p>
        {mine && <Button onPress={() => act(`Unlink ${name}`, "eoc.unlink", {})}>Unlink</Button>}
      </div>
    </Topic>
  );
}

function LinkEoc({ options, onClose }: { options: Record<string, string> } & Closable) {
  const [only, ...others] = Object.keys(options);
  const [eoc, setEoc] = useState(others.length ? undefined : only);
  const { submit } = useAct();
  return (
    <FormDialog
      title="Link an EOC"
      submit="Link"
      onSubmit={(value) => submit("Link an EOC", "eoc.link", { eoc: value("eoc") })}
      onClose={onClose}
    >
      <Chips
        label="EOC"
        name="eoc"
        options={options}
        value={eoc}
        onChange={setEoc}
        hint="Its agencies will see all that is here, apart from what is restricted, and requests can be passed to it."
      />
    </FormDialog>
  );
}

/** Only for those whose agency is part of it. */
function Open({ id, kind, name }: { id: string; kind: string; name: string }) {
  if (!useOpenOperations().operations?.some((each) => each.id === id)) return null;
  return (
    <Link href={pathOf({ id, kind })} className="button" aria-label={`Open ${name}`}>
      Open <ArrowUpRight />
    </Link>
  );
}
