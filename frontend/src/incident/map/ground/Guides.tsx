/** What the server works out from features: a building's sides, a helispot's circle, search marks. */
import type { ExpressionSpecification as Expression, LayerSpecification } from "maplibre-gl";
import { useMemo } from "react";
import type { Feature } from "../../../api/types";
import { useLayers, useShown } from "../../../map/context";
import { spanOf } from "../../../map/geometry";
import { BOLD_FONT, FONT, halo } from "../../../map/lettering";
import { useMapSetup } from "../../../map/setup";
import { colourOf } from "../../../map/symbology";
import { useRecords } from "../../../sync/hooks";
import { token } from "../../../ui/theme";

const SOURCE = "guides";
const WORLD_PIXELS = 512;
/** How many pixels across its feature must be for there to be room for a label. */
const ROOM: Partial<Record<Feature["guides"][number]["role"], number>> = {
  side: 30,
  exposure: 45,
  corner: 90,
  quadrant_line: 150,
  quadrant: 150,
};

function layers(source: string): LayerSpecification[] {
  const among = (...roles: string[]): Expression => [
    "all",
    ["in", ["get", "role"], ["literal", roles]],
    [">=", ["zoom"], ["get", "fromZoom"]],
  ];
  const colour: Expression = ["get", "colour"];
  return [
    {
      id: "guide-areas",
      type: "fill",
      source,
      filter: among("pad", "safety_circle"),
      paint: { "fill-color": colour, "fill-opacity": 0.1 },
    },
    {
      id: "guide-lines",
      type: "line",
      source,
      filter: among("pad", "searched"),
      layout: { "line-cap": "round", "line-join": "round" },
      paint: { "line-color": colour, "line-width": ["match", ["get", "role"], "pad", 1.5, 3] },
    },
    {
      id: "guide-dashes",
      type: "line",
      source,
      filter: among("safety_circle", "quadrant_line"),
      paint: { "line-color": colour, "line-width": 1.5, "line-dasharray": [3, 2] },
    },
    {
      id: "guide-notes",
      type: "symbol",
      source,
      filter: among("corner", "quadrant", "exposure"),
      layout: { "text-field": ["get", "label"], "text-font": FONT, "text-size": 11.5 },
      paint: halo("ink", 1.8),
    },
    {
      id: "guide-sides",
      type: "symbol",
      source,
      filter: among("side"),
      layout: {
        "text-field": ["get", "label"],
        "text-font": BOLD_FONT,
        "text-size": 12.5,
        "text-anchor": ["get", "anchor"],
      },
      paint: { ...halo("ink", 2), "text-color": token("accent") },
    },
  ];
}

export function Guides({ floor }: { floor: string }) {
  const [features, symbols] = [useRecords("feature"), useMapSetup()?.symbols];
  const guided = useMemo(() => {
    // With every floor showing, one floor's search mark would be taken for the whole building's.
    const misleads = (each: Feature) => each.category === "search_area" && each.floor && !floor;
    return features.filter((each) => each.guides.length && showsOn(floor, each) && !misleads(each));
  }, [features, floor]);
  useLayers(SOURCE, layers);
  const version = useMemo(() => JSON.stringify(guided), [guided]);
  useShown(SOURCE, version, () =>
    guided.flatMap(({ category, geometry: whole, details, guides }) => {
      const symbol = symbols?.find((each) => each.category === category);
      const pixelsAtZoomZero = (spanOf(whole) / 360) * WORLD_PIXELS;
      return guides.map(({ role, key, label, geometry }) => ({
        geometry,
        properties: {
          role,
          label,
          colour: symbol && colourOf(symbol),
          fromZoom: ROOM[role] ? Math.min(20, Math.log2(ROOM[role] / pixelsAtZoomZero)) : 0,
          anchor: anchorFor((details.facing ?? 0) + 90 * "ABCD".indexOf(key)),
        },
      }));
    }),
  );
  return null;
}

export function showsOn(floor: string, feature: Feature): boolean {
  return !floor || !feature.floor || feature.floor === floor;
}

/** A side's name stands away from its wall, whichever way that faces. */
function anchorFor(bearing: number): string | undefined {
  return ["bottom", "left", "top", "right"].at(Math.round(bearing / 90) % 4);
}
