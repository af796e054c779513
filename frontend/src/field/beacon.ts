/** Sends a crew's position. With no signal it keeps the trail, and sends that afterwards. */
import { useEffect } from "react";
import { isPassing } from "../api/http";
import type { Schemas } from "../api/types";
import { metresBetween } from "../map/geometry";
import type { SyncClient } from "../sync/client";
import { useFollower, useSync } from "../sync/hooks";
import { remembered } from "../sync/remembered";
import { Store } from "../sync/store";
import { here, type Reading } from "./locating";

const TICK_MS = 2000;
const AT_REST_MS = 20_000;
const MOVED_METRES = 5;
/** As many as one request takes. A longer trail loses every other point. */
const MOST_KEPT = 1000;
const KEPT = "trail";

type Fix = Schemas["FixInput"];

export const sharing = remembered("sharing-position", true, localStorage);
/** Whether the last try reached MACS. Unknown before the first. */
export const heard = new Store<boolean | undefined>(undefined);

export function useBeacon(on: boolean): void {
  const [sync, { id }] = [useSync(), useFollower()];
  useEffect(() => (on ? new Beacon(sync, id).start() : undefined), [sync, id, on]);
}

class Beacon {
  private unsent: Fix[] = [];
  private last?: Reading;
  private busy = true;

  constructor(
    private readonly sync: SyncClient,
    private readonly operation: string,
  ) {}

  start(): () => void {
    void this.sync.locker.get<Fix[]>(KEPT).then((kept = []) => {
      this.unsent = [...kept, ...this.unsent];
      this.busy = false;
    });
    const timer = setInterval(() => {
      this.note(here.get());
      if (this.unsent.length && !this.busy) void this.send();
    }, TICK_MS);
    return () => {
      clearInterval(timer);
      heard.set(undefined);
    };
  }

  private note(reading: Reading | undefined): void {
    if (!reading || (this.last && !isNews(reading, this.last))) return;
    this.last = reading;
    const { spot, at, ...measured } = reading;
    const when = new Date(this.sync.clock.now() - (Date.now() - at)).toISOString();
    this.unsent.push({ longitude: spot[0], latitude: spot[1], at: when, ...measured });
    if (this.unsent.length > MOST_KEPT)
      this.unsent = this.unsent.filter((_, place, all) => (all.length - place) % 2 === 1);
  }

  private async send(): Promise<void> {
    const fixes = this.unsent.slice(-MOST_KEPT);
    const request = { params: { path: { id: this.operation } }, body: { fixes } };
    this.busy = true;
    const failure = await this.sync.api.POST("/api/v1/operations/{id}/positions/", request).then(
      () => undefined,
      (error) => error ?? true,
    );
    this.busy = false;
    const hadKept = heard.get() !== true;
    heard.set(!failure);
    if (failure && isPassing(failure)) return void this.sync.locker.put(KEPT, this.unsent);
    this.unsent = this.unsent.filter((fix) => !fixes.includes(fix));
    if (hadKept) void this.sync.locker.remove(KEPT);
  }
}

function isNews(now: Reading, last: Reading): boolean {
  return now.at - last.at >= AT_REST_MS || metresBetween(now.spot, last.spot) >= MOVED_METRES;
}
