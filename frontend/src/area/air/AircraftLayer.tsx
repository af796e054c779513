import { useQueries } from "@tanstack/react-query";
import { bodyOf } from "../../api/http";
import { useLayers, useShown } from "../../map/context";
import { headingOf, isOld } from "../../map/movers/facts";
import { inkOf, moverLayers } from "../../map/movers/looks";
import { useNow, useSync } from "../../sync/hooks";
import { token } from "../../ui/theme";
import { roughly } from "../../ui/time";
import { all } from "../overseen";
import { useFleets } from "./fleets";

const SOURCE = "aircraft";
const EVERY_MS = 3000;
const layers = (source: string) =>
  moverLayers(source).map((layer) => ({ ...layer, id: `aircraft-${layer.id}` }));

/**
 * The incidents' aircraft, where they last reported. An area's socket carries none of its
 * incidents' positions, so they are asked for, and only from those that have aircraft.
 */
export function AircraftLayer() {
  const [{ api }, now] = [useSync(), useNow(15_000)];
  const flying = useFleets().filter(({ rank, fleet }) => rank && fleet.length);
  const answers = useQueries({
    queries: flying.map(({ id }) => ({
      queryKey: ["positions", id],
      queryFn: () =>
        bodyOf(api.GET("/api/v1/operations/{id}/positions/", { params: { path: { id } } })),
      refetchInterval: EVERY_MS,
      gcTime: 0,
    })),
  });
  const shapes = flying.flatMap(({ fleet, tables }, index) =>
    fleet.flatMap(({ id, unit, mission }) => {
      const fix = answers[index]?.data?.find((each) => each.id === id);
      if (!fix) return [];
      const old = isOld(fix, now);
      const heading = old ? undefined : headingOf(fix);
      const owner = all(tables, "participant").find(({ agency }) => agency === unit.agency);
      const ink = old ? token("map-label") : inkOf(owner?.kind ?? "") || token("agency-other");
      const properties = {
        key: id,
        name: unit.call_sign + (old ? ` · ${roughly(now - Date.parse(fix.at))} ago` : ""),
        colour: mission?.overdue ? token("life") : ink,
        old,
        selected: false,
        ...(heading !== undefined && { heading }),
      };
      const coordinates = [fix.longitude, fix.latitude];
      return [{ geometry: { type: "Point" as const, coordinates }, properties }];
    }),
  );
  useLayers(SOURCE, layers, "selected-mark");
  useShown(SOURCE, JSON.stringify(shapes), () => shapes);
  return null;
}
