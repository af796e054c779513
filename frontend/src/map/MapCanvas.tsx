import "maplibre-gl/dist/maplibre-gl.css";
import "./map.css";
import { Map as MapLibre, type MapOptions, setWorkerUrl } from "maplibre-gl";
import { type ReactNode, type RefObject, useEffect, useEffectEvent, useRef, useState } from "react";
import { useStore } from "../sync/hooks";
import { Empty } from "../ui/Status";
import { theme } from "../ui/theme";
import { Basemap } from "./Basemap";
import { Controls, fitting } from "./Controls";
import { MapContext } from "./context";
import type { Bounds } from "./geometry";
import { fontLoaded } from "./lettering";
import { useMapSetup } from "./setup";
import { bareStyle } from "./style";
import { workerFetched, workerUrl } from "./worker";

setWorkerUrl(workerUrl);

interface Props {
  label: string;
  /** What to show at first, and again on request. The whole world if there is nothing. */
  extent(): Bounds | undefined;
  closest?: number;
  /** Rendered over the map once it is ready. They reach it with `useMap`. */
  children: ReactNode;
}

/** A north-up map with its basemap and controls. A change of theme makes it anew, in the same place. */
export function MapCanvas(props: Props) {
  const lastView = useRef<Partial<MapOptions>>(undefined);
  return <ThemedMap key={useStore(theme)} lastView={lastView} {...props} />;
}

function ThemedMap({
  label,
  extent,
  closest = 17,
  lastView,
  children,
}: Props & { lastView: RefObject<Partial<MapOptions> | undefined> }) {
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<MapLibre | "failed">();
  const basemaps = useMapSetup()?.basemaps;

  const firstView = useEffectEvent((element: HTMLElement): Partial<MapOptions> => {
    const bounds = extent();
    return bounds
      ? { bounds, fitBoundsOptions: fitting(element, closest) }
      : { center: [-40, 30], zoom: 1 };
  });

  useEffect(() => {
    const element = container.current;
    if (!element) return;
    let made: MapLibre;
    try {
      made = new MapLibre({
        container: element,
        ...(lastView.current ?? firstView(element)),
        attributionControl: false,
        dragRotate: false,
        touchPitch: false,
        maxZoom: 20,
        // MapLibre stills its camera for those who ask for less motion, but not its fading labels.
        ...(matchMedia("(prefers-reduced-motion: reduce)").matches && { fadeDuration: 0 }),
        locale: { "Map.Title": label },
      });
      made.touchZoomRotate.disableRotation();
      made.keyboard.disableRotation();
    } catch (error) {
      console.error(error);
      return setMap("failed");
    }
    let wanted = true;
    made.once("style.load", () => wanted && setMap(made));
    void Promise.all([fontLoaded(), workerFetched]).then(
      () => wanted && made.setStyle(bareStyle()),
    );
    // The browser tests ask the map itself what it has drawn.
    Object.assign(element, { map: made });
    return () => {
      wanted = false;
      lastView.current = { center: made.getCenter(), zoom: made.getZoom() };
      // Later, because the children take their layers off after this.
      setTimeout(() => made.remove());
    };
  }, [label, lastView]);

  return (
    <div className="map">
      <div ref={container} className="map-canvas" />
      {map === "failed" ? (
        <Empty title="This browser cannot draw the map">
          <p>It needs WebGL 2, which may be switched off in its settings. Everything else works.</p>
        </Empty>
      ) : (
        map &&
        basemaps && (
          <MapContext value={map}>
            <Basemap offered={basemaps} />
            <Controls extent={extent} closest={closest} />
            {children}
          </MapContext>
        )
      )}
    </div>
  );
}
