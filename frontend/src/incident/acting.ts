/** Whom this person acts for, what to offer them, and how screens send an action. */
import { useContext } from "react";
import { ProblemError } from "../api/http";
import { AccountContext } from "../api/queries";
import type { ActionBody, ActionName, Entry, Standing } from "../api/types";
import { pause } from "../sync/backoff";
import { useFollower, useOperation, usePast, usePicture, useStore, useSync } from "../sync/hooks";
import { type Action, type AnyAction, withMeta } from "../sync/letters";
import type { Tables } from "../sync/picture";
import { remembered } from "../sync/remembered";
import { confirmDone, reportRefusal } from "../ui/Toasts";
import { carryOut } from "./batch";

/** After this long with no answer, the person is let go on, and the outbox keeps trying. */
const PATIENCE_MS = 4000;
const IN_A_REPLAY = { type: "", title: "", status: 409, detail: "A replay cannot be changed." };

/** By operation, the agency chosen by a person who has several there. */
const chosenAgencies = remembered<Record<string, string>>("agencies", {});

export function actFor(operation: string, agency: string): void {
  chosenAgencies.set({ ...chosenAgencies.get(), [operation]: agency });
}

export function useStanding(): Standing | undefined {
  const chosen = useStore(chosenAgencies)[useFollower().id];
  const standings = usePicture((picture) => picture.standings);
  return (
    standings.find(({ agency }) => agency === chosen) ??
    standings.reduce<Standing | undefined>(
      (best, each) => (best && best.actions.length >= each.actions.length ? best : each),
      undefined,
    )
  );
}

/** Whether to offer an action, or to offer it on one agency's record. The server still decides. */
export function useMay(): (name: ActionName, on?: { agency: string }) => boolean {
  const standing = useStanding();
  const closed = useOperation().status === "closed";
  const me = useContext(AccountContext)?.id;
  const inPosition = usePicture(({ tables }) => standing?.role === "observer" && named(tables, me));
  const offered = closed ? "actions_when_closed" : inPosition ? "actions_in_position" : "actions";
  return (name, on) => {
    if (!standing?.[offered].includes(name)) return false;
    if (!on) return true;
    const reaches = on.agency === standing.agency || standing.participation === "jurisdictional";
    return reaches && standing.role !== "observer";
  };
}

/** Whether this person holds a position, a desk or a point of entry, or has been offered one. */
function named(tables: Tables, person: string | undefined): boolean {
  const { position, transfer, entry_point, desk, handover } = tables;
  const offers = [
    ...[...transfer.values()].filter(({ status }) => status === "offered"),
    ...[...handover.values()].filter(({ accepted_at }) => !accepted_at),
  ];
  const posts = [...position.values(), ...offers, ...entry_point.values(), ...desk.values()];
  return posts.some((each) => each.person === person);
}

/**
 * `words` say what is being tried, with whatever was typed, for when no entry comes to say it.
 * `submit` is for forms and throws a refusal; `act` is for buttons and shows one.
 */
export function useAct() {
  const sync = useSync();
  const here = useFollower().id;
  const agency = useStanding()?.agency;
  const replaying = usePast() !== undefined;

  async function submit<A extends ActionName>(
    words: string,
    name: A,
    body: ActionBody<A>,
    operation = here,
  ) {
    const entry = await send(words, { name, body } as AnyAction, operation);
    if (entry) confirm(entry);
    return entry;
  }

  /** Several as one order, with one confirmation and one Undo. */
  async function submitAll(
    words: string,
    actions: Action[],
    at = sync.clock.timestamp(),
  ): Promise<void> {
    const done: Entry[] = [];
    await carryOut(actions, async (action: AnyAction) => {
      const timed = withMeta(action, { ...action.body.meta, occurred_at: at });
      const entry = await send(words, timed, here);
      if (entry) done.unshift(entry);
    }).catch((error) => {
      if (!done.length || !(error instanceof ProblemError)) throw error;
      const detail = `${error.message} It got as far as: ${done[0]?.summary}.`;
      throw new ProblemError({ ...error.problem, detail });
    });
    const [last, ...earlier] = done;
    if (!last) return;
    if (!earlier.length) return confirm(last);
    const undoing = done.map(({ seq }): Action => ({ name: "entry.undo", body: { seq } }));
    const undoAll = () =>
      submitAll(`Undone: ${words}`, undoing).catch((error) =>
        reportRefusal(`Undo “${words}”`, error),
      );
    confirmDone(words, done.every(({ undoable }) => undoable) ? undoAll : undefined);
  }

  /** Its entry, or nothing if that is slow to come, and will be confirmed when it does. */
  async function send(
    words: string,
    action: AnyAction,
    operation: string,
  ): Promise<Entry | undefined> {
    if (replaying) throw new ProblemError(IN_A_REPLAY);
    const meta = { agency, occurred_at: sync.clock.timestamp(), ...action.body.meta };
    let watching = true;
    const sending = { words, attended: () => watching };
    const answer = sync.outbox.send(operation, withMeta(action, meta), sending);

    const offline = sync.connection.get() === "down";
    const entry = await Promise.race([answer, pause(offline ? 300 : PATIENCE_MS)]);
    if (entry) return entry;
    watching = false;
    confirmDone(`Waiting to send: ${words}`);
    answer.then(confirm, () => undefined); // A refusal now waits in the outbox's own list.
    return undefined;
  }

  function confirm(entry: Entry): void {
    confirmDone(entry.summary, entry.undoable && agency ? () => undo(entry) : undefined);
  }

  function act<A extends ActionName>(words: string, name: A, body: ActionBody<A>): void {
    submit(words, name, body).catch((error) => reportRefusal(words, error));
  }

  function undo({ seq, summary }: Entry): void {
    act(`Undo “${summary}”`, "entry.undo", { seq });
  }

  return { act, submit, submitAll, undo };
}
