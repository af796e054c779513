/** What the map of an area command or an EOC shows of the operations under it. */
import type { Feature, Geometry, MapSymbol } from "../api/types";
import { restriction } from "../api/words";
import type { Drawn } from "../map/FeatureLayer";
import { all, type Overseen } from "./overseen";

/** What an overview holds of each map, for any overseer. Later entries bring other kinds too. */
export const LANDMARKS: Feature["category"][] = [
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

/** So that its name runs along it, and is not under the pin of the incident at its centre. */
function edgeOf(geometry: Geometry): Geometry {
  const { type, coordinates } = geometry;
  return type === "Polygon" ? { type: "MultiLineString", coordinates } : geometry;
}

/** With the operation that each belongs to, by id. An operation belongs to itself. */
export function drawnBeyond(
  overseen: Overseen,
  ids: string[],
  symbols: MapSymbol[],
  categories = LANDMARKS,
) {
  const catalogue = new Map(symbols.map((symbol) => [symbol.category, symbol]));
  const [owners, drawn] = [new Map(ids.map((id) => [id, id])), [] as Drawn[]];
  for (const owner of ids) {
    for (const feature of all(overseen.get(owner), "feature")) {
      const { id, category, geometry, label } = feature;
      const symbol = categories.includes(category) && catalogue.get(category);
      if (!symbol) continue;
      owners.set(id, owner);
      // At this scale the incident's own name says more than those of its zones.
      const name = symbol.shapes[0] === "area" && category !== "tfr" ? "" : label;
      drawn.push({
        id,
        symbol,
        geometry: category === "tfr" ? edgeOf(geometry) : geometry,
        name,
        restriction: restriction(feature),
      });
    }
  }
  return { owners, drawn, catalogue };
}
