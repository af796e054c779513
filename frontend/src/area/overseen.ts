/** The main records of every operation that this one oversees, all kept live on the one socket. */
import { useQuery } from "@tanstack/react-query";
import { createContext, useContext, useEffect, useState } from "react";
import { bodyOf } from "../api/http";
import type { RecordOf, RecordType } from "../api/types";
import { useOpenOperations } from "../incident/elsewhere";
import { useFollower, useRecords, useSync } from "../sync/hooks";
import { glanced, type Tables } from "../sync/picture";

export type Overseen = ReadonlyMap<string, Tables>;

export const OverseenContext = createContext<Overseen>(new Map());
export const useOverseen = () => useContext(OverseenContext);

export function all<T extends RecordType>(tables: Tables | undefined, type: T): RecordOf<T>[] {
  return [...((tables?.[type] as ReadonlyMap<string, RecordOf<T>> | undefined)?.values() ?? [])];
}

/** Undefined until the overview has come. */
export function useFollowingOverseen(): Overseen | undefined {
  const [sync, { id }] = [useSync(), useFollower()];
  const { data, refetch } = useQuery({
    queryKey: ["overview", id],
    queryFn: () =>
      bodyOf(sync.api.GET("/api/v1/operations/{id}/overview/", { params: { path: { id } } })),
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  const joined = useRecords("area_incident").filter(({ stage }) => stage === "joined");
  const listed = useOpenOperations().operations?.filter(({ records }) =>
    records.oversight.some(({ overseer }) => overseer === id),
  );
  const known = new Set(data?.map(({ operation }) => operation));
  const newcomers = [...joined, ...(listed ?? [])].filter((each) => data && !known.has(each.id));
  const awaited = newcomers.map((each) => each.id).join();
  useEffect(() => {
    if (awaited) void refetch();
  }, [awaited, refetch]);

  const [overseen, setOverseen] = useState<Overseen>();
  useEffect(() => {
    if (!data) return;
    const followers = data.map(({ operation }) => sync.follower(operation));
    function gather() {
      const now = new Map<string, Tables>();
      for (const follower of followers) {
        const tables = follower.state.get().picture?.tables;
        if (tables && all(tables, "oversight").some(({ overseer }) => overseer === id))
          now.set(follower.id, tables);
      }
      const same = (was?: Overseen) =>
        was?.size === now.size && [...now].every(([key, tables]) => was.get(key) === tables);
      setOverseen((was) => (same(was) ? was : now));
    }
    const stops = data.map((each) => sync.follow(sync.follower(each.operation), glanced(each)));
    stops.push(...followers.map(({ state }) => state.subscribe(gather)));
    gather();
    return () => {
      for (const stop of stops) stop();
    };
  }, [data, sync, id]);
  return overseen;
}
