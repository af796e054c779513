import { v4 as uuid } from "uuid";
import { useStanding } from "../incident/acting";
import type { SyncClient } from "../sync/client";
import { useFollower, useSync } from "../sync/hooks";
import { type Action, type AnyAction, withMeta } from "../sync/letters";

/** Those raised from this screen. Here a siren would only drown the radio. */
export const raisedHere = new Set<string>();

const WORDS: Partial<Record<Action["name"], string>> = {
  "alarm.evacuate": "Evacuation",
  "alarm.emergency_traffic": "Emergency traffic",
  "alarm.safety_stop": "Safety stop",
};

/** Nothing waits for the answer: the alarm itself is the confirmation, or else `Unsent` shows. */
export function raise(sync: SyncClient, operation: string, action: Action, agency?: string): void {
  const id = uuid();
  raisedHere.add(id);
  const { name, body }: AnyAction = action;
  const meta = { agency, occurred_at: sync.clock.timestamp() };
  const message = "message" in body && body.message;
  const words = [WORDS[name] ?? "Mayday", message].filter(Boolean).join(": ");
  sync.outbox
    .send(operation, withMeta({ name, body: { id, ...body } }, meta), { words })
    .catch(() => undefined);
}

export function useRaise(): (action: Action) => void {
  const [sync, { id }, standing] = [useSync(), useFollower(), useStanding()];
  return (action) => raise(sync, id, action, standing?.agency);
}
