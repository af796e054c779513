import { useQuery } from "@tanstack/react-query";
import { bodyOf } from "../api/http";
import type { Feature, MapSetup, MapSymbol } from "../api/types";
import { keptQuery } from "../device/keptQuery";
import { useSync } from "../sync/hooks";

/** The symbol catalogue and the basemaps, as they were when the page was opened. */
export function useMapSetup(): MapSetup | undefined {
  const { api, locker } = useSync();
  const query = keptQuery(locker, ["map"], () => bodyOf(api.GET("/api/v1/map/")));
  return useQuery({ ...query, staleTime: Number.POSITIVE_INFINITY }).data;
}

export function useSymbol(category: Feature["category"]): MapSymbol | undefined {
  return useMapSetup()?.symbols.find((symbol) => symbol.category === category);
}
