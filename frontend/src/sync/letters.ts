/** An action on its way to the server. */
import type { ActionBody, ActionName, Schemas } from "../api/types";

export type Action = { [A in ActionName]: { name: A; body: ActionBody<A> } }[ActionName];

/** What all actions share. Spreading an `Action` itself has the type checker try every pair. */
export interface AnyAction {
  name: ActionName;
  body: { id?: unknown; file?: unknown; meta?: Schemas["MetaInput"] };
}

/** Stored on devices as it is, so it may only gain fields that are optional. */
export interface Envelope {
  operation: string;
  key: string;
  /** Rises from one to the next. */
  order: number;
  /** What is being tried, with whatever was typed. One with none is not worth keeping or showing. */
  words?: string;
  /** Sent to `files/` first, to become the body's `file`. */
  photo?: { name: string; bytes: ArrayBuffer };
  /** Why the server refused it. */
  refusal?: string;
}

export type Letter = Action & Envelope;

export function withMeta({ name, body }: AnyAction, meta: Schemas["MetaInput"]): Action {
  const action: AnyAction = { name, body: { ...body, meta } };
  return action as Action;
}

export function amended(letter: AnyAction & Envelope, changes: Partial<AnyAction & Envelope>) {
  const changed: AnyAction & Envelope = { ...letter, ...changes };
  return changed as Letter;
}

const ALARMS: ActionName[] = [
  "mayday.declare",
  "crew.report_missing",
  "alarm.evacuate",
  "alarm.emergency_traffic",
  "alarm.safety_stop",
];

/** Who a casualty is stays off the device, so such a letter lasts only as long as its page. */
export const namesSomeone = ({ name, body }: AnyAction) =>
  name === "patient.identify" || (name.startsWith("casualty.") && "name" in body && !!body.name);

export const isAlarm = ({ name }: AnyAction) => ALARMS.includes(name);
