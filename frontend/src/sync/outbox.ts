import { v4 as uuid } from "uuid";
import { explain, isPassing, ProblemError, statusOf } from "../api/http";
import type { Entry } from "../api/types";
import { LETTERS, type Locker } from "../device/locker";
import { backoff, pause } from "./backoff";
import {
  type Action,
  type AnyAction,
  amended,
  type Envelope,
  isAlarm,
  type Letter,
  namesSomeone,
  withMeta,
} from "./letters";
import { Store } from "./store";

/** Storage that is slower than this to open does not hold up new work. */
const RESTORING_MS = 2000;
const WITHDRAWN = { type: "", title: "", status: 410, detail: "You chose not to send it." };

export interface Post {
  perform(letter: Letter): Promise<Entry>;
  /** The id of its photo, once the server has that. */
  upload(letter: Letter): Promise<string>;
}

export interface Sending extends Pick<Envelope, "words" | "photo"> {
  /** Whether its sender is still there to show a refusal. If not, it waits in `refused`. */
  attended?(): boolean;
}

/**
 * Sends actions one at a time and in order, each until the server answers, and keeps them on the
 * device meanwhile. Every try carries the same Idempotency-Key, so neither a lost answer nor a
 * second tab means a second entry. An alarm goes ahead of the rest, and a photo holds up nothing.
 */
export class Outbox {
  readonly waiting = new Store<readonly Letter[]>([]);
  readonly refused = new Store<readonly Letter[]>([]);
  /** False once the device has failed to keep one. */
  readonly keeping = new Store(true);
  private readonly sleepers = new Set<() => void>();
  /** Alarms that the server has, but fails on. The rest need not wait for those. */
  private readonly faulted = new Set<string>();
  /** The keys of all that it has ever held. */
  private readonly met = new Set<string>();
  private readonly restored: Promise<unknown>;
  private order = 0;
  private closed = false;

  constructor(
    private readonly post: Post,
    private readonly locker: Pick<Locker, "all" | "put" | "remove">,
  ) {
    this.restored = Promise.race([this.restore(), pause(RESTORING_MS)]);
  }

  /** Rejects only when the server refuses, or it is withdrawn. */
  send(operation: string, action: Action, { attended, ...rest }: Sending = {}): Promise<Entry> {
    this.order = Math.max(this.order + 1, Date.now());
    const envelope = { ...rest, operation, key: uuid(), order: this.order };
    const letter = amended({ ...(this.following(action) as AnyAction), ...envelope }, {});
    this.met.add(letter.key);
    this.waiting.set([...this.waiting.get(), letter]);
    void this.keep(letter);
    return this.see(letter, attended);
  }

  /** As a new action. It keeps its time, except for a status, which is of use only if true `now`. */
  sendAgain(letter: AnyAction & Envelope, now?: string): void {
    const { operation, name, words, photo } = letter;
    const body =
      name === "field.report_status" ? { ...letter.body, meta: { occurred_at: now } } : letter.body;
    const action: AnyAction = { name, body: photo ? { ...body, file: "" } : body };
    this.send(operation, action as Action, { words, photo }).catch(() => undefined);
    this.discard(letter.key);
  }

  /** Only a person's choice drops one that the server has not taken. */
  discard(key: string): void {
    for (const list of [this.waiting, this.refused]) {
      if (list.get().some((each) => each.key === key))
        list.set(list.get().filter((each) => each.key !== key));
    }
    void this.locker.remove(LETTERS + key);
  }

  discardAll(): void {
    for (const { key } of [...this.waiting.get(), ...this.refused.get()]) this.discard(key);
  }

  /** The network is back: stop waiting to retry. */
  hurry(): void {
    for (const wake of this.sleepers) wake();
  }

  /** Its sender is no longer known to the server. What is unsent stays, for when they are again. */
  close(): void {
    this.closed = true;
  }

  /** Takes up what the device holds: from before a reload, or from another tab that has gone. */
  async restore(): Promise<void> {
    const inOrder = (a: Letter, b: Letter) => a.order - b.order;
    const all = await this.locker.all<Letter>(LETTERS);
    const found = all.filter(({ key }) => !this.met.has(key)).sort(inOrder);
    if (!found.length || this.closed) return;
    for (const { key } of found) this.met.add(key);
    const waiting = found.filter(({ refusal }) => !refusal);
    this.order = Math.max(this.order, found.at(-1)?.order ?? 0);
    this.refused.set([...found.filter(({ refusal }) => refusal), ...this.refused.get()]);
    this.waiting.set([...waiting, ...this.waiting.get()].sort(inOrder));
    for (const letter of waiting) this.see(letter).catch(() => undefined);
  }

  private async keep(letter: Letter): Promise<void> {
    if (!letter.words || namesSomeone(letter)) return;
    if (!(await this.locker.put(LETTERS + letter.key, letter))) this.keeping.set(false);
  }

  private find(key: string): Letter | undefined {
    return this.waiting.get().find((each) => each.key === key);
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

  /** Sees it through to an answer. */
  private async see({ key }: Letter, attended = () => false): Promise<Entry> {
    try {
      const entry = await this.deliver(key);
      this.discard(key);
      return entry;
    } catch (error) {
      const letter = this.find(key);
      // Another tab has sent the same photo, under a file id of its own.
      const done = error instanceof ProblemError && error.problem.conflict === "key-reused";
      if (letter?.words && !attended() && !done) {
        const refused = amended(letter, { refusal: explain(error) });
        this.refused.set([...this.refused.get(), refused]);
        this.waiting.set(this.waiting.get().filter((each) => each !== letter));
        void this.keep(refused);
      } else this.discard(key);
      throw error;
    }
  }

  private async deliver(key: string): Promise<Entry> {
    for (let failures = 0; ; failures++) {
      const letter = await this.turnOf(key);
      try {
        return await this.post.perform(await this.withItsFile(letter));
      } catch (error) {
        const status = statusOf(error);
        if (isAlarm(letter) && status === 500) {
          this.faulted.add(key);
          this.waiting.set([...this.waiting.get()]);
        } else if (!isPassing(error) && status !== 401) throw error;
        await this.sleep(backoff(isAlarm(letter) ? Math.min(failures, 2) : failures));
      }
    }
  }

  private async turnOf(key: string): Promise<Letter> {
    for (;;) {
      const first = this.find(key);
      if (first && !isAlarm(first)) await this.restored;
      const letter = this.find(key);
      if (!letter) throw new ProblemError(WITHDRAWN);
      if (!this.closed && (isAlarm(letter) || !this.isHeldUp(letter))) return letter;
      await this.waiting.changed();
    }
  }

  private isHeldUp(letter: Letter): boolean {
    const all = this.waiting.get();
    const place = all.indexOf(letter);
    return all.some((each, at) =>
      isAlarm(each) ? !this.faulted.has(each.key) : at < place && (!each.photo || !!letter.photo),
    );
  }

  /** The file's id is kept before the action goes, since a retry must have the same body. */
  private async withItsFile(letter: Letter): Promise<Letter> {
    const { body }: AnyAction = letter;
    if (!letter.photo || body.file) return letter;
    const ready = amended(letter, { body: { ...body, file: await this.post.upload(letter) } });
    if (!this.find(letter.key)) throw new ProblemError(WITHDRAWN);
    this.waiting.set(this.waiting.get().map((each) => (each === letter ? ready : each)));
    await this.keep(ready);
    return ready;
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
