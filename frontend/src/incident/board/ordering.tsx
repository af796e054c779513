/** Giving orders that may bring in a unit, and so may find it on another incident. */
import { ProblemError } from "../../api/http";
import { useFollower, useSync } from "../../sync/hooks";
import type { Action } from "../../sync/letters";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { reportRefusal } from "../../ui/Toasts";
import { useAct } from "../acting";
import { Instead } from "../area/Instead";
import { useOpen } from "../dialogs";

/** Each order waits for the one before, so that their actions are not mixed when offline. */
let lastOrder: Promise<unknown> = Promise.resolve();

export function useOrders() {
  const [{ submitAll }, offerAnotherWay, sync] = [useAct(), useOfferAnotherWay(), useSync()];
  return (words: string, actions: Action[], at = sync.clock.timestamp()) => {
    lastOrder = lastOrder
      .then(() => submitAll(words, actions, at))
      .catch((error) => offerAnotherWay(error) || reportRefusal(words, error));
  };
}

/** Whether a refusal was of a unit that can be had, or let go, another way. If so, that is offered. */
export function useOfferAnotherWay(): (error: unknown) => boolean {
  const open = useOpen();
  return (error) => {
    if (!(error instanceof ProblemError) || !error.problem.current?.unit) return false;
    const { problem } = error;
    const { unit, operation } = error.problem.current;
    if (problem.rule === "critical-resource") open(Instead, { problem });
    else if (problem.rule === "unit-in-one-place")
      open(FetchUnit, { unit: String(unit), from: String(operation), detail: error.message });
    else return false;
    return true;
  };
}

function FetchUnit({
  unit,
  from,
  detail,
  onClose,
}: { unit: string; from: string; detail: string } & Closable) {
  const [{ submit }, to] = [useAct(), useFollower().id];
  const move = () => submit("Move a unit here", "unit.move", { id: unit, to }, from);
  return (
    <FormDialog title="Move it here?" submit="Move it here" onSubmit={move} onClose={onClose}>
      <p className="prose">{detail} It arrives unassigned, and both journals record the move.</p>
    </FormDialog>
  );
}
