import { Maximize, Minus, Plus } from "lucide-react";
import { ScaleControl } from "maplibre-gl";
import { useEffect } from "react";
import { useStore } from "../sync/hooks";
import { Button } from "../ui/Button";
import { useMap } from "./context";
import type { Bounds } from "./geometry";
import { units } from "./preferences";

/** Leaves room round the edge for labels, as far as a small map can spare it. */
export function fitting({ clientWidth, clientHeight }: HTMLElement, maxZoom: number) {
  const [across, down] = [Math.min(110, clientWidth / 8), Math.min(56, clientHeight / 6)];
  return { maxZoom, padding: { left: across, right: across, top: down, bottom: down } };
}

export function Controls({ extent, closest }: { extent(): Bounds | undefined; closest: number }) {
  const map = useMap();
  const unit = useStore(units) === "us" ? "imperial" : "metric";

  useEffect(() => {
    const scale = new ScaleControl({ unit });
    map.addControl(scale);
    return () => void map.removeControl(scale);
  }, [map, unit]);

  function showAll() {
    const bounds = extent();
    if (bounds) map.fitBounds(bounds, { ...fitting(map.getContainer(), closest), duration: 400 });
  }

  return (
    <div className="map-controls floating">
      <Button tone="quiet" icon={Plus} aria-label="Zoom in" onPress={() => map.zoomIn()} />
      <Button tone="quiet" icon={Minus} aria-label="Zoom out" onPress={() => map.zoomOut()} />
      <Button tone="quiet" icon={Maximize} aria-label="Show everything" onPress={showAll} />
    </div>
  );
}
