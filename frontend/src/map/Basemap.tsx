import { useEffect, useState } from "react";
import type { MapSetup } from "../api/types";
import { sourceOf, useMap } from "./context";
import type { Bounds } from "./geometry";
import { gridOver } from "./grid";
import { BASEMAP, GRID } from "./style";

const RETRY_MS = 20_000;

/** Keeps the grid under the view, and says so when the grid is all that there is. */
export function Basemap({ kind, credit }: MapSetup["basemap"]) {
  const map = useMap();
  const [unreachable, setUnreachable] = useState(false);

  useEffect(() => {
    if (!map.getSource(GRID)) return;
    const redraw = () =>
      sourceOf(map, GRID).setData(gridOver(map.getBounds().toArray().flat() as Bounds));
    void redraw();
    return map.on("moveend", redraw).unsubscribe;
  }, [map]);

  useEffect(() => {
    const failures = map.on("error", (event) => {
      if ("sourceId" in event && event.sourceId === BASEMAP) setUnreachable(true);
      else console.error(event.error);
    });
    const arrivals = map.on("sourcedata", ({ sourceId, tile }) => {
      if (sourceId === BASEMAP && tile?.state === "loaded") setUnreachable(false);
    });
    return () => {
      failures.unsubscribe();
      arrivals.unsubscribe();
    };
  }, [map]);

  useEffect(() => {
    if (!unreachable) return;
    const retry = () => map.refreshTiles(BASEMAP);
    const timer = setInterval(retry, RETRY_MS);
    addEventListener("online", retry);
    return () => {
      clearInterval(timer);
      removeEventListener("online", retry);
    };
  }, [map, unreachable]);

  if (kind !== "none" && !unreachable) return <p className="map-credit">{credit}</p>;
  return (
    <p className="map-notice floating" role="status">
      {unreachable ? "The basemap cannot be reached" : "No basemap is set"}, so this is a grid.
    </p>
  );
}
