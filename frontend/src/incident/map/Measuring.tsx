import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Crosshair, Undo2 } from "lucide-react";
import { useState } from "react";
import { bodyOf, explain } from "../../api/http";
import type { Geometry } from "../../api/types";
import { useMap, useTap } from "../../map/context";
import { type LonLat, wrapped } from "../../map/geometry";
import { units } from "../../map/preferences";
import { areaText, compassPoint, distanceText } from "../../map/units";
import { useStore, useSync } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import type { Closable } from "../../ui/Dialog";
import { Segments } from "../../ui/Segments";
import { MapCard } from "./MapCard";
import { useScratch } from "./scratch";

export function UnitsSwitch() {
  const options = { us: "US", metric: "Metric" };
  return (
    <Segments
      label="Units"
      options={options}
      value={useStore(units)}
      onChange={(each) => units.set(each)}
    />
  );
}

export function Measuring({ onClose }: Closable) {
  const [map, { api }, system] = [useMap(), useSync(), useStore(units)];
  const [corners, setCorners] = useState<LonLat[]>([]);
  const [shape, setShape] = useState<"line" | "area">("line");
  const add = ({ lng, lat }: { lng: number; lat: number }) =>
    setCorners((before) =>
      String(before.at(-1)) === `${lng},${lat}` ? before : [...before, [lng, lat]],
    );
  useTap(({ lngLat }) => add(lngLat));

  const drawn = through(corners, shape);
  const geometry = through(
    corners.map(([lon, lat]) => [wrapped(lon), lat]),
    shape,
  );
  useScratch([
    ...(drawn ? [drawn] : []),
    ...corners.map((coordinates) => ({ type: "Point", coordinates }) as const),
  ]);
  const { data, error } = useQuery({
    queryKey: ["measure", geometry],
    queryFn: () => geometry && bodyOf(api.POST("/api/v1/map/measure/", { body: { geometry } })),
    enabled: !!geometry,
    placeholderData: keepPreviousData,
    retry: false,
    gcTime: 0,
  });
  const size = geometry && !error ? data : undefined;

  return (
    <>
      <Crosshair className="crosshair" />
      <MapCard title="Measure" onClose={onClose}>
        <p className="measured" role="status" aria-label="Measurement">
          {!size ? (
            <span className="soft">
              {error ? explain(error) : `Tap ${shape === "line" ? "along it" : "its corners"}.`}
            </span>
          ) : size.bearing === null ? (
            <>
              <strong>{areaText(size.square_metres, system)}</strong>{" "}
              <span className="soft">{distanceText(size.metres, system)} round</span>
            </>
          ) : (
            <>
              <strong>{distanceText(size.metres, system)}</strong>{" "}
              <span className="soft">
                ending {Math.round(size.bearing) % 360}° true ({compassPoint(size.bearing)}) from
                its start
              </span>
            </>
          )}
        </p>
        <div className="row wrap drawing-tools">
          <Segments
            label="What to measure"
            options={{ line: "Distance", area: "Area" }}
            value={shape}
            onChange={setShape}
          />
          <UnitsSwitch />
          <Button
            icon={Crosshair}
            aria-label="Add the centre of the map"
            onPress={() => add(map.getCenter())}
          />
          <Button
            icon={Undo2}
            aria-label="Take back the last point"
            isDisabled={!corners.length}
            onPress={() => setCorners(corners.slice(0, -1))}
          />
        </div>
      </MapCard>
    </>
  );
}

function through(corners: LonLat[], shape: "line" | "area"): Geometry | undefined {
  if (shape === "area" && corners.length > 2)
    return { type: "Polygon", coordinates: [[...corners, ...corners.slice(0, 1)]] };
  return corners.length > 1 ? { type: "LineString", coordinates: corners } : undefined;
}
