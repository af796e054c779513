import { CircleDot, MapPinPlus } from "lucide-react";
import { useEffect, useEffectEvent, useState } from "react";
import { v4 as uuid } from "uuid";
import type { Point } from "../../api/types";
import { useMap, useTap } from "../../map/context";
import { type LonLat, pointAt, positionText } from "../../map/geometry";
import { type Place, PlaceBox, type Typed } from "../../map/PlaceBox";
import { useSite } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import type { Closable } from "../../ui/Dialog";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { usePlace } from "../place";
import { AddZones } from "./ground/zones";
import { MapCard } from "./MapCard";
import { useScratch } from "./scratch";

const STREET_ZOOM = 16;

/** Brings what was typed to the middle of the map, where a symbol can be placed on it exactly. */
export function useCentring(): (point: Point | undefined) => void {
  const map = useMap();
  return (point) => {
    if (!point) return;
    const zoom = Math.max(map.getZoom(), STREET_ZOOM);
    map.jumpTo({ center: point.coordinates as LonLat, zoom });
  };
}

export function Finding({ place, onClose }: { place?: Place } & Closable) {
  const [{ id, location }, centre, open] = [useSite(), useCentring(), useOpen()];
  const [{ act }, { select }, mayDraw] = [useAct(), usePlace(), useMay()("feature.add")];
  const [typed, setTyped] = useState<Typed>({
    text: place?.name || place?.address || "",
    point: place?.point,
    place,
  });
  const { point } = typed;
  useScratch(point ? [point] : []);
  useTap(({ lngLat }) => {
    const tapped = pointAt(lngLat.lng, lngLat.lat);
    setTyped({ text: positionText(tapped), point: tapped });
  });
  const reveal = useEffectEvent(() => centre(place?.point));
  useEffect(() => reveal(), []);

  function mark(geometry: Point) {
    const label = typed.place ? typed.text.slice(0, 200) : "";
    const body = { id: uuid(), category: "other", label, geometry } as const;
    act(`Mark ${typed.text}`, "feature.add", body);
    select(body.id);
    onClose();
  }

  return (
    <MapCard title="Find a place" onClose={onClose}>
      <PlaceBox
        label="Address, name or position"
        name="place"
        placeholder="Or tap the map to read its position"
        autoFocus={!place}
        near={location}
        operation={id}
        value={typed}
        onChange={(next) => {
          setTyped(next);
          centre(next.point);
        }}
      />
      {point && mayDraw && (
        <div className="row wrap">
          <Button icon={MapPinPlus} onPress={() => mark(point)}>
            Mark it
          </Button>
          <Button icon={CircleDot} onPress={() => open(AddZones, { at: point })}>
            Draw zones
          </Button>
        </div>
      )}
    </MapCard>
  );
}
