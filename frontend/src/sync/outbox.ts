import { v4 as uuid } from "uuid";
import { isPassing, statusOf } from "../api/http";
import type { ActionBody, ActionName, Entry, Schemas } from "../api/types";
import { backoff } from "./backoff";
import { Store } from "./store";

export type Action = { [A in ActionName]: { name: A; body: ActionBody<A> } }[ActionName];
export type Letter = Action & { operation: string; key: string };

/** What all actions share. Spreading an `Action` itself has the type checker try every pair. */
export interface AnyAction {
  name: ActionName;
  body: { id?: unknown; meta?: Schemas["MetaInput"] };
}

export function withMeta({ name, body }: AnyAction, meta: Schemas["MetaInput"]): Action {
  const action: AnyAction = { name, body: { ...body, meta } };
  return action as Action;
}

const ALARMS: ActionName[] = [
  "mayday.declare",
  "crew.report_missing",
  "alarm.evacuate",
  "alarm.emergency_traffic",
  "alarm.safety_stop",
];

export const isAlarm = ({ name }: Action) => ALARMS.includes(name);

/**
 * Sends actions one at a time and in order, each until the server answers. Every try carries the
 * same Idempotency-Key, so an answer lost on the way back never means a second entry.
 * An alarm waits for nothing.
 */
export class Outbox {
  readonly waiting = new Store<readonly Letter[]>([]);
  private last: Promise<unknown> = Promise.resolve();
  private readonly sleepers = new Set<() => void>();

  constructor(private readonly post: (letter: Letter) => Promise<Entry>) {}

  /** Rejects only when the server refuses. */
  send(operation: string, action: Action): Promise<Entry> {
    const letter = { ...this.following(action), operation, key: uuid() };
    this.waiting.set([...this.waiting.get(), letter]);
    const answer = (isAlarm(action) ? Promise.resolve() : this.last)
      .then(() => this.deliver(letter))
      .finally(() => this.waiting.set(this.waiting.get().filter((each) => each !== letter)));
    this.last = Promise.allSettled([this.last, answer]).then(() => undefined);
    return answer;
  }

  /** Resolves once everything sent so far has been answered. */
  async emptied(): Promise<void> {
    await this.last;
  }

  /** The network is back: stop waiting to retry. */
  hurry(): void {
    for (const wake of this.sleepers) wake();
  }

  /** A field that a waiting action sets will not be as it was, and that is nobody else's doing. */
  private following(action: Action): Action {
    const { body }: AnyAction = action;
    if (!body.id || !body.meta?.was) return action;
    const waiting: readonly AnyAction[] = this.waiting.get();
    const earlier = waiting.filter((each) => each.body.id === body.id);
    const untouched = ([name]: [string, unknown]) => !earlier.some((each) => name in each.body);
    const was = Object.fromEntries(Object.entries(body.meta.was).filter(untouched));
    return withMeta(action, { ...body.meta, was });
  }

  private async deliver(letter: Letter): Promise<Entry> {
    for (let failures = 0; ; failures++) {
      try {
        return await this.post(letter);
      } catch (error) {
        if (!isPassing(error) && !(isAlarm(letter) && statusOf(error) === 500)) throw error;
        await this.sleep(backoff(isAlarm(letter) ? Math.min(failures, 2) : failures));
      }
    }
  }

  private sleep(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = () => {
        this.sleepers.delete(wake);
        resolve();
      };
      this.sleepers.add(wake);
      setTimeout(wake, ms);
    });
  }
}
