import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { LayerSpecification, Map as MapLibre } from "maplibre-gl";
import { useEffect, useState } from "react";
import { bodyOf } from "../api/http";
import type { Geometry } from "../api/types";
import { useSync } from "../sync/hooks";
import { token } from "../ui/theme";
import { useLayers, useMap, useShown } from "./context";
import { wrapped } from "./geometry";
import { BOLD_FONT, FONT, halo } from "./lettering";

const SOURCE = "usng";

function layers(source: string): LayerSpecification[] {
  return [
    {
      id: "usng-lines",
      type: "line",
      source,
      paint: { "line-color": token("accent"), "line-opacity": 0.45, "line-width": 1 },
    },
    {
      id: "usng-numbers",
      type: "symbol",
      source,
      filter: ["==", ["geometry-type"], "LineString"],
      layout: {
        "symbol-placement": "line",
        "symbol-spacing": 380,
        "text-field": ["get", "name"],
        "text-font": FONT,
        "text-size": 11,
        "text-rotation-alignment": "map",
      },
      paint: halo("accent", 2),
    },
    {
      id: "usng-squares",
      type: "symbol",
      source,
      filter: ["==", ["geometry-type"], "Point"],
      layout: { "text-field": ["get", "name"], "text-font": BOLD_FONT, "text-size": 13 },
      paint: halo("accent", 2),
    },
  ];
}

export function UsngGrid() {
  const [map, { api }] = [useMap(), useSync()];
  const [bbox, setBox] = useState(() => boxOf(map));
  useLayers(SOURCE, layers, "selected-outline");
  useEffect(() => map.on("moveend", () => setBox(boxOf(map))).unsubscribe, [map]);
  const { data } = useQuery({
    queryKey: ["grid", bbox],
    queryFn: () => bodyOf(api.GET("/api/v1/map/grid/", { params: { query: { bbox } } })),
    placeholderData: keepPreviousData,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  });
  useShown(SOURCE, data, (grid) => {
    const named = (name: string, geometry: Geometry) => ({ geometry, properties: { name } });
    const squares = grid && grid.names.length > 1 ? grid.names : [];
    return [
      ...(grid?.lines ?? []).map(({ label, geometry }) => named(label, geometry)),
      ...squares.map(({ name, point }) => named(name, point)),
    ];
  });
  if (!data?.metres) return null;
  const only = data.names.length === 1 ? ` ${data.names[0]?.name}` : "";
  const spacing = data.metres < 1000 ? `${data.metres} m` : `${data.metres / 1000} km`;
  return <p className="grid-name floating">{`USNG${only} · ${spacing} grid`}</p>;
}

function boxOf(map: MapLibre): string {
  const [[west, south], [east, north]] = map.getBounds().toArray();
  const across = east - west < 360 ? [wrapped(west), wrapped(east)] : [-180, 180];
  return [across[0], south, across[1], north].map((degrees) => degrees?.toFixed(6)).join();
}
