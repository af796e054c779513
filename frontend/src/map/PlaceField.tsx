import { LocateFixed } from "lucide-react";
import { lazy, Suspense, useRef, useState } from "react";
import { api } from "../api/http";
import type { Point } from "../api/types";
import { Button } from "../ui/Button";
import { invalid } from "../ui/Form";
import { Recovery } from "../ui/Recovery";
import { joined, pointAt, positionText, spanOf } from "./geometry";
import { find, NOT_A_PLACE, type Place, PlaceBox, type Search, type Typed } from "./PlaceBox";

const PlacePicker = lazy(() => import("./PlacePicker"));
/** About 50 m. A pin that is moved by less is still at the same address. */
const NUDGE_DEGREES = 0.0005;

/** Reads what `PlaceField` put in its form. A quick typist submits before the box has read it. */
export async function placeFrom(value: (name: string) => string, near?: Point): Promise<Point> {
  if (value("point")) return JSON.parse(value("point"));
  const text = value("location").trim();
  if (!text) throw invalid("location", "Tap the map, or type an address or a position.");
  const { reading, places, problem } = await find(api, text, { near });
  if (reading && !reading.far) return reading.point;
  const unsure = reading ? "That is far away. Check it on the map, then go on." : NOT_A_PLACE;
  throw invalid("location", places.length ? "Choose one from the list." : problem || unsure);
}

interface Props extends Search {
  initial?: Point;
  nearby?: Point[];
  /** Told of a place that was found by its name or address, and when the pin has left it. */
  onFound?(place: Place | undefined): void;
}

/** A place, by a tap on the map, by typing, or from the device. The field is named `location`. */
export function PlaceField({ initial, nearby = [], onFound, ...search }: Props) {
  const at = (point: Point): Typed => ({ text: positionText(point), point });
  const [typed, setTyped] = useState(initial ? at(initial) : { text: "" });
  const [hint, setHint] = useState<string>();
  const found = useRef<Point>(undefined);
  const pick = (point: Point) => change(at(point));

  function change(next: Typed) {
    setTyped(next);
    const [was, now] = [found.current, next.point];
    if (next.place || (was && now && spanOf(joined([was, now]) ?? now) > NUDGE_DEGREES)) {
      found.current = next.place?.point;
      onFound?.(next.place);
    }
  }

  function locate() {
    setHint("Finding this device…");
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => {
        setHint(undefined);
        pick(pointAt(coords.longitude, coords.latitude));
      },
      () => setHint("This device will not say where it is. Tap the map instead."),
      { enableHighAccuracy: true, timeout: 15_000 },
    );
  }

  return (
    <div className="place-field">
      <PlaceBox
        label="Place"
        name="location"
        placeholder="Tap the map, or type an address or position"
        hint={hint}
        {...search}
        value={typed}
        onChange={change}
      />
      <input type="hidden" name="point" value={typed.point ? JSON.stringify(typed.point) : ""} />
      {isSecureContext && (
        <Button icon={LocateFixed} aria-label="Use my position" onPress={locate} />
      )}
      <div className="place-map">
        <Recovery part="The map">
          <Suspense>
            <PlacePicker place={typed.point} nearby={nearby} onPick={pick} />
          </Suspense>
        </Recovery>
      </div>
    </div>
  );
}
