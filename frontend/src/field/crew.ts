/** Who is holding this phone, as far as MACS knows, and where on the chart they stand. */
import { useQuery } from "@tanstack/react-query";
import { createContext, useContext, useMemo } from "react";
import { bodyOf } from "../api/http";
import type { Schemas, Unit } from "../api/types";
import { keptQuery } from "../device/keptQuery";
import { type Tree, treeOf } from "../incident/organization/tree";
import { provided, useFollower, useRecords, useStore, useSync, useTable } from "../sync/hooks";
import { remembered } from "../sync/remembered";

export const LinkContext = createContext<Schemas["OwnLink"] | null>(null);
export const useLink = () => provided(useContext(LinkContext), "link");

/** It outlasts upgrades, since without it there is no Mayday button. */
export function useOwnLink(id: string): Schemas["OwnLink"] | undefined {
  const { api, locker } = useSync();
  const params = { path: { id } };
  const ask = () => bodyOf(api.GET("/api/v1/operations/{id}/share-links/own/", { params }));
  return useQuery({
    ...keptQuery(locker, ["own link"], ask, { build: "any" }),
    staleTime: Number.POSITIVE_INFINITY,
  }).data;
}

/** By operation, the unit that the holder of a read-only link says that they are with. */
export const chosenUnits = remembered<Record<string, string>>("my-units", {}, localStorage);

export function useMyUnit(): Unit | undefined {
  const chosen = useStore(chosenUnits)[useFollower().id];
  return useTable("unit").get(useLink().unit ?? chosen ?? "");
}

export function useTree(): Tree {
  const [elements, positions] = [useRecords("element"), useRecords("position")];
  const units = useRecords("unit");
  return useMemo(() => treeOf(elements, positions, units), [elements, positions, units]);
}
