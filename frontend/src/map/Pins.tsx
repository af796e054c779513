import type { LayerSpecification } from "maplibre-gl";
import type { Point } from "../api/types";
import { token } from "../ui/theme";
import { idAt, useLayers, useShown, useTap } from "./context";
import { BOLD_FONT, halo } from "./lettering";

export interface Pin {
  id: string;
  point: Point;
  name: string;
}

function layers(source: string): LayerSpecification[] {
  return [
    {
      id: "pins",
      type: "circle",
      source,
      paint: {
        "circle-radius": 7,
        "circle-color": token("ink"),
        "circle-stroke-color": token("surface"),
        "circle-stroke-width": 2.5,
      },
    },
    {
      id: "pin-names",
      type: "symbol",
      source,
      layout: {
        "text-field": ["get", "name"],
        "text-font": BOLD_FONT,
        "text-size": 13,
        "text-variable-anchor": ["top", "bottom", "left", "right"],
        "text-radial-offset": 1.1,
      },
      paint: halo("ink", 2),
    },
  ];
}

/** Where incidents are. */
export function Pins({ pins, onTap }: { pins: Pin[]; onTap?(id: string): void }) {
  useLayers("pins", layers);
  useShown("pins", pins, () =>
    pins.map(({ id, point, name }) => ({ geometry: point, properties: { key: id, id, name } })),
  );
  useTap((tap) => {
    const id = idAt(tap, ["pins", "pin-names"]);
    if (id) onTap?.(id);
  });
  return null;
}
