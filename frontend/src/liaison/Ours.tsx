import { Lock, Mail, MapPin } from "lucide-react";
import { Link } from "wouter";
import { useAccount } from "../api/queries";
import { dotted, naturally, UNIT_STATUSES } from "../api/words";
import { useAct, useMay, useStanding } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { isSettled } from "../incident/liaison/addressing";
import { MessageCard } from "../incident/liaison/MessageCard";
import { ListRepresentative } from "../incident/liaison/Representatives";
import { WriteMessage } from "../incident/liaison/WriteMessage";
import { usePlace } from "../incident/place";
import { useOperation, useRecords, useTable } from "../sync/hooks";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { TextArea } from "../ui/fields";
import { Item } from "../ui/Items";
import { Part } from "./Part";

export function Ours() {
  const [{ id, kind }, me, own = "", elements] = [
    useOperation(),
    useAccount(),
    useStanding()?.agency,
    useTable("element"),
  ];
  const [may, open, { linkTo }] = [useMay(), useOpen(), usePlace()];
  const units = useRecords("unit")
    .filter(({ agency, status }) => agency === own && status !== "released")
    .sort((a, b) => naturally(a.call_sign, b.call_sign));
  const participant = useRecords("participant").find(({ agency }) => agency === own);
  const listed = useRecords("representative").filter(({ agency }) => agency === own);
  const sent = useRecords("message").filter(
    (each) => each.origin === id && each.sender === me.name && !isSettled(each),
  );
  const unlisted =
    kind === "incident" && !listed.length && participant?.participation !== "jurisdictional";
  return (
    <Part>
      <div className="card ours">
        {units.length > 0 && (
          <ul className="items" aria-label="Your units">
            {units.map(({ id, call_sign, status, standby, element, task }) => (
              <Item
                key={id}
                tools={<span className="tag">{UNIT_STATUSES[standby || status]}</span>}
              >
                <Link href={linkTo("board", id)}>
                  <strong>{call_sign}</strong>
                </Link>{" "}
                <span className="soft">{dotted(elements.get(element ?? "")?.name, task)}</span>
              </Item>
            ))}
          </ul>
        )}
        {unlisted && participant && may("representative.add") && (
          <p className="row">
            <span className="grow soft unmet">Command has no representative for {own}.</span>
            <Button onPress={() => open(ListRepresentative, { participant })}>List me</Button>
          </p>
        )}
        {may("message.send") && (
          <div className="row wrap">
            <Button icon={Mail} onPress={() => open(WriteMessage, {})}>
              Message
            </Button>
            <Button icon={Lock} onPress={() => open(OwnNote, { own })}>
              {own}-only note
            </Button>
            {kind === "incident" && (
              <Link
                href={`${linkTo("map", "")}?drawing=hazard&only=${own}`}
                className="button"
                aria-label={`${own}-only mark on the map`}
              >
                <MapPin /> Mark
              </Link>
            )}
          </div>
        )}
        {!may("message.send") && !units.length && <p className="soft">No units here.</p>}
      </div>
      {sent.map((message) => (
        <MessageCard key={message.id} message={message} />
      ))}
    </Part>
  );
}

function OwnNote({ own, onClose }: { own: string } & Closable) {
  const [{ submit }, { name }] = [useAct(), useOperation()];
  const add = (value: (name: string) => string) =>
    submit(value("text"), "note.add", {
      text: value("text"),
      audience: { level: "agencies", agencies: [own] },
    });
  return (
    <FormDialog
      lengthy
      title={`Note for ${own} only, in ${name}`}
      submit="Add note"
      onSubmit={add}
      onClose={onClose}
    >
      <TextArea
        label="Note"
        name="text"
        hint="No other agency sees it, and neither does Command."
        required
        autoFocus
      />
    </FormDialog>
  );
}
