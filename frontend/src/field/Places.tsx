/** Things on the map as lines of the sheet: what, how far and which way. */
import { Navigation, Navigation2 } from "lucide-react";
import type { Feature, Geometry } from "../api/types";
import { useSymbols } from "../incident/doctrine";
import type { LonLat } from "../map/geometry";
import { units } from "../map/preferences";
import { SymbolIcon } from "../map/SymbolIcon";
import { compassPoint, distanceText } from "../map/units";
import { usngOf } from "../map/usng";
import { useStore } from "../sync/hooks";
import { here } from "./locating";
import { isHazard, navigationTo, spotOf, type Way, wayTo } from "./ways";

const MOST_LISTED = 12;

/** As it is said on the radio: "Helispot H-1". */
export function useNames(): (feature: Pick<Feature, "category" | "label">) => string {
  const symbols = useSymbols();
  return ({ category, label }) => {
    const name = symbols?.find((each) => each.category === category)?.name ?? "";
    if (!label || label.toLowerCase().includes(name.toLowerCase())) return label || name;
    return /^[A-Z]{1,3}-?\d+$/.test(label) ? `${name} ${label}` : label;
  };
}

export function WayText({ way }: { way: Way }) {
  const system = useStore(units);
  if (way.metres === 0) return <span className="way">You are in it</span>;
  const degrees = String(Math.round(way.bearing) % 360).padStart(3, "0");
  return (
    <span className="way tabular">
      <Navigation2 style={{ rotate: `${way.bearing}deg` }} />
      {distanceText(way.metres, system)} {compassPoint(way.bearing)} · {degrees}° true
    </span>
  );
}

/** From this phone, if it knows where it is. */
export function WayFromHere({ to }: { to: Geometry }) {
  const from = useStore(here)?.spot;
  return from ? <WayText way={wayTo(to, from)} /> : null;
}

export function Navigate({ to, name }: { to: LonLat; name: string }) {
  return (
    <a className="button" href={navigationTo(to)} aria-label={`Navigate to ${name}`}>
      <Navigation /> Go
    </a>
  );
}

interface Props {
  title: string;
  features: Feature[];
  none: string;
  onShow(id: string): void;
}

/** The nearest first. */
export function Places({ title, features, none, onShow }: Props) {
  const [from, nameOf] = [useStore(here)?.spot, useNames()];
  const listed = features
    .map((feature) => ({ feature, way: from && wayTo(feature.geometry, from) }))
    .sort((a, b) => (a.way?.metres ?? 0) - (b.way?.metres ?? 0));
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {!listed.length && <p className="soft">{none}</p>}
      <ul className="ways">
        {listed.slice(0, MOST_LISTED).map(({ feature, way }) => (
          <li key={feature.id} className="row" aria-label={nameOf(feature)}>
            <button type="button" className="row grow" onClick={() => onShow(feature.id)}>
              <SymbolIcon category={feature.category} />
              <span className="grow">
                <strong className="clip">{nameOf(feature)}</strong>
                {way ? (
                  <WayText way={way} />
                ) : (
                  <span className="way">{usngOf(spotOf(feature.geometry))}</span>
                )}
              </span>
            </button>
            {!isHazard(feature) && (
              <Navigate to={spotOf(feature.geometry)} name={nameOf(feature)} />
            )}
          </li>
        ))}
      </ul>
      {listed.length > MOST_LISTED && (
        <p className="soft">And {listed.length - MOST_LISTED} more on the map.</p>
      )}
    </section>
  );
}
