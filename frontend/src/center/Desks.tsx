import { Plus } from "lucide-react";
import { useState } from "react";
import { useAccount } from "../api/queries";
import { dotted, entriesOf } from "../api/words";
import { useAct, useMay } from "../incident/acting";
import { Invite } from "../incident/agencies/Invite";
import { useColleagues } from "../incident/colleagues";
import { useOpen } from "../incident/dialogs";
import { WriteMessage } from "../incident/liaison/WriteMessage";
import { useOrganization } from "../incident/organization/context";
import { Topic } from "../incident/requests/Topic";
import { useOperation, useRecords } from "../sync/hooks";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { Check, Select, TextArea, TextField } from "../ui/fields";
import { Item, Items } from "../ui/Items";
import { Menu, MenuItem } from "../ui/Menu";
import { When } from "../ui/When";
import { type Desk, functionsOf, SHARED } from "./functions";

export function Desks() {
  const [{ kind }, me, { commands, hasSay }] = [useOperation(), useAccount(), useOrganization()];
  const [may, open, { act }, order] = [
    useMay(),
    useOpen(),
    useAct(),
    Object.keys(functionsOf(kind)),
  ];
  const offers = useRecords("handover").filter(({ accepted_at }) => !accepted_at);
  const desks = useRecords("desk").toSorted(
    (a, b) => order.indexOf(a.function) - order.indexOf(b.function),
  );

  function toolsFor(desk: Desk) {
    const { id, title, person, agency, since, runs } = desk;
    if (!may("desk.staff")) return null;
    if (!since)
      return <Button onPress={() => open(StaffDesk, { first: desk.function })}>Staff it</Button>;
    const mine = person === me.id || (runs ? hasSay() : commands(agency ?? ""));
    return (
      <>
        {person === me.id && <Button onPress={() => open(HandOver, { desk })}>Hand over</Button>}
        <Menu label={`More for ${title}`}>
          {person !== me.id && (
            <MenuItem onAction={() => open(WriteMessage, { to: id })}>Write to it</MenuItem>
          )}
          {mine && person !== me.id && (
            <MenuItem onAction={() => open(HandOver, { desk })}>Hand over</MenuItem>
          )}
          {mine && (
            <MenuItem onAction={() => act(`Leave ${title}`, "desk.vacate", { id })}>
              Leave it empty
            </MenuItem>
          )}
        </Menu>
      </>
    );
  }

  const button = (
    <Button icon={Plus} onPress={() => open(StaffDesk, {})}>
      Staff a desk
    </Button>
  );
  return (
    <Topic title="Desks" button={may("desk.staff") && button}>
      <Items none="Nobody is at a desk.">
        {desks.map((desk) => {
          const relief = offers.find((each) => each.desk === desk.id)?.holder;
          return (
            <Item key={desk.id} label={desk.title} tools={toolsFor(desk)}>
              <p className="soft">{desk.title}</p>
              {desk.since ? (
                <p>
                  <strong>{desk.holder}</strong>{" "}
                  <span className="soft">
                    {dotted(desk.agency, desk.contact)} · since <When at={desk.since} />
                  </span>
                </p>
              ) : (
                <p className="unmet">Empty</p>
              )}
              {relief && <p className="soft unmet">Being handed over to {relief}</p>}
            </Item>
          );
        })}
      </Items>
      <Unrepresented />
    </Topic>
  );
}

/** The next agency that the JIC's notice asks for, with the step that brings it in. */
function Unrepresented() {
  const wanted = useRecords("notice").find(
    ({ remedy, settled_at }) => remedy === "staff_jic" && !settled_at,
  )?.suggestion;
  const participant = useRecords("participant").find(({ agency }) => agency === wanted);
  const [may, open] = [useMay(), useOpen()];
  if (!wanted || !may("desk.staff")) return null;
  const step = participant ? (
    <Button onPress={() => open(StaffDesk, { agency: wanted })}>Name its PIO</Button>
  ) : (
    may("agency.invite") && <Button onPress={() => open(Invite, {})}>Invite it first</Button>
  );
  return (
    <ul className="items">
      <Item tools={step}>
        <p className="soft">Agency PIO ({wanted})</p>
        <p className="unmet">Empty</p>
      </Item>
    </ul>
  );
}

/** An account or, failing that, a name and an agency. */
function useHolder(label: string, myself: boolean, from?: string) {
  const [people, me, { commands }] = [useColleagues(), useAccount(), useOrganization()];
  const agencies = useRecords("participant").filter(({ agency }) => commands(agency));
  const keyOf = ({ id, agency }: (typeof people)[number]) => `${id} ${agency}`;
  const own = people.find(({ id }) => myself && id === me.id);
  const [[picked, pick], [agency, setAgency]] = [
    useState<string>(),
    useState((agencies.find((each) => each.agency === from) ?? agencies[0])?.agency),
  ];
  const chosen = picked ?? (own ? keyOf(own) : "");
  const account = people.find((each) => keyOf(each) === chosen);
  const options = people.map((each) => [keyOf(each), `${each.name}, ${each.agency}`]);
  const field = (
    <div className="fields">
      <Select
        label={label}
        name="person"
        options={{ ...Object.fromEntries(options), "": "Someone with no account" }}
        value={chosen}
        onChange={pick}
      />
      <TextField label="Phone (optional)" name="contact" maxLength={200} />
      {!account && (
        <>
          <TextField label="Name" name="holder" maxLength={150} required />
          <Select
            label="Agency"
            name="agency"
            options={Object.fromEntries(agencies.map((each) => [each.agency, each.name]))}
            value={agency}
            onChange={setAgency}
          />
        </>
      )}
    </div>
  );
  const read = (value: (name: string) => string) => ({
    contact: value("contact"),
    ...(account
      ? { person: account.id, agency: account.agency }
      : { holder: value("holder"), agency }),
  });
  return { field, read, hasAccount: !!account };
}

function StaffDesk({
  first,
  agency,
  onClose,
}: { first?: Desk["function"]; agency?: string } & Closable) {
  const [{ kind }, desks, me, { submit }] = [
    useOperation(),
    useRecords("desk"),
    useAccount(),
    useAct(),
  ];
  const free = entriesOf(functionsOf(kind)).filter(
    ([key]) => SHARED.includes(key) || !desks.some((each) => each.function === key && each.since),
  );
  const [chosen, choose] = useState(first ?? (kind === "jic" ? "pio" : "agency"));
  const holder = useHolder("Who", !agency && !desks.some(({ person }) => person === me.id), agency);
  const staff = (value: (name: string) => string) =>
    submit("Staff a desk", "desk.staff", { function: chosen, ...holder.read(value) });
  return (
    <FormDialog title="Staff a desk" submit="Staff it" onSubmit={staff} onClose={onClose}>
      <Select
        label="Desk"
        name="function"
        options={Object.fromEntries(free)}
        value={chosen}
        onChange={choose}
      />
      {holder.field}
    </FormDialog>
  );
}

function HandOver({ desk, onClose }: { desk: Desk } & Closable) {
  const [holder, { submit }] = [useHolder("Relief", false, desk.agency ?? undefined), useAct()];
  const hand = (value: (name: string) => string) =>
    submit(`Hand over ${desk.title}: ${value("notes")}`, "desk.hand_over", {
      id: desk.id,
      notes: value("notes"),
      accepted: !!value("accepted"),
      ...holder.read(value),
    });
  return (
    <FormDialog
      lengthy
      title={`Hand over ${desk.title}`}
      submit="Hand over"
      onSubmit={hand}
      onClose={onClose}
    >
      {holder.field}
      <TextArea
        label="What they need to know"
        name="notes"
        rows={5}
        hint="The desk's open tasks and requests are added by themselves."
      />
      <Check key={String(holder.hasAccount)} name="accepted" defaultChecked={!holder.hasAccount}>
        They have been briefed, and take over now
      </Check>
    </FormDialog>
  );
}
