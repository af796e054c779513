import { ArrowUpRight } from "lucide-react";
import { useState } from "react";
import { Link } from "wouter";
import { pathOf } from "../api/paths";
import { useAct } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { useOpenOperations } from "../incident/elsewhere";
import { useOrganization } from "../incident/organization/context";
import { Topic } from "../incident/requests/Topic";
import { useOperation, useRecords } from "../sync/hooks";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { Chips } from "../ui/fields";

const KINDS = {
  eoc: { noun: "EOC", link: "Link an EOC", after: "requests and events can be passed to it" },
  jic: { noun: "JIC", link: "Link a JIC", after: "it can draft releases for approval here" },
};
const HERE: Record<string, string> = { incident: "incident", area_command: "area", eoc: "EOC" };
type Kind = keyof typeof KINDS;

/** The EOC, or the JICs, that support this operation. */
export function LinkedCenters({ kind }: { kind: Kind }) {
  const linked = useRecords("oversight").filter((each) => each.kind === kind);
  const [mine, open, { act }] = [useOrganization().hasSay(), useOpen(), useAct()];
  const [{ operations = [] }, here] = [useOpenOperations(), useOperation()];
  const others = operations.filter(
    ({ id, exercise, records, ...each }) =>
      each.kind === kind &&
      exercise === here.exercise &&
      id !== here.id &&
      !linked.some(({ overseer }) => overseer === id) &&
      !records.oversight.some(({ overseer }) => overseer === here.id),
  );
  const { noun, link } = KINDS[kind];
  const options = Object.fromEntries(others.map(({ id, name }) => [id, name]));
  const linkable = mine && others.length > 0 && (kind === "jic" || !linked.length);
  const unlink = (jic: string, name: string) =>
    kind === "eoc"
      ? act(`Unlink ${name}`, "eoc.unlink", {})
      : act(`Unlink ${name}`, "jic.unlink", { jic });
  return (
    <Topic
      title={here.kind === kind ? "Higher EOC" : noun}
      button={
        linkable && <Button onPress={() => open(LinkCenter, { kind, options })}>{link}</Button>
      }
    >
      {!linked.length && (
        <p className="soft">
          None is linked.
          {mine &&
            operations.length > 0 &&
            !others.length &&
            here.kind !== kind &&
            ` Your agency is part of no open ${noun}.`}
        </p>
      )}
      {linked.map(({ overseer, name }) => (
        <div key={overseer} className="row">
          <p className="grow prose">
            <strong>{name}</strong> supports this {HERE[here.kind]}, and can see it.
          </p>
          <OpenOther id={overseer} kind={kind} name={name} />
          {mine && <Button onPress={() => unlink(overseer, name)}>Unlink</Button>}
        </div>
      ))}
    </Topic>
  );
}

function LinkCenter({
  kind,
  options,
  onClose,
}: { kind: Kind; options: Record<string, string> } & Closable) {
  const [only, ...others] = Object.keys(options);
  const [[chosen, choose], { submit }] = [useState(others.length ? undefined : only), useAct()];
  const { noun, link, after } = KINDS[kind];
  const send = (value: (name: string) => string) =>
    kind === "eoc"
      ? submit(link, "eoc.link", { eoc: value(kind) })
      : submit(link, "jic.link", { jic: value(kind) });
  return (
    <FormDialog title={link} submit="Link" onSubmit={send} onClose={onClose}>
      <Chips
        label={noun}
        name={kind}
        options={options}
        value={chosen}
        onChange={choose}
        hint={`Its agencies will see all that is here, apart from what is restricted, and ${after}.`}
      />
    </FormDialog>
  );
}

/** Only for those who may see it. */
export function OpenOther({ id, kind, name }: { id: string; kind: string; name: string }) {
  if (!useOpenOperations().operations?.some((each) => each.id === id)) return null;
  return (
    <Link href={pathOf({ id, kind })} className="button" aria-label={`Open ${name}`}>
      Open <ArrowUpRight />
    </Link>
  );
}
