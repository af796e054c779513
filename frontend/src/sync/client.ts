import { type Api, apiFor, send, statusOf } from "../api/http";
import type { Entry, Schemas } from "../api/types";
import { forgetWhatWasSeen, type Locker, onClearedElsewhere } from "../device/locker";
import { ServerClock } from "./clock";
import { Follower } from "./follower";
import type { OperationFrame, ServerFrame } from "./frames";
import { Keeper, sweep } from "./keeper";
import type { Action, Letter } from "./letters";
import { Outbox } from "./outbox";
import type { Picture } from "./picture";
import { remembered } from "./remembered";
import { LiveSocket } from "./socket";
import { Store } from "./store";

/** So that what is done after a reload with no network is still dated by the server's clock. */
const clockError = remembered<number | undefined>("clock-error", undefined, localStorage);

export interface SyncOptions {
  locker: Locker;
  /** Whose work it sends. The server takes none of it under another's sign-in. */
  person?: string;
  linkSecret?: string;
  /** For a phone in the field: no journal, and positions less often. */
  frugal?: boolean;
  /** The list of operations has changed, or may have. */
  onOperations?(): void;
}

/** Owns the page's one socket, the pictures that it keeps current, and the outbox. */
export class SyncClient {
  readonly api: Api;
  readonly locker: Locker;
  readonly outbox: Outbox;
  /** `refused` is final: the sign-in or link no longer stands. */
  readonly connection = new Store<"connecting" | "open" | "down" | "refused">("connecting");
  readonly clock = new ServerClock(clockError.get());
  private readonly socket: LiveSocket;
  private readonly followers = new Map<string, Follower>();
  /** How many parts of the page are showing each. */
  private readonly users = new Map<Follower, number>();
  /** Operations, once for each unsubscription not yet answered. Their frames are an old cursor's. */
  private leaving: string[] = [];

  constructor(private readonly options: SyncOptions) {
    const { linkSecret, locker } = options;
    this.locker = locker;
    this.outbox = new Outbox(
      { perform: (letter) => this.post(letter), upload: (letter) => this.upload(letter) },
      locker,
    );
    this.api = apiFor(linkSecret);
    this.socket = new LiveSocket(
      `${location.origin.replace(/^http/, "ws")}/ws/v1/`,
      linkSecret === undefined ? ["macs.v1"] : ["macs.v1", `bearer.${linkSecret}`],
      { opened: () => this.opened(), received: (f) => this.received(f), lost: () => this.lost() },
    );
  }

  /** Connects, and returns the function that disconnects. */
  start(): () => void {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const tryNow = () => {
      if (this.connection.get() === "refused") return;
      this.socket.connect();
      void this.outbox.restore();
    };
    const stopHearing = onClearedElsewhere(() => {
      this.outbox.discardAll();
      this.refused();
    });
    void sweep(this.locker, this.clock.now(), (id) => this.isShutOutOf(id));
    addEventListener("online", tryNow, options);
    document.addEventListener("visibilitychange", tryNow, options);
    // The socket is probably dead, and finding out now beats waiting for missed heartbeats.
    addEventListener(
      "offline",
      () => this.connection.get() === "open" && this.socket.reconnect(),
      options,
    );
    addEventListener("beforeunload", (event) => this.mustStay() && event.preventDefault(), options);
    const keepNow = () => {
      for (const { keeper } of this.followers.values()) keeper.flush();
    };
    addEventListener("pagehide", keepNow, options);
    document.addEventListener("visibilitychange", keepNow, options);
    this.socket.connect();
    return () => {
      listening.abort();
      stopHearing();
      this.outbox.close();
      this.socket.close();
    };
  }

  /** What is unsent is kept, but nothing is sent while the page is closed. */
  private mustStay(): boolean {
    return this.connection.get() !== "refused" && this.outbox.waiting.get().length > 0;
  }

  /** An operation has one, which its screen and its alarms share. */
  follower(operation: string): Follower {
    const { locker, frugal = false } = this.options;
    const follower =
      this.followers.get(operation) ??
      new Follower(
        operation,
        {
          api: this.api,
          send: (frame) => this.socket.send(frame),
          now: () => this.clock.now(),
          refused: () => this.refused(),
          isDown: () => this.connection.get() === "down",
          frugal,
        },
        new Keeper(locker, `${frugal ? "field" : "picture"}/${operation}`),
      );
    this.followers.set(operation, follower);
    return follower;
  }

  /** Its time zone, if its picture is here. */
  zoneOf(operation: string): string | undefined {
    const picture = this.followers.get(operation)?.state.get().picture;
    return picture?.tables.operation.get(operation)?.time_zone;
  }

  /** Keeps a follower current, and returns the function that stops. A `glance` will do to start it. */
  follow(follower: Follower, glance?: Picture): () => void {
    this.followers.set(follower.id, follower);
    if (!this.users.has(follower) || (glance && follower.state.get().status === "gone")) {
      if (glance) follower.startFrom(glance);
      else void follower.open();
    } else if (follower.isGlancing && !glance) {
      this.unsubscribe(follower);
      void follower.load();
    }
    this.users.set(follower, (this.users.get(follower) ?? 0) + 1);
    // A moment later, since the part of the page that replaces this one may want it too.
    return () => queueMicrotask(() => this.letGo(follower));
  }

  private letGo(follower: Follower): void {
    const left = (this.users.get(follower) ?? 1) - 1;
    this.users.set(follower, left);
    if (left) return;
    this.users.delete(follower);
    this.followers.delete(follower.id);
    follower.keeper.flush();
    follower.end();
    this.unsubscribe(follower);
  }

  private unsubscribe({ id }: Follower): void {
    this.leaving.push(id);
    this.socket.send({ type: "unsubscribe", operation: id });
  }

  private opened(): void {
    this.connection.set("open");
    this.leaving = [];
    if (this.options.onOperations) this.socket.send({ type: "watch" });
    for (const follower of this.followers.values()) follower.subscribe();
    this.outbox.hurry();
    void this.outbox.restore();
  }

  /** One that is being followed finds out for itself. */
  private async isShutOutOf(id: string): Promise<boolean> {
    if (this.followers.has(id)) return false;
    return this.api.GET("/api/v1/operations/{id}/", { params: { path: { id } } }).then(
      () => false,
      (error) => statusOf(error) === 404,
    );
  }

  private received(frame: ServerFrame): void {
    if ("time" in frame) this.clock.set(frame.time);
    if (frame.type === "subscribed") clockError.set(this.clock.error);
    if ("entries" in frame) for (const entry of frame.entries) this.clock.passed(entry.recorded_at);
    if (frame.type === "operations") this.operationsChanged();
    else if (frame.type === "error") console.error(`The server refused a frame: ${frame.detail}`);
    else if (frame.type === "unsubscribed" && frame.reason === "revoked") this.refused();
    else if ("operation" in frame) this.route(frame);
    for (const follower of this.followers.values()) follower.confirm();
  }

  private route(frame: OperationFrame): void {
    const leaving = this.leaving.indexOf(frame.operation);
    if (leaving < 0) this.followers.get(frame.operation)?.receive(frame);
    else if (frame.type === "unsubscribed" && frame.reason === "requested")
      this.leaving.splice(leaving, 1);
  }

  private operationsChanged(): void {
    this.options.onOperations?.();
    for (const follower of this.followers.values()) {
      // The agency may just have been invited, or invited back.
      if (follower.state.get().status === "gone") void follower.load();
    }
  }

  private lost(): void {
    this.connection.set("down");
    for (const follower of this.followers.values()) follower.fallBehind();
    // A browser is not told why a handshake failed, so ask over HTTP whether it is still welcome.
    this.api.GET("/api/v1/operations/", { params: { query: { limit: 1 } } }).catch((error) => {
      if (statusOf(error) === 401) this.refused();
    });
  }

  private refused(): void {
    this.socket.close();
    this.outbox.close();
    this.connection.set("refused");
    for (const follower of this.followers.values()) follower.shutOut();
    void forgetWhatWasSeen((owner) => owner === this.locker.owner);
  }

  /** The entry that an action would make. Nothing is kept. */
  preview(operation: string, { name, body }: Action): Promise<Entry> {
    return this.perform(operation, `${name}/?preview=true`, body);
  }

  private async post({ operation, name, body, key }: Letter): Promise<Entry> {
    const entry = await this.perform(operation, `${name}/`, body, { "Idempotency-Key": key });
    this.clock.passed(entry.recorded_at);
    this.followers.get(operation)?.receiveAnswer(entry);
    return entry;
  }

  private async upload({ operation, photo }: Letter): Promise<string> {
    const [query, bytes] = [new URLSearchParams({ name: photo?.name ?? "" }), photo?.bytes];
    const headers = { "Content-Type": "application/octet-stream" };
    const request = this.requestTo(operation, `files/?${query}`, bytes, headers);
    const answer = await send(request, this.options.linkSecret, bytes?.byteLength);
    const stored: Schemas["StoredFile"] = await answer.json();
    return stored.id;
  }

  private async perform(operation: string, path: string, body: object, more = {}): Promise<Entry> {
    const headers = { "Content-Type": "application/json", ...more };
    const request = this.requestTo(operation, `actions/${path}`, JSON.stringify(body), headers);
    return (await send(request, this.options.linkSecret)).json();
  }

  private requestTo(operation: string, path: string, body: BodyInit | undefined, more: object) {
    const { person } = this.options;
    const headers = { ...more, ...(person && { "MACS-Person": person }) };
    return new Request(`/api/v1/operations/${operation}/${path}`, {
      method: "POST",
      headers,
      body,
    });
  }
}
