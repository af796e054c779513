/** Layers and plans stand outside the journal, so they are fetched. */
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useContext } from "react";
import { api, bodyOf } from "../../../api/http";
import { AccountContext } from "../../../api/queries";
import { useOperation, useRecords, useSite, useStore, useSync } from "../../../sync/hooks";
import { Store } from "../../../sync/store";
import type { Layer, Plan } from "./words";

const KEY = "macs.layers";
const FIVE_MINUTES = 300_000;

/** Often while a file is being written, and otherwise seldom. */
export function pace(layers: Layer[] | undefined): number {
  return layers?.some(({ progress }) => progress !== null) ? 700 : FIVE_MINUTES;
}

/** All in the picture that changes which layers may be seen. */
function useSight(): unknown[] {
  const { id, status } = useOperation();
  return [id, status, useRecords("participant").map(({ agency }) => agency), useRecords("layer")];
}

export function useReferenceLayers(): Layer[] | undefined {
  const [{ api }, { id }] = [useSync(), useOperation()];
  return useQuery({
    queryKey: ["layers", ...useSight()],
    queryFn: () => bodyOf(api.GET("/api/v1/operations/{id}/layers/", { params: { path: { id } } })),
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => pace(state.data),
  }).data;
}

/** The plans of the buildings at and beside the incident, nearest first. A share link has none. */
export function usePlansHere() {
  const [{ id }, { location }] = [useOperation(), useSite()];
  const [longitude = 0, latitude = 0] = location.coordinates;
  const params = { path: { id }, query: { longitude, latitude } };
  const { data } = useQuery({
    queryKey: ["plans", ...useSight(), longitude, latitude],
    queryFn: () => bodyOf(api.GET("/api/v1/operations/{id}/preplans/", { params })),
    placeholderData: keepPreviousData,
    enabled: !!useContext(AccountContext),
  });
  return data ?? [];
}

export function usePlan(plan: string | null | undefined): Plan | undefined {
  const params = { path: { plan: plan ?? "" } };
  return useQuery({
    queryKey: ["plans", plan],
    queryFn: () => bodyOf(api.GET("/api/v1/preplans/{plan}/", { params })),
    enabled: !!plan,
  }).data;
}

/** By layer, what was last chosen on this device. */
const chosen = new Store<Record<string, boolean>>(JSON.parse(localStorage.getItem(KEY) ?? "{}"));

export function useShown(): (layer: Layer) => boolean {
  const choices = useStore(chosen);
  return ({ id, shown }) => choices[id] ?? shown;
}

export function show({ id }: Layer, shown: boolean): void {
  chosen.set({ ...chosen.get(), [id]: shown });
  localStorage.setItem(KEY, JSON.stringify(chosen.get()));
}
