import { useEffect, useRef, useState } from "react";
import type { Geometry, MapSymbol } from "../api/types";
import { sourceOf, useLayers, useMap } from "./context";
import { anchorOf, shapeOf, spanOf } from "./geometry";
import { addImages, colourOf, featureLayers } from "./symbology";

const SOURCE = "features";

/** A feature as the map shows it. */
export interface Drawn {
  id: string;
  symbol: MapSymbol;
  geometry: Geometry;
  name: string;
  caption?: string;
  restriction?: string;
  selected?: boolean;
  /** Left untinted, where one floor over another would hide the ground. */
  hollow?: boolean;
  /** Sent, and not yet in the picture. */
  pending?: boolean;
}

/** Tells the map only of the features that have changed. */
export function FeatureLayer({ symbols, features }: { symbols: MapSymbol[]; features: Drawn[] }) {
  const map = useMap();
  const shown = useRef(new Map<string, Drawn>());
  const [ready, setReady] = useState(false);
  useLayers(SOURCE, featureLayers);

  useEffect(() => {
    void addImages(map, symbols).then(() => setReady(true));
  }, [map, symbols]);

  useEffect(() => {
    if (!ready) return;
    const [before, now] = [shown.current, new Map(features.map((each) => [each.id, each]))];
    const stale = [...before.values()].filter((each) => !alike(each, now.get(each.id)));
    const fresh = features.filter((each) => !alike(each, before.get(each.id)));
    shown.current = now;
    if (!stale.length && !fresh.length) return;
    const remove = stale.flatMap(({ id }) => [id, `${id}/anchor`]);
    void sourceOf(map, SOURCE).updateData({ remove, add: fresh.flatMap(toGeoJSON) });
  }, [map, features, ready]);

  return null;
}

/** Spelt out, since it runs twice for each of 20,000 features at every change. */
function alike(a: Drawn, b: Drawn | undefined): boolean {
  return (
    a.geometry === b?.geometry &&
    a.symbol === b.symbol &&
    a.name === b.name &&
    a.caption === b.caption &&
    a.restriction === b.restriction &&
    a.selected === b.selected &&
    a.hollow === b.hollow &&
    a.pending === b.pending
  );
}

/** An anchor for its symbol and words, and its own shape unless it is a point. */
function toGeoJSON({ id, symbol, geometry, name, ...drawn }: Drawn): GeoJSON.Feature[] {
  const shape = shapeOf(geometry);
  const below = (line?: string) => (line ? `\n${line}` : "");
  const properties = {
    id,
    shape,
    name,
    caption: below(drawn.caption),
    restriction: below(drawn.restriction),
    category: symbol.category,
    colour: colourOf(symbol),
    priority: symbol.priority,
    line: symbol.line,
    opacity: drawn.hollow ? 0 : symbol.opacity,
    hatched: !!symbol.hatching,
    // A little more if hollow, so that a tap finds a building before the floors that share its shape.
    span: spanOf(geometry) * (drawn.hollow ? 1.01 : 1),
    selected: !!drawn.selected,
    pending: !!drawn.pending,
  };
  // Something that is usually an area is known by its outline, and needs no symbol inside it.
  const role = shape !== "point" && symbol.shapes[0] === "area" ? "name" : "mark";
  const anchor: GeoJSON.Feature = {
    type: "Feature",
    geometry: anchorOf(geometry),
    properties: { ...properties, key: `${id}/anchor`, role },
  };
  if (shape === "point") return [anchor];
  return [
    anchor,
    { type: "Feature", geometry, properties: { ...properties, key: id, role: "shape" } },
  ];
}
