import type { MapMouseEvent } from "maplibre-gl";
import { lazy, Suspense, useEffect, useEffectEvent, useState } from "react";
import type { MapSymbol } from "../../../api/types";
import { idAt, useLayers, useMap, useTap } from "../../../map/context";
import { moverAt } from "../../../map/movers/Movers";
import { useMapSetup } from "../../../map/setup";
import { addImages, TAPPABLE } from "../../../map/symbology";
import { useSync, useTable } from "../../../sync/hooks";
import { usePlace } from "../../place";
import { isZone } from "../ground/indoors";
import { HIGHLIGHT, highlightLayers, looksOf, SHELVES, type Shelf } from "./looks";
import { useReferenceLayers, useShown } from "./queries";
import { fetchTilesThrough, sourceFor } from "./tiles";
import type { Layer } from "./words";

// A phone in the field loads it only if something is tapped.
const ReferenceCard = lazy(() => import("./ReferenceCard"));

const HOUSES_FROM_ZOOM = 16;
const RETRY_MS = 15_000;
const PREFIX = "reference/";
const shelfId = (shelf: Shelf) => `reference-${shelf}`;

interface Tapped {
  layer: string;
  feature: number;
}

/** The agencies' own layers, under the incident's features. */
export function ReferenceLayers({ tappable }: { tappable: boolean }) {
  const [map, symbols, isShown] = [useMap(), useMapSetup()?.symbols, useShown()];
  const layers = useReferenceLayers()?.filter(isShown) ?? [];
  const [{ select }, features] = [usePlace(), useTable("feature")];
  const [tapped, setTapped] = useState<Tapped>();
  useTiles();

  // Unseen layers keep the place, since the tiles' own are added after the incident's.
  useEffect(() => {
    for (const shelf of SHELVES)
      map.addLayer({ id: shelfId(shelf), type: "background", layout: { visibility: "none" } });
    return () => {
      for (const shelf of SHELVES) map.removeLayer(shelfId(shelf));
    };
  }, [map]);
  useLayers(HIGHLIGHT, highlightLayers);

  useTap((tap) => {
    if (!tappable) return;
    const exact = TAPPABLE.filter((layer) => layer !== "fills");
    if (idAt(tap, exact) || moverAt(tap)) return setTapped(undefined);
    const point = featureAt(tap, ["symbols", "dots"], 12);
    const inAnArea = idAt(tap, TAPPABLE);
    const area = featureAt(tap, ["areas"], 1);
    if (!inAnArea) return setTapped(point ?? area ?? featureAt(tap, ["lines"], 8));
    // A hydrant in a division, or a house in a zone, was aimed at, though the tap selected the area.
    const isHouse = layers.some(({ id, kind }) => id === area?.layer && kind === "buildings");
    const close = map.getZoom() >= HOUSES_FROM_ZOOM;
    const aimedAt =
      point ?? (isHouse && close && isZone(features.get(inAnArea)?.category) ? area : undefined);
    if (aimedAt) queueMicrotask(() => select(undefined));
    setTapped(aimedAt);
  });

  const layer = layers.find(({ id }) => id === tapped?.layer);
  return (
    <>
      {symbols && layers.map((each) => <Tiled key={each.id} layer={each} symbols={symbols} />)}
      {tappable && tapped && layer && (
        <Suspense>
          <ReferenceCard
            key={tapped.feature}
            layer={layer}
            id={tapped.feature}
            onClose={() => setTapped(undefined)}
          />
        </Suspense>
      )}
    </>
  );
}

function Tiled({ layer, symbols }: { layer: Layer; symbols: MapSymbol[] }) {
  const map = useMap();
  const { id, kind, edition } = layer;

  const draw = useEffectEvent(() => {
    if (!edition) return;
    const source = PREFIX + id;
    const used = symbols.filter(({ category }) =>
      [layer.category, ...edition.categories].includes(category),
    );
    const looks = looksOf(source, layer, used);
    let wanted = true;
    void addImages(map, used).then(() => {
      if (!wanted) return;
      map.addSource(source, sourceFor(id, edition));
      for (const [shelf, look] of looks) map.addLayer(look, shelfId(shelf));
    });
    return () => {
      wanted = false;
      if (!map.getSource(source)) return;
      for (const [, look] of looks) map.removeLayer(look.id);
      map.removeSource(source);
    };
  });
  const drawing = `${kind} ${edition?.version}`;
  useEffect(() => (drawing ? draw() : undefined), [drawing]);
  return null;
}

/** Fetches tiles, and asks again for those that the network lost. */
function useTiles(): void {
  const [map, { api }] = [useMap(), useSync()];
  useEffect(() => {
    const missed = new Set<string>();
    fetchTilesThrough(api, (layer) => missed.add(PREFIX + layer));
    const retry = () => {
      for (const source of missed) if (map.getSource(source)) map.refreshTiles(source);
      missed.clear();
    };
    const timer = setInterval(retry, RETRY_MS);
    addEventListener("online", retry);
    return () => {
      clearInterval(timer);
      removeEventListener("online", retry);
    };
  }, [map, api]);
}

/** Of the points within reach of a finger, the nearest. Of anything else, the topmost. */
function featureAt({ target, point }: MapMouseEvent, parts: string[], reach: number) {
  const layers = target
    .getLayersOrder()
    .filter((id) => id.startsWith(PREFIX) && parts.some((part) => id.endsWith(`/${part}`)));
  const found = target.queryRenderedFeatures(
    [
      [point.x - reach, point.y - reach],
      [point.x + reach, point.y + reach],
    ],
    { layers },
  );
  const away = ({ geometry }: GeoJSON.Feature) =>
    geometry.type === "Point"
      ? target.project(geometry.coordinates as [number, number]).dist(point)
      : reach;
  const [nearest] = found.sort((a, b) => away(a) - away(b));
  return nearest && { layer: nearest.source.slice(PREFIX.length), feature: Number(nearest.id) };
}
