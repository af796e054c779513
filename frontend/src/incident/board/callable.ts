/** The units that can be named: those on the board, then those on the rosters. */
import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { bodyOf } from "../../api/http";
import type { Unit } from "../../api/types";
import { useFollower, useSync } from "../../sync/hooks";
import { useStanding } from "../acting";
import { useOrganization } from "../organization/context";
import { keyOf, wordsOf } from "./callSigns";

export type Callable = Pick<Unit, "id" | "agency" | "call_sign"> &
  Partial<Pick<Unit, "status" | "home" | "element">>;

export function useRoster(fresh = false) {
  const [{ api }, { id }] = [useSync(), useFollower()];
  return useQuery({
    queryKey: ["callable-units", id],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/operations/{id}/callable-units/", { params: { path: { id } } })),
    enabled: !!useStanding(), // A share link has no roster.
    staleTime: fresh ? 0 : 60_000,
  }).data;
}

export function useCallSigns() {
  const [{ units }, roster, agency] = [useOrganization(), useRoster(), useStanding()?.agency];
  return useMemo(() => {
    const abbreviations = roster?.abbreviations ?? {};
    const here = units.filter(({ status }) => status !== "released");
    const gone = units.filter(({ status, part_of }) => status === "released" && !part_of);
    const listed = roster?.units ?? [];
    const known = new Map<string, Callable[]>();
    // The first of these to have a call sign keeps it. Two agencies' E11 on the board are both kept.
    for (const source of [here, gone, listed.filter((each) => each.agency === agency), listed]) {
      const found = new Map<string, Callable[]>();
      for (const unit of source) {
        const key = keyOf(wordsOf(unit.call_sign), abbreviations);
        found.set(key, [...(found.get(key) ?? []), unit]);
      }
      for (const [key, namesakes] of found) if (!known.has(key)) known.set(key, namesakes);
    }
    function find(typed: string): Callable | undefined {
      const namesakes = known.get(keyOf(wordsOf(typed), abbreviations));
      return namesakes?.length === 1 ? namesakes[0] : undefined;
    }
    return { abbreviations, known, find };
  }, [units, roster, agency]);
}
