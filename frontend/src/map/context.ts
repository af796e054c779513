/** How the parts of a map reach it. */
import type {
  GeoJSONSource,
  LayerSpecification,
  Map as MapLibre,
  MapMouseEvent,
} from "maplibre-gl";
import { createContext, useContext, useEffect, useEffectEvent } from "react";
import { provided } from "../sync/hooks";
import { NOTHING } from "./style";

export const MapContext = createContext<MapLibre | null>(null);
export const useMap = () => provided(useContext(MapContext), "map");

/** Adds a GeoJSON source, whose features are known by their `key`, and the layers that draw it. */
export function useLayers(
  source: string,
  layers: (source: string) => LayerSpecification[],
  beneath?: string,
): void {
  const map = useMap();
  useEffect(() => {
    const added = layers(source);
    map.addSource(source, { type: "geojson", data: NOTHING, promoteId: "key" });
    for (const layer of added) map.addLayer(layer, beneath && map.getLayer(beneath)?.id);
    return () => {
      for (const layer of added) map.removeLayer(layer.id);
      map.removeSource(source);
    };
  }, [map, source, layers, beneath]);
}

export function sourceOf(map: MapLibre, source: string): GeoJSONSource {
  return provided(map.getSource<GeoJSONSource>(source), `source ${source}`);
}

/** Fills a source that `useLayers` added, and does so again whenever `version` changes. */
export function useShown<T>(
  source: string,
  version: T,
  shapes: (version: T) => Omit<GeoJSON.Feature, "type">[],
): void {
  const [map, latest] = [useMap(), useEffectEvent(shapes)];
  useEffect(() => {
    const features = latest(version).map((each): GeoJSON.Feature => ({ type: "Feature", ...each }));
    void sourceOf(map, source).setData({ type: "FeatureCollection", features });
  }, [map, source, version]);
}

export function useTap(onTap: (tap: MapMouseEvent) => void): void {
  const map = useMap();
  const tapped = useEffectEvent(onTap);
  useEffect(() => map.on("click", (tap) => tapped(tap)).unsubscribe, [map]);
}

/** The `id` of what was tapped, trying each layer in turn. It allows for the width of a finger. */
export function idAt(
  { target, point: { x, y } }: MapMouseEvent,
  layers: string[],
): string | undefined {
  for (const layer of layers) {
    for (const reach of [1, 12]) {
      const [found] = target.queryRenderedFeatures(
        [
          [x - reach, y - reach],
          [x + reach, y + reach],
        ],
        { layers: [layer] },
      );
      if (found) return found.properties.id;
    }
  }
  return undefined;
}
