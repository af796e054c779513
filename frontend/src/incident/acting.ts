/** Whom this person acts for, what to offer them, and how screens send an action. */
import { createContext, useContext } from "react";
import type { ActionBody, ActionName, Entry, Standing } from "../api/types";
import { pause } from "../sync/backoff";
import { useFollower, useOperation, usePicture, useSync } from "../sync/hooks";
import type { Action } from "../sync/outbox";
import { confirmDone, reportRefusal } from "../ui/Toasts";

/** After this long with no answer, the person is let go on, and the outbox keeps trying. */
const PATIENCE_MS = 4000;

/** The agency chosen by a person who has several here. */
export const ChosenAgency = createContext<string | null>(null);

export function useStanding(): Standing | undefined {
  const chosen = useContext(ChosenAgency);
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
  return (name, on) => {
    if (!standing?.[closed ? "actions_when_closed" : "actions"].includes(name)) return false;
    return !on || on.agency === standing.agency || standing.participation === "jurisdictional";
  };
}

/**
 * `words` say what is being tried, with whatever was typed, for when no entry comes to say it.
 * `submit` is for forms and throws a refusal; `act` is for buttons and shows one.
 */
export function useAct() {
  const sync = useSync();
  const here = useFollower().id;
  const agency = useStanding()?.agency;

  async function submit<A extends ActionName>(
    words: string,
    name: A,
    body: ActionBody<A>,
    operation = here,
  ): Promise<void> {
    const meta = { agency, occurred_at: sync.timestamp(), ...body.meta };
    const answer = sync.outbox.send(operation, { name, body: { ...body, meta } } as Action);
    const confirm = (entry: Entry) =>
      confirmDone(entry.summary, entry.undoable ? () => undo(entry) : undefined);
    const offline = sync.connection.get() === "down";
    const entry = await Promise.race([answer, pause(offline ? 300 : PATIENCE_MS)]);
    if (entry) return confirm(entry);
    confirmDone(`Waiting to send: ${words}`);
    answer.then(confirm, (error) => reportRefusal(words, error));
  }

  function act<A extends ActionName>(words: string, name: A, body: ActionBody<A>): void {
    submit(words, name, body).catch((error) => reportRefusal(words, error));
  }

  function undo({ seq, summary }: Entry): void {
    act(`Undo “${summary}”`, "entry.undo", { seq });
  }

  return { act, submit, undo };
}
