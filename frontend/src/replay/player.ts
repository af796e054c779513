import { bodyOf, explain, statusOf } from "../api/http";
import type { Schemas } from "../api/types";
import type { SyncClient } from "../sync/client";
import { Follower } from "../sync/follower";
import { Keeper } from "../sync/keeper";
import { tablesOf } from "../sync/picture";
import { moved } from "../sync/positions";
import { Store } from "../sync/store";

export type Target = { at: number } | { time: number };

export interface Shown {
  seq: number;
  time: number;
  previous: number | null;
  next: number | null;
}

export interface Playback {
  shown?: Shown;
  /** Where the slider is, until its picture has come. */
  sought?: number;
  failure?: string;
  gone?: boolean;
}

/** Fills a follower of its own with past moments. It never subscribes, and keeps nothing. */
export class Player {
  readonly state = new Store<Playback>({});
  readonly follower: Follower;
  private wanted?: Target;
  private busy = false;

  constructor(
    private readonly id: string,
    private readonly sync: Pick<SyncClient, "api" | "locker">,
  ) {
    const nothing = () => undefined;
    const line = { api: sync.api, send: nothing, refused: nothing, isDown: () => false };
    const now = () => this.state.get().shown?.time ?? 0;
    const keeper = new Keeper(sync.locker, `replay/${id}`);
    this.follower = new Follower(id, { ...line, now, frugal: false }, keeper);
  }

  /** One request is in flight at a time, and the latest wish is the next. */
  seek(target: Target): void {
    this.wanted = target;
    if ("time" in target) this.state.set({ ...this.state.get(), sought: target.time });
    if (!this.busy) void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    this.busy = true;
    for (let target = this.wanted; target; target = this.wanted) {
      this.wanted = undefined;
      try {
        this.show(await this.fetch(target));
      } catch (error) {
        const { shown } = this.state.get();
        this.state.set({ shown, failure: explain(error), gone: statusOf(error) === 404 });
      }
    }
    this.busy = false;
  }

  private fetch(target: Target): Promise<Schemas["PastMoment"]> {
    const moment = "at" in target ? target : { time: new Date(target.time).toISOString() };
    const params = {
      path: { id: this.id },
      query: { ...moment, have: this.state.get().shown?.seq },
    };
    return bodyOf(this.sync.api.GET("/api/v1/operations/{id}/replay/", { params }));
  }

  private show({ seq, time, picture, positions }: Schemas["PastMoment"]): void {
    const { shown, sought } = this.state.get();
    const { state, movers } = this.follower;
    if (picture) {
      const { records, entries, earliest } = picture;
      const past = { epoch: "", through: seq, tables: tablesOf(records), standings: [] };
      state.set({ status: "behind", picture: { ...past, entries, earliest } });
    }
    movers.set(moved(movers.get(), { positions, gone: [], whole: true }));
    const { previous = null, next = null } = picture ?? shown ?? {};
    const now = { seq, time: Date.parse(time), previous, next };
    this.state.set({ shown: now, sought: this.wanted ? sought : undefined });
  }
}
