import { useEffect, useMemo } from "react";
import type { Point } from "../api/types";
import { useMap, useTap } from "./context";
import { boundsOf, type LonLat, pointAt } from "./geometry";
import { MapCanvas } from "./MapCanvas";
import { Pins } from "./Pins";

const STREET_ZOOM = 15;

interface Props {
  place?: Point;
  nearby: Point[];
  onPick(place: Point): void;
}

export default function PlacePicker({ place, nearby, onPick }: Props) {
  return (
    <MapCanvas
      label="Map on which to choose the place"
      extent={() => boundsOf(place ? [place] : nearby)}
      closest={STREET_ZOOM}
    >
      <Picking place={place} onPick={onPick} />
    </MapCanvas>
  );
}

function Picking({ place, onPick }: Omit<Props, "nearby">) {
  const map = useMap();
  const [lon, lat] = (place?.coordinates ?? []) as Partial<LonLat>;
  const pins = useMemo(
    () =>
      lon === undefined || lat === undefined
        ? []
        : [{ id: "place", name: "Here", point: pointAt(lon, lat) }],
    [lon, lat],
  );
  useTap(({ lngLat }) => onPick(pointAt(lngLat.lng, lngLat.lat)));
  // A typed position is shown back, so that a missing minus sign is seen at once.
  useEffect(() => {
    const center = pins[0]?.point.coordinates as LonLat | undefined;
    if (!center) return;
    const zoom = map.getZoom();
    if (!map.getBounds().contains(center)) map.jumpTo({ center });
    else if (zoom < STREET_ZOOM - 3) map.easeTo({ center, zoom: zoom + 3, duration: 300 });
  }, [map, pins]);
  return <Pins pins={pins} />;
}
