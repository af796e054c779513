import { LocateFixed } from "lucide-react";
import type { LayerSpecification } from "maplibre-gl";
import { useEffect, useMemo, useState } from "react";
import type { MapSymbol } from "../api/types";
import { ALERT_EDGES, AlertAreas } from "../eoc/alerts/AlertAreas";
import { useSymbols } from "../incident/doctrine";
import { useDrawn } from "../incident/map/drawn";
import { Guides } from "../incident/map/ground/Guides";
import { ReferenceLayers } from "../incident/map/layers/ReferenceLayers";
import { useReveal } from "../incident/map/revealing";
import type { Tree } from "../incident/organization/tree";
import { usePlace } from "../incident/place";
import { idAt, useLayers, useMap, useShown, useTap } from "../map/context";
import { FeatureLayer } from "../map/FeatureLayer";
import { boundsOf, type LonLat, pointAt, wrapped } from "../map/geometry";
import { BOLD_FONT, halo } from "../map/lettering";
import { MapCanvas } from "../map/MapCanvas";
import { accuracyLayer, reachOf } from "../map/movers/looks";
import { Movers, moverAt } from "../map/movers/Movers";
import { Pins } from "../map/Pins";
import { TAPPABLE } from "../map/symbology";
import { useOperation, useRecords, useSite, useStore, useTable } from "../sync/hooks";
import { Button } from "../ui/Button";
import { token } from "../ui/theme";
import { useLink } from "./crew";
import { here, locating, pretendToBeAt, startLocating } from "./locating";

interface Props {
  tree: Tree;
  /** Whether the unit's position on everyone's map is this phone's own. */
  sending: boolean;
  /** While a hazard is being reported. */
  placing?: { spot?: LonLat; onPlace(spot: LonLat): void };
}

export default function FieldMap(props: Props) {
  const [symbols, { location }, features] = [useSymbols(), useSite(), useRecords("feature")];
  if (!symbols) return null;
  const ground = features.filter(({ category }) => category !== "tfr"); // It reaches for miles.
  const extent = () => boundsOf([location, ...ground.map(({ geometry }) => geometry)]);
  return (
    <MapCanvas label="Incident map" extent={extent}>
      <Picture symbols={symbols} {...props} />
    </MapCanvas>
  );
}

function Picture({ symbols, tree, sending, placing }: Props & { symbols: MapSymbol[] }) {
  const [{ id, location }, { name }, link] = [useSite(), useOperation(), useLink()];
  const [{ selected, select }, features] = [usePlace(), useTable("feature")];
  const [drawn, located] = [useDrawn(symbols, tree, "", selected), !!useStore(here)];
  const [spot, bare] = [placing?.spot, !drawn.length];
  const pins = useMemo(
    () =>
      spot
        ? [{ id, name: "The hazard", point: pointAt(...spot) }]
        : bare
          ? [{ id, name, point: location }]
          : [],
    [id, name, location, spot, bare],
  );
  useReveal(features.get(selected ?? ""));
  useTap((tap) => {
    const tapped: LonLat = [wrapped(tap.lngLat.lng), tap.lngLat.lat];
    if (placing) placing.onPlace(tapped);
    else if (locating.get() === "pretended" && !idAt(tap, ["marks"])) pretendToBeAt(tapped);
    else select(moverAt(tap) ?? idAt(tap, TAPPABLE) ?? idAt(tap, ALERT_EDGES));
  });
  return (
    <>
      <ReferenceLayers tappable={!placing && !features.has(selected ?? "")} />
      <FeatureLayer symbols={symbols} features={drawn} />
      <AlertAreas withCard={!placing} />
      <Guides floor="" />
      <Movers selected={selected} leftOut={sending && located ? link.unit : undefined} />
      <Me />
      <Pins pins={pins} />
    </>
  );
}

function myLayers(source: string): LayerSpecification[] {
  const paint = {
    "circle-radius": 8,
    "circle-color": token("accent"),
    "circle-stroke-color": token("surface"),
    "circle-stroke-width": 3,
  };
  const name: LayerSpecification = {
    id: "my-name",
    type: "symbol",
    source,
    layout: {
      "text-field": "You",
      "text-font": BOLD_FONT,
      "text-size": 13,
      "text-variable-anchor": ["top", "bottom", "left", "right"],
      "text-radial-offset": 1.1,
    },
    paint: halo("accent", 2),
  };
  return [accuracyLayer("my-accuracy", source), { id: "me", type: "circle", source, paint }, name];
}

/** The dot, and the button that keeps it in the middle until the map is dragged. */
function Me() {
  const [map, reading, status] = [useMap(), useStore(here), useStore(locating)];
  const [following, setFollowing] = useState(false);
  useLayers("me", myLayers, "selected-mark"); // So that it hides no hazard at my feet.
  useShown("me", reading, () => {
    if (!reading) return [];
    const reach = reachOf(reading.accuracy, reading.spot[1]);
    return [
      {
        geometry: pointAt(...reading.spot),
        properties: { key: "me", reach, colour: token("accent") },
      },
    ];
  });
  useEffect(() => map.on("dragstart", () => setFollowing(false)).unsubscribe, [map]);
  useEffect(() => {
    if (following && reading) map.easeTo({ center: reading.spot, duration: 400 });
  }, [map, following, reading]);
  if (status === "insecure") return null;

  function follow() {
    startLocating();
    setFollowing(!following);
  }

  return (
    <div className="follow-me floating">
      <Button
        tone={following ? "primary" : "quiet"}
        icon={LocateFixed}
        aria-label="Follow me"
        aria-pressed={following}
        onPress={follow}
      />
    </div>
  );
}
