import { useMemo, useState } from "react";
import type { Feature } from "../../api/types";
import { restriction } from "../../api/words";
import { SymbolIcon } from "../../map/SymbolIcon";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { RestrictedTag } from "../../ui/Tags";
import { useSymbolOf } from "../doctrine";
import { searchStatus } from "../map/ground/searchStatus";
import { useInView, usePlace } from "../place";

const AT_A_TIME = 100;

/** Every feature that has no lane, so that all of the map can be reached without pointing at it. */
export function FeatureList() {
  const [elements, all] = [useRecords("element"), useRecords("feature")];
  const features = useMemo(() => {
    const inLanes = new Set(elements.map(({ feature }) => feature));
    const rest = all.filter(({ id }) => !inLanes.has(id));
    // Category names are ASCII, and comparing them by locale is slow for thousands.
    return rest.sort((a, b) => +(a.category > b.category) - +(a.category < b.category));
  }, [elements, all]);
  const [most, setMost] = useState(AT_A_TIME);
  if (!features.length) return null;
  return (
    <section aria-label="On the map">
      <h2 className="side-heading row">On the map</h2>
      <ul className="card feature-list">
        {features.slice(0, most).map((feature) => (
          <FeatureRow key={feature.id} feature={feature} />
        ))}
      </ul>
      {features.length > most && (
        <Button tone="quiet" onPress={() => setMost(most + AT_A_TIME)}>
          Show more of the {features.length}
        </Button>
      )}
    </section>
  );
}

export function FeatureRow({ feature, onShown }: { feature: Feature; onShown?(): void }) {
  const { selected, showOnMap } = usePlace();
  const kind = useSymbolOf(feature.category)?.name;
  const searched =
    feature.category === "search_area" ? searchStatus(feature) || "Not searched" : undefined;
  const current = feature.id === selected;
  return (
    <li ref={useInView(current)}>
      <button
        type="button"
        className="row"
        aria-current={current}
        onClick={() => {
          showOnMap(feature.id);
          onShown?.();
        }}
      >
        <SymbolIcon category={feature.category} />
        <span className="clip">{feature.label || kind}</span>
        <RestrictedTag to={restriction(feature)} />
        <span className="soft">{searched ?? (feature.label && kind)}</span>
      </button>
    </li>
  );
}
