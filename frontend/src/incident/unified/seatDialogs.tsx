import { useContext, useState } from "react";
import { AccountContext, useAgencies } from "../../api/queries";
import { useRecords } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Chips } from "../../ui/fields";
import { Loading } from "../../ui/Status";
import { useAct, useStanding } from "../acting";
import { Arrived } from "../command/Transfer";
import { NameFields, OfficerField, useOfficer } from "../organization/OfficerField";
import { holderOf } from "../organization/tree";
import { type Seat, useSeats } from "./seats";
import { HeardNote } from "./voice";

export function InviteCommander({ agency: first, onClose }: { agency?: string } & Closable) {
  const [{ data: agencies, failureCount }, participants] = [
    useAgencies(),
    useRecords("participant"),
  ];
  const [{ seats, leader }, { submit }] = [useSeats(), useAct()];
  const [me, standing] = [useContext(AccountContext)?.id, useStanding()];
  const [agency, setAgency] = useState(first || undefined);
  // With one agency that has jurisdiction, the commander is plainly its own.
  const lawful = participants.filter(({ participation }) => participation === "jurisdictional");
  const seated = new Set((lawful.length > 1 ? seats : lawful).map((each) => each.agency));
  const inCommand = leader && !leader.agency && !leader.unit && leader.person === me;
  if (inCommand && standing && lawful.some((each) => each.agency === standing.agency)) {
    seated.add(standing.agency);
  }
  const here = (code: string) => Number(participants.some((each) => each.agency === code));
  const others = agencies
    ?.filter(({ code }) => !seated.has(code))
    .sort((a, b) => here(b.code) - here(a.code));

  async function invite() {
    if (!agency) throw invalid("agency", "Choose an agency.");
    await submit(`Invite ${agency} into unified command`, "unified.invite", { agency });
  }

  return (
    <FormDialog
      title="Invite into unified command"
      submit="Invite"
      onSubmit={invite}
      onClose={onClose}
    >
      {!others ? (
        <Loading unreachable={failureCount > 1} />
      ) : (
        <Chips
          label="Agency"
          name="agency"
          options={Object.fromEntries(others.map(({ code, name }) => [code, name]))}
          value={agency}
          onChange={setAgency}
          hint={
            others.length
              ? "It has jurisdiction from now on, and names its own commander. Command carries on meanwhile."
              : "Every agency on this server has a seat already."
          }
        />
      )}
    </FormDialog>
  );
}

/** Names the commander for a seat that is awaited, or relieves the one who has it. */
export function NameCommander({ seat, onClose }: { seat: Seat } & Closable) {
  const [{ nameOf, speaksFor }, { submit }] = [useSeats(), useAct()];
  const [{ agency }, me] = [seat, useContext(AccountContext)?.id];
  const heard = !speaksFor(agency);
  const officer = useOfficer(heard || seat.since ? {} : { person: me });
  const [arrived, setArrived] = useState(false);
  const body = { ...officer.body, agency, heard };
  const words = `${officer.name} commands for ${nameOf(agency)}`;

  return (
    <FormDialog
      title={seat.since ? `Relieve ${holderOf(seat)}` : `Commander for ${nameOf(agency)}`}
      submit={seat.since ? "Relieve" : "Join"}
      onSubmit={() =>
        seat.since
          ? submit(words, "unified.relieve", { ...body, arrived })
          : submit(words, "unified.join", body)
      }
      onClose={onClose}
    >
      <HeardNote agency={agency} />
      <OfficerField label="Officer of" position={seat} {...officer.field} />
      {seat.since && officer.body.unit && (
        <Arrived officer={officer} checked={arrived} onChange={setArrived} />
      )}
      <NameFields agency={agency} {...officer.field} />
    </FormDialog>
  );
}

export function Leave({ seat, onClose }: { seat: Seat } & Closable) {
  const [{ taken, nameOf, speaksFor }, { submit }] = [useSeats(), useAct()];
  const { agency } = seat;
  const [next, ...rest] = taken.filter(({ id }) => id !== seat.id);
  const title = `${nameOf(agency)} leaves unified command`;
  return (
    <FormDialog
      title={title}
      submit="Leave"
      onSubmit={() => submit(title, "unified.leave", { agency, heard: !speaksFor(agency) })}
      onClose={onClose}
    >
      <HeardNote agency={agency} />
      <p className="prose">
        {holderOf(seat)} stands down.{" "}
        {!rest.length
          ? `${holderOf(next)} then has single command. `
          : seat.rank === "leader" && `${holderOf(next)} then answers as Command. `}
        {nameOf(agency)} still takes part, and its units stay.
      </p>
    </FormDialog>
  );
}
