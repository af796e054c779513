import { LocateFixed } from "lucide-react";
import { lazy, Suspense, useState } from "react";
import type { Point } from "../api/types";
import { Button } from "../ui/Button";
import { invalid } from "../ui/Form";
import { TextField } from "../ui/fields";
import { Recovery } from "../ui/Recovery";
import { parsePosition, pointAt, positionText } from "./geometry";

const PlacePicker = lazy(() => import("./PlacePicker"));

/** Reads what `PlaceField` put in its form. */
export function placeFrom(text: string): Point {
  const place = parsePosition(text);
  if (place) return place;
  throw invalid("location", "Tap the map, or type latitude then longitude, as in 43.05, -120.25.");
}

/** A place, by a tap on the map, by typing, or from the device. The field is named `location`. */
export function PlaceField({ initial, nearby = [] }: { initial?: Point; nearby?: Point[] }) {
  const [text, setText] = useState(initial ? positionText(initial) : "");
  const [hint, setHint] = useState<string>();
  const pick = (place: Point) => setText(positionText(place));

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
      <TextField
        label="Place"
        name="location"
        placeholder="Tap the map, or type lat, long"
        hint={hint}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      {isSecureContext && (
        <Button icon={LocateFixed} aria-label="Use my position" onPress={locate} />
      )}
      <div className="place-map">
        <Recovery part="The map">
          <Suspense>
            <PlacePicker place={parsePosition(text)} nearby={nearby} onPick={pick} />
          </Suspense>
        </Recovery>
      </div>
    </div>
  );
}
