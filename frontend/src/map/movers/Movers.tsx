import { useQuery } from "@tanstack/react-query";
import type { MapMouseEvent } from "maplibre-gl";
import { useEffect, useEffectEvent, useMemo } from "react";
import { bodyOf } from "../../api/http";
import {
  useFollower,
  useNow,
  usePast,
  useRecords,
  useStore,
  useSync,
  useTable,
} from "../../sync/hooks";
import type { Mover } from "../../sync/positions";
import { token } from "../../ui/theme";
import { roughly } from "../../ui/time";
import { idAt, useLayers, useMap, useShown } from "../context";
import { headingOf, isOld } from "./facts";
import { inkOf, moverLayers, reachOf } from "./looks";

const SOURCE = "movers";
/** A position that is surer than this many metres needs no ring round it. */
const VAGUE = 50;
const AGING_MS = 15_000;

interface Props {
  selected?: string;
  /** One that this screen draws from its own receiver. */
  leftOut?: string | null;
}

/** Units and devices where they last were. The selected one trails its last hour. */
export function Movers({ selected, leftOut }: Props) {
  const [map, movers, units] = [useMap(), useStore(useFollower().movers), useTable("unit")];
  const [colourOf, chosen] = [useColours(), movers.get(selected ?? "")];
  const track = useTrack(chosen);
  const now = useNow(AGING_MS);
  // Under the features' own symbols and names, so that no crowd of units hides a hazard.
  useLayers(SOURCE, moverLayers, "selected-mark");

  // Most reports are from units that stand still, and drawing the map again costs a phone dearly.
  const shapes = [...movers.values()].flatMap(shapesOf);
  useShown(SOURCE, JSON.stringify(shapes), () => shapes);

  function shapesOf(mover: Mover): Omit<GeoJSON.Feature, "type">[] {
    const { id, longitude, latitude, accuracy = 0, tail } = mover;
    const [unit, old, isChosen] = [units.get(id), isOld(mover, now), mover === chosen];
    if (id === leftOut || unit?.status === "released") return [];
    const heading = old ? undefined : headingOf(mover);
    const shared = { id, selected: isChosen, old, colour: colourOf(id, old) };
    const age = old ? ` · ${roughly(now - Date.parse(mover.at))} ago` : "";
    const properties = {
      ...shared,
      key: id,
      name: (unit?.call_sign ?? mover.name) + age,
      ...(heading !== undefined && { heading }),
      ...((isChosen || accuracy > VAGUE) && { reach: reachOf(accuracy, latitude) }),
    };
    const dot = {
      geometry: { type: "Point" as const, coordinates: [longitude, latitude] },
      properties,
    };
    const earlier = isChosen ? (track?.filter(([, , at]) => at < (tail[0]?.[2] ?? 0)) ?? []) : [];
    const coordinates = [...earlier, ...tail].map(([lon, lat]) => [lon, lat]);
    if (coordinates.length < 2 || (old && !isChosen)) return [dot];
    const trail = { ...shared, key: `${id}/trail` };
    return [{ geometry: { type: "LineString", coordinates }, properties: trail }, dot];
  }

  const reveal = useEffectEvent(() => {
    const center: [number, number] | undefined = chosen && [chosen.longitude, chosen.latitude];
    if (center && !map.getBounds().contains(center)) map.easeTo({ center, duration: 400 });
  });
  useEffect(() => {
    if (selected) reveal();
  }, [selected]);
  return null;
}

/** A feature's symbol lies over a unit, and so takes the tap. */
export function moverAt(tap: MapMouseEvent): string | undefined {
  return idAt(tap, ["marks"]) ? undefined : idAt(tap, ["movers", "mover-names"]);
}

/** Its agency's, or red while a Mayday is open for it. */
function useColours(): (id: string, old: boolean) => string {
  const [units, agencies] = [useTable("unit"), useRecords("participant")];
  const [maydays, alarms] = [useRecords("mayday"), useTable("alarm")];
  return useMemo(() => {
    const [life, other, faded] = ["life", "agency-other", "map-label"].map(token) as [
      string,
      string,
      string,
    ];
    const inks = new Map(agencies.map(({ agency, kind }) => [agency, inkOf(kind)]));
    const lost = new Set(
      maydays.filter(({ id }) => !alarms.get(id)?.ended_at).map(({ unit }) => unit),
    );
    return (id, old) =>
      lost.has(id) ? life : old ? faded : inks.get(units.get(id)?.agency ?? "") || other;
  }, [units, agencies, maydays, alarms]);
}

function useTrack(mover: Mover | undefined): Mover["tail"] | undefined {
  const [{ api }, { id }] = [useSync(), useFollower()];
  const live = usePast() === undefined;
  const params = { path: { id, mover: mover?.id ?? "" } };
  return useQuery({
    queryKey: ["track", id, mover?.id],
    queryFn: async (): Promise<Mover["tail"]> => {
      const fixes = await bodyOf(
        api.GET("/api/v1/operations/{id}/positions/{mover}/track/", { params }),
      );
      return fixes.map(({ longitude, latitude, at }) => [longitude, latitude, Date.parse(at)]);
    },
    enabled: !!mover && live,
    refetchInterval: 60_000,
    gcTime: 0,
  }).data;
}
