import { ArrowRightLeft } from "lucide-react";
import { useAccount } from "../api/queries";
import type { RecordOf } from "../api/types";
import { useAct, useMay } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { useOrganization } from "../incident/organization/context";
import { Topic } from "../incident/requests/Topic";
import { useRecords } from "../sync/hooks";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { Item } from "../ui/Items";
import { When } from "../ui/When";

type Of = { handover: RecordOf<"handover"> };

const MOST = 10;

export function Handovers() {
  const [handovers, { commands }, may, open] = [
    useRecords("handover"),
    useOrganization(),
    useMay(),
    useOpen(),
  ];
  if (!handovers.length) return null;
  return (
    <Topic title="Changes of shift">
      <ul className="items">
        {handovers
          .toReversed()
          .slice(0, MOST)
          .map((handover) => {
            const { id, title, relieved, holder, agency, accepted_at } = handover;
            const answers = !accepted_at && may("handover.accept") && commands(agency ?? "");
            return (
              <Item
                key={id}
                tools={
                  answers && <Button onPress={() => open(TakeOver, { handover })}>Answer</Button>
                }
              >
                <strong>{title}</strong>: {relieved} to {holder}{" "}
                <span className="soft">
                  {accepted_at ? <When at={accepted_at} /> : "Not accepted yet"}
                </span>
                <Briefing handover={handover} />
              </Item>
            );
          })}
      </ul>
    </Topic>
  );
}

function Briefing({ handover: { notes, open_items } }: Of) {
  return (
    <>
      {notes && <p className="prose">{notes}</p>}
      <ul className="open-items">
        {open_items.map((item) => (
          <li key={item} className="prose">
            {item}
          </li>
        ))}
      </ul>
    </>
  );
}

export function HandoverBanner() {
  const [me, open] = [useAccount(), useOpen()];
  const offered = useRecords("handover").filter(
    (each) => each.person === me.id && !each.accepted_at,
  );
  return offered.map((handover) => (
    <div key={handover.id} className="advice news row" role="status">
      <ArrowRightLeft />
      <p className="grow prose">
        <strong>{handover.relieved}</strong> is handing {handover.title} over to you.
      </p>
      <Button onPress={() => open(TakeOver, { handover })}>Read the briefing</Button>
    </div>
  ));
}

function TakeOver({ handover, onClose }: Of & Closable) {
  const [{ submit, act }, { id, title, relieved, holder, notes, open_items }] = [
    useAct(),
    handover,
  ];
  function callOff() {
    act(`Call off the handover of ${title}`, "handover.cancel", { id });
    onClose();
  }
  return (
    <FormDialog
      title={`${title}: ${relieved} to ${holder}`}
      submit="Take over"
      footer={<Button onPress={callOff}>Call it off</Button>}
      onSubmit={() => submit(`Take over ${title}`, "handover.accept", { id })}
      onClose={onClose}
    >
      {notes || open_items.length ? (
        <Briefing handover={handover} />
      ) : (
        <p>Nothing is open at this desk.</p>
      )}
    </FormDialog>
  );
}
