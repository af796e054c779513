import { ClipboardList, X } from "lucide-react";
import { useOpenAlarms } from "../../../alarms/open";
import { useOperation, useStore } from "../../../sync/hooks";
import { remembered } from "../../../sync/remembered";
import { Button } from "../../../ui/Button";
import { useOpen } from "../../dialogs";
import { PlanDialog } from "./PlanDialog";
import { usePlansHere } from "./queries";
import { titleOf } from "./words";

/** Each is an incident's id and a plan's. They stay listed under Layers. */
const answered = remembered<string[]>("plans offered", []);

/** Offers the plan of the building that the incident is at, and then of any beside it. */
export function PlanOffer() {
  const [{ id, status }, open, seen] = [useOperation(), useOpen(), useStore(answered)];
  const alarmed = useOpenAlarms().length > 0;
  const offer = usePlansHere().find(({ plan }) => !seen.includes(id + plan.id));
  if (!offer || alarmed || status === "closed") return null;
  const { plan, metres } = offer;
  const putAway = () => answered.set([...seen, id + plan.id]);

  function read() {
    open(PlanDialog, { plan });
    putAway();
  }

  return (
    <section className="banner row plan-offer" aria-label="Pre-fire plan">
      <ClipboardList />
      <p className="grow">
        <strong>{titleOf(plan)}</strong>
        {metres > 0 && ", nearby,"} has a pre-fire plan
      </p>
      <Button onPress={read}>Read it</Button>
      <Button tone="quiet" icon={X} aria-label="Not now" onPress={putAway} />
    </section>
  );
}
