/** The area as its screens see it: incidents in order, and where every unit is. */
import { useQuery } from "@tanstack/react-query";
import { useContext, useEffect, useMemo, useRef } from "react";
import { bodyOf } from "../api/http";
import { AccountContext } from "../api/queries";
import type { RecordOf, Unit } from "../api/types";
import { UNIT_KINDS } from "../api/words";
import { useMay } from "../incident/acting";
import { useOrganization } from "../incident/organization/context";
import { provided, useFollower, usePicture, useRecords, useSync } from "../sync/hooks";
import { all, useOverseen } from "./overseen";

export type Entry = RecordOf<"area_incident">;
export type Request = RecordOf<"request">;

export interface Place {
  id: string;
  name: string;
  /** Part of a complex has its lead's. */
  rank: number;
  /** The ranked incident that it counts under: itself, or its lead. */
  under: string;
}

const ASK_AGAIN_MS = 1500;

export const useArea = () => provided(useRecords("area_command")[0], "area command");

export function useRanked(): Entry[] {
  const entries = useRecords("area_incident");
  return useMemo(
    () => entries.filter(({ rank }) => rank).sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0)),
    [entries],
  );
}

/** Every open incident that a unit can be sent to, in order, each complex with its parts. */
export function usePlaces(): Place[] {
  const [ranked, overseen] = [useRanked(), useOverseen()];
  return useMemo(() => {
    const own = new Set(ranked.map(({ id }) => id));
    const parts = [...overseen].flatMap(([id, tables]) => {
      const lead = all(tables, "oversight").find(({ kind }) => kind === "incident")?.overseer;
      return lead && !own.has(id) ? [{ id, name: tables.operation.get(id)?.name ?? "", lead }] : [];
    });
    return ranked.flatMap((entry) =>
      [entry, ...parts.filter(({ lead }) => lead === entry.id)].map(({ id, name }) => ({
        id,
        name,
        rank: entry.rank ?? 0,
        under: entry.id,
      })),
    );
  }, [ranked, overseen]);
}

export const isCommitted = (unit: Unit) => unit.status !== "released" && !unit.part_of;

export function kindOf({ kind, type }: Pick<Unit, "kind" | "type">): string {
  return type ? `${UNIT_KINDS[kind]}, ${/^\d/.test(type) ? "type " : ""}${type}` : UNIT_KINDS[kind];
}

/** Whether to offer the staff's actions. Nobody who commands one of its incidents has them. */
export function useIsStaff(): boolean {
  const [{ hasSay, mine }, may, overseen] = [useOrganization(), useMay(), useOverseen()];
  const me = useContext(AccountContext)?.id;
  const below = [...overseen.values()].some((tables) =>
    all(tables, "position").some(({ person }) => person === me),
  );
  return may("area.allocate") && hasSay() && (mine.length > 0 || !below);
}

/** The server works these out from several journals, so they are asked for again as those move. */
export function useAllocationAndStations() {
  const [{ api }, { id }, overseen] = [useSync(), useFollower(), useOverseen()];
  const [params, tables] = [{ path: { id } }, usePicture((picture) => picture.tables)];
  const quiet = { refetchInterval: 30_000, gcTime: 0 };
  const allocation = useQuery({
    queryKey: ["allocation", id],
    queryFn: () => bodyOf(api.GET("/api/v1/operations/{id}/allocation/", { params })),
    ...quiet,
  });
  const stations = useQuery({
    queryKey: ["stations", id],
    queryFn: () => bodyOf(api.GET("/api/v1/operations/{id}/stations/", { params })),
    ...quiet,
  });
  const asked = useRef({ at: Date.now(), tables, overseen });
  const [again, stationsAgain] = [allocation.refetch, stations.refetch];
  useEffect(() => {
    const last = asked.current;
    if (last.tables === tables && last.overseen === overseen) return;
    // The area's own entry is usually this person's decision, and they are waiting on the result.
    const wait = last.tables === tables ? last.at + ASK_AGAIN_MS - Date.now() : 0;
    const timer = setTimeout(() => {
      asked.current = { at: Date.now(), tables, overseen };
      void again();
      void stationsAgain();
    }, wait);
    return () => clearTimeout(timer);
  }, [tables, overseen, again, stationsAgain]);
  return { allocation: allocation.data, stations: stations.data };
}

/** The base, whose id is blank, and then each incident in order, with the units that it has. */
export function useHolders() {
  const [base, places, overseen] = [useRecords("unit"), usePlaces(), useOverseen()];
  return [
    { id: "", name: "Base", rank: 0, units: base.filter(isCommitted) },
    ...places.map((place) => ({
      ...place,
      units: all(overseen.get(place.id), "unit").filter(isCommitted),
    })),
  ];
}
