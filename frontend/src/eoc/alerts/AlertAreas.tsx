import { X } from "lucide-react";
import type { ExpressionSpecification, LayerSpecification } from "maplibre-gl";
import { useEffect, useEffectEvent, useMemo } from "react";
import { capitalized, dotted } from "../../api/words";
import { useOpen } from "../../incident/dialogs";
import { usePlace } from "../../incident/place";
import { fitting } from "../../map/Controls";
import { useLayers, useMap, useShown } from "../../map/context";
import { boundsOf } from "../../map/geometry";
import { BOLD_FONT, halo } from "../../map/lettering";
import { useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { token } from "../../ui/theme";
import { AlertDialog } from "./AlertDialog";
import { shapesOf, useTiming } from "./facts";
import { type Alert, useAlertsInForce } from "./inForce";

const SOURCE = "alerts";
/** Not their insides, which may cover the whole map. */
export const ALERT_EDGES = ["alert-points", "alert-bands"];

/** A dotted band with words along it, which no zone of an incident has. */
function layers(source: string): LayerSpecification[] {
  const colour: ExpressionSpecification = [
    "case",
    ["get", "ended"],
    token("map-line"),
    token("map-alert"),
  ];
  const isPoint: ExpressionSpecification = ["==", ["geometry-type"], "Point"];
  const [areas, points] = [
    { source, filter: ["!", isPoint] as ExpressionSpecification },
    { source, filter: isPoint },
  ];
  const words = {
    "text-field": ["get", "name"] as ExpressionSpecification,
    "text-font": BOLD_FONT,
    "text-size": 12,
  };
  return [
    {
      id: "alert-tints",
      type: "fill",
      ...areas,
      // It is gone by the zoom at which an incident is worked, where it would tint everything.
      paint: {
        "fill-color": colour,
        "fill-opacity": ["interpolate", ["linear"], ["zoom"], 11, 0.08, 14, 0],
      },
    },
    {
      id: "alert-bands",
      type: "line",
      ...areas,
      layout: { "line-join": "round" },
      paint: {
        "line-color": colour,
        "line-width": 9,
        "line-opacity": ["case", ["get", "selected"], 0.35, 0.14],
      },
    },
    {
      id: "alert-dots",
      type: "line",
      ...areas,
      layout: { "line-cap": "round", "line-join": "round" },
      paint: { "line-color": colour, "line-width": 2.5, "line-dasharray": [0, 2.2] },
    },
    {
      id: "alert-points",
      type: "circle",
      ...points,
      paint: {
        "circle-radius": 11,
        "circle-color": colour,
        "circle-opacity": 0.2,
        "circle-stroke-color": colour,
        "circle-stroke-width": 2,
      },
    },
    {
      id: "alert-edge-names",
      type: "symbol",
      ...areas,
      layout: {
        ...words,
        "symbol-placement": "line",
        "symbol-spacing": 320,
        "text-offset": [0, 1],
      },
      paint: halo("map-alert", 2.5),
    },
    {
      id: "alert-point-names",
      type: "symbol",
      ...points,
      layout: { ...words, "text-anchor": "top", "text-offset": [0, 1.2] },
      paint: halo("map-alert", 2),
    },
  ];
}

/** Beneath all that is drawn on the map. One that has ended shows only while it is selected. */
export function AlertAreas({ withCard }: { withCard: boolean }) {
  const [map, inForce, { selected }] = [useMap(), useAlertsInForce(), usePlace()];
  const chosen = useTable("alert").get(selected ?? "");
  const shown = useMemo(() => ({ inForce, chosen }), [inForce, chosen]);
  useLayers(SOURCE, layers, "fills");
  useShown(SOURCE, shown, () =>
    [...new Set([...inForce, ...(chosen ? [chosen] : [])])].flatMap((alert) => {
      const [{ id, event, status }, ended] = [alert, !inForce.includes(alert)];
      const mark = ended ? "NOT IN FORCE" : status === "Exercise" ? "EXERCISE ALERT" : "ALERT";
      const name = `${mark}: ${capitalized(event)}`;
      return shapesOf(alert).map((geometry) => ({
        geometry,
        properties: { key: id + geometry.type, id, name, ended, selected: alert === chosen },
      }));
    }),
  );

  const reveal = useEffectEvent(() => {
    const bounds = chosen && boundsOf(shapesOf(chosen));
    if (bounds) map.fitBounds(bounds, { ...fitting(map.getContainer(), 13), duration: 400 });
  });
  const chosenId = chosen?.id;
  useEffect(() => {
    if (chosenId) reveal();
  }, [chosenId]);

  return chosen && withCard ? <AlertCard alert={chosen} /> : null;
}

function AlertCard({ alert }: { alert: Alert }) {
  const [{ select }, open, timing] = [usePlace(), useOpen(), useTiming()];
  const title = capitalized(alert.event);
  return (
    <section className="map-card floating" aria-label={title}>
      <header className="row">
        <div className="grow">
          <h2>{title}</h2>
          <p className="soft">{dotted(timing(alert), alert.issuer)}</p>
        </div>
        <Button onPress={() => open(AlertDialog, { id: alert.id })}>Read</Button>
        <Button tone="quiet" icon={X} aria-label="Close" onPress={() => select(undefined)} />
      </header>
    </section>
  );
}
