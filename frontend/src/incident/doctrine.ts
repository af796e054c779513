/** The profile that this incident runs by, and the words that it uses. */
import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { bodyOf } from "../api/http";
import type { Catalogue, Command, Feature, MapSymbol, Settings } from "../api/types";
import { keptQuery } from "../device/keptQuery";
import { useMapSetup } from "../map/setup";
import { provided, useFollower, useRecords, useSync } from "../sync/hooks";

export function useSettings(): Settings {
  return provided(useRecords("doctrine")[0], "doctrine record").settings;
}

/** The command in force: none before it is established, or once it is terminated. */
export function useCommand(): Command | undefined {
  return useRecords("command").find(({ terminated_at }) => !terminated_at);
}

/** Roles, checklists, templates and rules. An incident's never change. */
export function useCatalogue(): Catalogue | undefined {
  const [{ api, locker }, { id }] = [useSync(), useFollower()];
  return useQuery({
    ...keptQuery(locker, ["catalogue", id], () =>
      bodyOf(api.GET("/api/v1/operations/{id}/catalogue/", { params: { path: { id } } })),
    ),
    staleTime: Number.POSITIVE_INFINITY,
  }).data;
}

export function modesOf(settings: Settings): Partial<Record<Command["mode"], string>> {
  const modes = ["investigative", "mobile", "stationary"] as const;
  const offered = modes.map((mode) => [mode, settings[`${mode}_mode`]]);
  return Object.fromEntries(offered.filter(([, words]) => words));
}

/** The map's symbols, with a division called whatever this incident calls one. */
export function useSymbols(): MapSymbol[] | undefined {
  const [symbols, word] = [useMapSetup()?.symbols, useSettings().division_word];
  return useMemo(
    () => symbols?.map((each) => ({ ...each, name: each.name.replace("Division", () => word) })),
    [symbols, word],
  );
}

export function useSymbolOf(category: Feature["category"]): MapSymbol | undefined {
  return useSymbols()?.find((symbol) => symbol.category === category);
}
