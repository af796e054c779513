import { Check, Crosshair, Keyboard, Signature, Undo2, X } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { ToggleButton } from "react-aria-components";
import type { Geometry, MapSymbol } from "../../api/types";
import { useMap, useTap } from "../../map/context";
import { pointAt, type Shape, wrappedShape } from "../../map/geometry";
import { PlaceBox, type Typed } from "../../map/PlaceBox";
import { SymbolIcon } from "../../map/SymbolIcon";
import { type Sketch, startSketch } from "../../map/sketch";
import { useSite } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Segments } from "../../ui/Segments";
import { useCentring } from "./Finding";

const SHAPES: Record<Shape, string> = { point: "Point", line: "Line", area: "Area" };

interface Props {
  title: string;
  symbol: MapSymbol;
  shape?: Shape;
  /** A geometry to reshape by its handles. */
  from?: Geometry;
  onDone(geometry: Geometry): void;
  onCancel(): void;
  children?: ReactNode;
}

/** Takes over the map's taps until a geometry has been drawn, and says what to do. */
export function Drawing({ title, symbol, from, onDone, onCancel, children, ...initial }: Props) {
  const map = useMap();
  const [shape, setShape] = useState(initial.shape ?? symbol.shapes[0] ?? "point");
  const [freehand, setFreehand] = useState(false);
  const sketch = useRef<Sketch>(undefined);
  const [tooFew, setTooFew] = useState(false);
  const [typed, setTyped] = useState<Typed>();
  const [{ id, location }, centre] = [useSite(), useCentring()];
  const done = useEffectEvent(onDone);
  const tapping = shape === "point" || !(freehand || from);

  useEffect(() => {
    if (shape === "point") return;
    // Later, so that the tap that finishes a shape does not also select what lies under it.
    const finished = (geometry: Geometry) => setTimeout(() => done(wrappedShape(geometry)));
    sketch.current = startSketch(
      map,
      { shape, method: freehand ? "freehand" : "corners", from },
      finished,
    );
    return sketch.current.stop;
  }, [map, shape, freehand, from]);

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key === "Escape") onCancel();
    if (event.key !== " " || event.target !== map.getCanvas() || !tapping) return;
    event.preventDefault();
    tapCentre();
  });

  // The map has the keyboard while there is drawing to do, and then gives it back.
  useEffect(() => {
    const [before, listening] = [document.activeElement, new AbortController()];
    map.getCanvas().focus({ preventScroll: true });
    addEventListener("keydown", (event) => onKey(event), { signal: listening.signal });
    return () => {
      listening.abort();
      if (before instanceof HTMLElement) before.focus({ preventScroll: true });
    };
  }, [map]);

  useTap(({ lngLat }) => {
    setTooFew(false);
    if (shape === "point") onDone(pointAt(lngLat.lng, lngLat.lat));
  });

  function tapCentre() {
    const { lng, lat } = map.getCenter();
    if (shape === "point") onDone(pointAt(lng, lat));
    else sketch.current?.tapCentre();
  }

  return (
    <>
      {tapping && <Crosshair className="crosshair" />}
      <section className="map-card drawing floating" aria-label={`Drawing ${title}`}>
        <header className="row">
          <SymbolIcon category={symbol.category} />
          <div className="grow">
            <h2 className="clip">{title}</h2>
            <p className={tooFew ? "field-error" : "soft"} role="status">
              {instruction(shape, freehand, !!from)}
              {tapping && (
                <span className="keyboard-hint"> Or aim with the arrow keys, and press Space.</span>
              )}
            </p>
          </div>
          <Button tone="quiet" icon={X} aria-label="Cancel" onPress={onCancel} />
        </header>
        {typed && tapping ? (
          <div className="row typing-a-place">
            <PlaceBox
              label="Address, name or position"
              name="place"
              autoFocus
              near={location}
              operation={id}
              value={typed}
              onChange={(next) => {
                setTyped(next);
                centre(next.point);
              }}
            />
          </div>
        ) : (
          children
        )}
        <div className="row wrap drawing-tools">
          {!from && symbol.shapes.length > 1 && (
            <Segments
              label="Shape"
              options={Object.fromEntries(symbol.shapes.map((each) => [each, SHAPES[each]]))}
              value={shape}
              onChange={setShape}
            />
          )}
          {shape !== "point" && !from && (
            <ToggleButton className="button" isSelected={freehand} onChange={setFreehand}>
              <Signature />
              Freehand
            </ToggleButton>
          )}
          {tapping && (
            <ToggleButton
              className="button icon-only"
              aria-label="Type a position"
              isSelected={!!typed}
              onChange={(on) => setTyped(on ? { text: "" } : undefined)}
            >
              <Keyboard />
            </ToggleButton>
          )}
          {tapping && (
            <Button
              icon={Crosshair}
              aria-label="Place at the centre of the map"
              onPress={tapCentre}
            >
              {shape === "point" && "At centre"}
            </Button>
          )}
          {tapping && shape !== "point" && (
            <Button
              icon={Undo2}
              aria-label="Take back the last corner"
              onPress={() => sketch.current?.dropLastCorner()}
            />
          )}
          {shape !== "point" && !freehand && (
            <Button
              tone="primary"
              icon={Check}
              onPress={() => setTooFew(!sketch.current?.finish())}
            >
              Done
            </Button>
          )}
        </div>
      </section>
    </>
  );
}

function instruction(shape: Shape, freehand: boolean, reshaping: boolean): string {
  if (shape === "point") return "Tap the map to place it.";
  if (reshaping) return "Drag a corner, or the whole shape.";
  if (freehand) return shape === "area" ? "Draw round it in one stroke." : "Draw it in one stroke.";
  return shape === "area" ? "Tap three or more corners, then Done." : "Tap along it, then Done.";
}
