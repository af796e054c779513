import { type Api, bodyOf, isPassing, statusOf } from "../api/http";
import type { Entry } from "../api/types";
import { backoff, pause } from "./backoff";
import type { ClientFrame, OperationFrame } from "./frames";
import type { Keeper } from "./keeper";
import { applied, type Picture, tablesOf, withdraws } from "./picture";
import { type Movers, moved } from "./positions";
import { Store } from "./store";

const JOURNAL_PAGE = 200;
/** A kept picture is held back for this long, in the hope of showing it up to date. */
const CATCHING_UP_MS = 1500;
/** After this long, a new snapshot is likely to be smaller than the entries since. */
const LONG_AGO_MS = 12 * 3_600_000;
const FRUGAL_SECONDS = 3;

export interface Following {
  /** `gone` means that this viewer may not see the operation, or no longer. */
  status: "loading" | "live" | "behind" | "gone";
  picture?: Picture;
}

export interface Line {
  api: Api;
  send(frame: ClientFrame): void;
  now(): number;
  refused(): void;
  isDown(): boolean;
  /** For a phone in the field: no journal, and positions less often. */
  frugal: boolean;
}

/** Keeps one operation's picture current: a snapshot once, then only the entries since. */
export class Follower {
  readonly state = new Store<Following>({ status: "loading" });
  readonly movers = new Store<Movers>(new Map());
  /** By the server's clock, when the picture was last known to be whole. */
  currentAt = 0;
  /** Counts loads, so that an answer to an abandoned one is dropped. */
  private generation = 0;
  private subscribable = false;

  constructor(
    readonly id: string,
    private readonly line: Line,
    readonly keeper: Keeper,
  ) {}

  /** From the picture that this device has kept, if there is one. */
  async open(): Promise<void> {
    const generation = ++this.generation;
    const kept = await this.keeper.read(this.line.now());
    if (generation !== this.generation) return;
    if (!kept) return this.load();
    this.currentAt = kept.currentAt;
    this.movers.set(kept.movers);
    this.state.set({ status: this.line.isDown() ? "behind" : "loading", picture: kept.picture });
    setTimeout(() => this.state.get().status === "loading" && this.fallBehind(), CATCHING_UP_MS);
    if (this.line.now() - kept.currentAt > LONG_AGO_MS) return this.load();
    this.subscribable = true;
    this.subscribe();
  }

  async load(): Promise<void> {
    const generation = ++this.generation;
    this.subscribable = false;
    for (let failures = 0; generation === this.generation; failures++) {
      try {
        const picture = await this.fetchPicture();
        if (generation !== this.generation) return;
        return this.startFrom(picture);
      } catch (error) {
        if (statusOf(error) === 401) this.line.refused();
        if (!isPassing(error) && statusOf(error) !== 500) return this.shutOut();
        await pause(backoff(failures));
      }
    }
  }

  startFrom(picture: Picture): void {
    this.currentAt = this.line.now();
    this.state.set({ status: "behind", picture });
    this.subscribable = true;
    this.subscribe();
    this.keep();
  }

  /** Whether it is following a partial picture, and is not already fetching the whole. */
  get isGlancing(): boolean {
    return this.subscribable && !!this.state.get().picture?.partial;
  }

  subscribe(): void {
    const { picture } = this.state.get();
    if (!picture || !this.subscribable) return;
    const { through: after, epoch, partial } = picture;
    const pace = this.line.frugal ? FRUGAL_SECONDS : 1;
    const wanted = { presence: !partial, positions_every: partial ? 0 : pace };
    this.line.send({ type: "subscribe", operation: this.id, after, epoch, ...wanted });
  }

  receive(frame: OperationFrame): void {
    const { status, picture } = this.state.get();
    if (!picture || !this.subscribable) return;
    if (frame.type === "entries") {
      const next = applied(picture, frame.entries, frame.through);
      const withdrawn = frame.entries.some(
        (entry) => entry.seq > picture.through && withdraws(entry),
      );
      // The records are right as they stand. The journal has lost entries, and is read again.
      const forgotten = { entries: [], earliest: next.through + 1 };
      this.state.set({ status, picture: withdrawn ? { ...next, ...forgotten } : next });
      // If this fails, the journal offers to show earlier entries.
      if (withdrawn && !picture.partial && !this.line.frugal)
        this.loadEarlier().catch(() => undefined);
    } else if (frame.type === "subscribed") {
      this.state.set({ status: "live", picture });
    } else if (frame.type === "presence") {
      this.state.set({ status, picture: { ...picture, presence: frame } });
    } else if (frame.type === "positions") {
      this.movers.set(moved(this.movers.get(), frame));
    } else if (frame.type === "reset") {
      this.state.set({ status: status === "loading" ? status : "behind", picture });
      void this.load();
    } else if (frame.type === "unsubscribed" && frame.reason !== "requested") {
      this.shutOut();
    }
  }

  /** The answer to an action of our own. If it is the next entry, the socket need not be awaited. */
  receiveAnswer(entry: Entry): void {
    if (entry.seq - 1 !== this.state.get().picture?.through || !entry.changes.length) return;
    this.receive({ type: "entries", operation: this.id, entries: [entry], through: entry.seq });
    this.keep();
  }

  /** The server has just been heard from. */
  confirm(): void {
    if (this.state.get().status !== "live") return;
    this.currentAt = this.line.now();
    this.keep();
  }

  fallBehind(): void {
    const { status, picture } = this.state.get();
    if (status === "behind" || !picture) return;
    this.state.set({ status: "behind", picture: { ...picture, presence: undefined } });
  }

  end(): void {
    this.generation++;
    this.subscribable = false;
    this.state.set({ status: "gone" });
  }

  /** The viewer may no longer see it, so neither may the device. */
  shutOut(): void {
    this.keeper.forget();
    this.movers.set(new Map());
    this.end();
  }

  private keep(): void {
    this.keeper.write(() => {
      const [{ picture }, movers] = [this.state.get(), this.movers.get()];
      if (picture && !picture.partial) return { picture, movers, currentAt: this.currentAt };
      return undefined;
    });
  }

  async loadEarlier(): Promise<void> {
    const [generation, before] = [this.generation, this.state.get().picture?.earliest ?? 1];
    const { entries, earliest } = await this.fetchJournal(before);
    const { status, picture } = this.state.get();
    if (generation !== this.generation || picture?.earliest !== before) return;
    const longer = { ...picture, earliest, entries: [...entries, ...picture.entries] };
    this.state.set({ status, picture: longer });
  }

  private async fetchPicture(): Promise<Picture> {
    const { api } = this.line;
    const params = { path: { id: this.id } };
    // In this order: if access changes after the snapshot, its epoch brings a reset.
    const snapshot = await bodyOf(api.GET("/api/v1/operations/{id}/snapshot/", { params }));
    const { epoch, seq: through } = snapshot;
    const records = { epoch, through, tables: tablesOf(snapshot.records) };
    if (this.line.frugal) return { ...records, standings: [], entries: [], earliest: through + 1 };
    const [{ standings }, journal] = await Promise.all([
      bodyOf(api.GET("/api/v1/operations/{id}/", { params })),
      this.fetchJournal(snapshot.seq + 1),
    ]);
    return { ...records, standings, ...journal };
  }

  private async fetchJournal(before: number): Promise<Pick<Picture, "entries" | "earliest">> {
    const params = { path: { id: this.id }, query: { before, limit: JOURNAL_PAGE } };
    const page = await bodyOf(this.line.api.GET("/api/v1/operations/{id}/journal/", { params }));
    const earliest = page.next ? Number(new URL(page.next).searchParams.get("before")) : 1;
    return { entries: page.entries, earliest };
  }
}
