import { useMemo } from "react";
import { useLocation } from "wouter";
import type { Feature } from "../api/types";
import { restriction } from "../api/words";
import IncidentMap from "../incident/map/IncidentMap";
import type { Drawn } from "../map/FeatureLayer";
import { useMapSetup } from "../map/setup";
import { useRecords } from "../sync/hooks";
import { all, useOverseen } from "./overseen";
import { useArea, usePlaces } from "./picture";

/** What an overview holds of each incident's map. Later entries bring other kinds too. */
const MAPPED: Feature["category"][] = [
  "command_post",
  "staging",
  "base",
  "helibase",
  "helispot",
  "landing_zone",
  "tfr",
  "fire_perimeter",
  "hot_zone",
  "isolation_zone",
  "downwind_zone",
  "flooded_area",
  "outer_perimeter",
  "evacuation_order",
  "evacuation_warning",
  "shelter_in_place",
];

/** The area's own map, with every incident on it. A tap on one opens it. */
export default function AreaMap() {
  const [overseen, places, area, symbols] = [
    useOverseen(),
    usePlaces(),
    useArea(),
    useMapSetup()?.symbols,
  ];
  const [[, navigate], entries] = [useLocation(), useRecords("area_incident")];

  const beyond = useMemo(() => {
    const catalogue = new Map(symbols?.map((symbol) => [symbol.category, symbol]));
    const [owners, drawn] = [new Map(places.map(({ id }) => [id, id])), [] as Drawn[]];
    for (const place of places) {
      for (const feature of all(overseen.get(place.id), "feature")) {
        const { id, category, geometry, label } = feature;
        const symbol = MAPPED.includes(category) && catalogue.get(category);
        if (!symbol) continue;
        owners.set(id, place.id);
        // At this scale the incident's own name says more than those of its zones.
        const name = symbol.shapes[0] === "area" ? "" : label;
        drawn.push({ id, symbol, geometry, name, restriction: restriction(feature) });
      }
    }
    const base = catalogue.get("base");
    if (base)
      drawn.push({ id: area.id, symbol: base, geometry: area.location, name: area.base || "Base" });
    const ranked = places.flatMap(({ id, name, rank }) =>
      all(overseen.get(id), "incident").map(({ location }) => ({
        id,
        name: `${rank}. ${name}`,
        point: location,
      })),
    );
    const waiting = entries
      .filter(({ stage }) => stage !== "joined")
      .map(({ id, name, location, stage }) => ({
        id,
        name: `${name} (${stage})`,
        point: location,
      }));
    const onTap = (id: string) => owners.has(id) && navigate(`/incidents/${owners.get(id)}`);
    return { pins: [...ranked, ...waiting], drawn, onTap };
  }, [overseen, places, area, symbols, entries, navigate]);

  return <IncidentMap beyond={beyond} />;
}
