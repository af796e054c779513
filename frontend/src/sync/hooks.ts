/** How screens read the sync client. */
import {
  createContext,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
} from "react";
import type { Point, RecordOf, RecordType } from "../api/types";
import type { SyncClient } from "./client";
import type { Follower } from "./follower";
import type { Letter } from "./letters";
import type { Picture } from "./picture";
import type { Store } from "./store";

export const SyncContext = createContext<SyncClient | null>(null);
export const FollowerContext = createContext<Follower | null>(null);
/** In a replay, the time that is being shown. */
export const PastContext = createContext<number | undefined>(undefined);

export const usePast = () => useContext(PastContext);

export function provided<T>(value: T | null | undefined, what: string): T {
  if (!value) throw new Error(`There is no ${what} here`);
  return value;
}

export const useSync = () => provided(useContext(SyncContext), "sync client");
export const useFollower = () => provided(useContext(FollowerContext), "operation");

export function useStore<T>(store: Store<T>): T {
  return useSyncExternalStore(store.subscribe, store.get);
}

export function useFollowing(operation: string): Follower {
  const sync = useSync();
  const follower = useMemo(() => sync.follower(operation), [sync, operation]);
  useEffect(() => sync.follow(follower), [sync, follower]);
  return follower;
}

/** A part of the picture. The screen redraws only when that part is replaced. */
export function usePicture<T>(select: (picture: Picture) => T): T {
  const { state } = useFollower();
  // When access ends, the picture goes a moment before the screen that shows it.
  const last = useRef<Picture>(undefined);
  return useSyncExternalStore(state.subscribe, () => {
    last.current = state.get().picture ?? last.current;
    return select(provided(last.current, "picture"));
  });
}

export function useTable<T extends RecordType>(type: T): ReadonlyMap<string, RecordOf<T>> {
  return usePicture((picture) => picture.tables[type]);
}

export function useRecords<T extends RecordType>(type: T): RecordOf<T>[] {
  const table = useTable(type);
  return useMemo(() => [...table.values()], [table]);
}

export const useOperation = () => provided(useRecords("operation")[0], "operation record");
export const useIncident = () => provided(useRecords("incident")[0], "incident record");

/** Where the operation is: an incident's scene, an area command's base, or an EOC's room. */
export function useSite(): { id: string; location: Point } {
  const [[incident], [area]] = [useRecords("incident"), useRecords("area_command")];
  const [eoc] = useRecords("eoc");
  return provided(incident ?? area ?? eoc, "place");
}

/** This operation's actions that the server has not answered yet, oldest first. */
export function useWaiting(): Letter[] {
  const [{ id }, all] = [useFollower(), useStore(useSync().outbox.waiting)];
  const live = usePast() === undefined;
  return useMemo(() => all.filter(({ operation }) => live && operation === id), [all, id, live]);
}

/** The server's time, refreshed this often. In a replay, the time that is being shown. */
export function useNow(everyMs = 1000): number {
  const sync = useSync();
  const [, tick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => tick((ticks) => ticks + 1), everyMs);
    return () => clearInterval(timer);
  }, [everyMs]);
  return usePast() ?? sync.clock.now();
}
