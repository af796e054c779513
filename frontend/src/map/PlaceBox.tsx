/** The one box for a place: a position in any notation, a pasted link, an address or a name. */
import "./places.css";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Globe, MapPin, TriangleAlert } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { type Api, bodyOf, explain } from "../api/http";
import type { Point, Schemas } from "../api/types";
import { useStore, useSync } from "../sync/hooks";
import { Button } from "../ui/Button";
import { TextField } from "../ui/fields";
import { positionText } from "./geometry";
import { units } from "./preferences";
import { compassPoint, distanceText, type Units } from "./units";

const TYPING_MS = 250;
export const NOT_A_PLACE =
  "Nothing matches. Try latitude and longitude, a USNG or UTM reference, or a map's link.";

export type Place = Schemas["Place"];

/** What is in the box, and the point that it stands for once that is known. */
export interface Typed {
  text: string;
  point?: Point;
  /** Set when it was chosen from the list. */
  place?: Place;
}

export interface Search {
  near?: Point;
  operation?: string;
}

export function find(api: Api, text: string, { near, operation }: Search, geocode = false) {
  const query = { text, near: near && positionText(near), operation, geocode };
  return bodyOf(api.GET("/api/v1/map/places/", { params: { query } }));
}

/** `490 ft NE` */
export function whereabouts({ metres, bearing }: Place, system: Units): string {
  if (metres === null || bearing === null) return "";
  return metres < 1 ? "Here" : `${distanceText(metres, system)} ${compassPoint(bearing)}`;
}

interface Props extends Search {
  label: string;
  name: string;
  placeholder?: string;
  hint?: ReactNode;
  autoFocus?: boolean;
  value: Typed;
  onChange(value: Typed): void;
}

export function PlaceBox({ value, onChange, near, operation, ...field }: Props) {
  const [{ api }, system] = [useSync(), useStore(units)];
  const wanted = value.place ? "" : value.text.trim();
  const text = useSettled(wanted);
  const [geocoded, geocode] = useState("");
  const { data, error, isPlaceholderData, isFetching } = useQuery({
    queryKey: ["places", text, near, operation, geocoded === text],
    queryFn: () => find(api, text, { near, operation }, geocoded === text),
    enabled: !!text,
    placeholderData: keepPreviousData,
    retry: false,
  });
  // An answer to earlier text keeps the list from flickering, and is never acted on.
  const found = wanted && text ? data : undefined;
  const current = text === wanted && !isPlaceholderData;
  const read = current ? found?.reading?.point : undefined;

  const adopt = useEffectEvent((point: Point) => value.point || onChange({ ...value, point }));
  useEffect(() => {
    if (read) adopt(read);
  }, [read]);

  function choose(place: Place) {
    onChange({ text: place.name || place.address, point: place.point, place });
  }

  /** Enter takes the first match. A position needs no taking, so there it submits the form. */
  function takeFirst(event: React.KeyboardEvent) {
    if (event.key !== "Enter" || !current || !found || found.reading) return;
    if (found.places[0]) choose(found.places[0]);
    else if (found.can_geocode) geocode(text);
    else return;
    event.preventDefault();
  }

  const { reading, likelier } = found ?? {};
  const nothing = found && !reading && !found.places.length && !found.can_geocode;
  const problem = error && wanted ? explain(error) : found?.problem || (nothing && NOT_A_PLACE);
  return (
    <div className="place-box">
      <TextField
        {...field}
        maxLength={2000}
        autoCapitalize="off"
        spellCheck={false}
        value={value.text}
        onChange={(event) => onChange({ text: event.target.value })}
        onKeyDown={takeFirst}
      />
      <div role="status" aria-label="Reading" className="stack">
        {reading && (
          <p className="in-notations soft">
            <span>{reading.usng}</span>
            <span>{reading.ddm}</span>
            {reading.notation !== "dd" && <span>{reading.dd}</span>}
            {reading.note && <span className="prose">{reading.note}</span>}
          </p>
        )}
        {reading?.far && (
          <div className="advice row wrap">
            <TriangleAlert />
            <p className="grow">
              That is {distanceText(reading.metres ?? 0, system)} from{" "}
              {operation ? "the incident" : "your other incidents"}.
            </p>
            {likelier && (
              <Button onPress={() => onChange({ text: likelier.dd, point: likelier.point })}>
                Use {likelier.dd}
              </Button>
            )}
          </div>
        )}
        {problem && <p className="soft prose">{problem}</p>}
      </div>
      {found && found.places.length > 0 && (
        <ul className="places" aria-label="Places found">
          {found.places.map((place) => (
            <PlaceRow key={JSON.stringify(place)} place={place} onChoose={choose} />
          ))}
        </ul>
      )}
      {found?.can_geocode && (
        <Button icon={Globe} isPending={isFetching && !!geocoded} onPress={() => geocode(text)}>
          Search the address service
        </Button>
      )}
    </div>
  );
}

export function PlaceRow({ place, onChoose }: { place: Place; onChoose(place: Place): void }) {
  const { name, address, found_in } = place;
  const below = [name && address, (name || address) && found_in].filter(Boolean).join(" · ");
  return (
    <li>
      <button type="button" className="row" onClick={() => onChoose(place)}>
        <MapPin />
        <span className="grow">
          <span className="clip">{name || address || found_in}</span>
          {below && <span className="soft clip">{below}</span>}
        </span>
        <span className="soft">{whereabouts(place, useStore(units))}</span>
      </button>
    </li>
  );
}

function useSettled(text: string): string {
  const [settled, settle] = useState(text);
  useEffect(() => {
    const timer = setTimeout(settle, TYPING_MS, text);
    return () => clearTimeout(timer);
  }, [text]);
  return settled;
}
