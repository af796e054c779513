/** The two things that drawing is for: placing a new feature, and changing where one is. */
import { useState } from "react";
import { v4 as uuid } from "uuid";
import type { Audience, Feature, Geometry, MapSymbol } from "../../api/types";
import { shapeOf } from "../../map/geometry";
import { useRecords } from "../../sync/hooks";
import { AudienceField } from "../AudienceField";
import { useAct, useStanding } from "../acting";
import { usePlace } from "../place";
import { Drawing } from "./Drawing";
import { useFloor } from "./ground/floors";
import { floorFor } from "./ground/indoors";

export interface Tool {
  symbol: MapSymbol;
  /** The name of the lane that it is drawing. */
  label?: string;
  /** As it was when the change began. */
  feature?: Feature;
  /** Drag its corners, rather than draw it again. */
  withHandles?: boolean;
}

export function Placing({ symbol, label: lane, onEnd }: Tool & { onEnd(): void }) {
  const [label, setLabel] = useState(lane ?? "");
  // Chosen before it is placed, so that a restricted feature is never shown to anyone else.
  const { only } = usePlace();
  const [audience, setAudience] = useState<Audience>(
    only ? { level: "agencies", agencies: [only] } : { level: "viewers" },
  );
  const owner = useStanding()?.agency ?? "";
  const [{ act }, [floor], { select }] = [useAct(), useFloor(), usePlace()];
  const features = useRecords("feature");
  const typed = label.trim().toLowerCase();
  const namesake = features.find(
    (each) => typed && each.category === symbol.category && each.label.toLowerCase() === typed,
  );

  function place(geometry: Geometry) {
    const body = {
      id: uuid(),
      category: symbol.category,
      label,
      audience,
      geometry,
      floor: floorFor(symbol.category, geometry, floor, features),
    };
    act(`Place ${symbol.name.toLowerCase()} ${label}`.trim(), "feature.add", body);
    onEnd();
    // Its card asks for the address side.
    if (symbol.category === "building") select(body.id);
  }

  return (
    <Drawing title={symbol.name} symbol={symbol} onDone={place} onCancel={onEnd}>
      <div className="row wrap">
        <input
          className="input grow"
          aria-label="Label"
          placeholder="Label (optional)"
          maxLength={200}
          value={label}
          onChange={(event) => setLabel(event.target.value)}
        />
        <AudienceField owner={owner} value={audience} onChange={setAudience} />
        {namesake && (
          <p className="field-error audience-others">{namesake.label} is already on the map.</p>
        )}
      </div>
    </Drawing>
  );
}

export function Reshaping({
  symbol,
  feature,
  withHandles,
  onEnd,
}: Tool & { feature: Feature; onEnd(): void }) {
  const { act } = useAct();
  const name = feature.label || symbol.name;

  function save(geometry: Geometry) {
    const meta = { was: { geometry: feature.geometry } };
    if (geometry !== feature.geometry)
      act(`Move ${name}`, "feature.edit", { id: feature.id, geometry, meta });
    onEnd();
  }

  return (
    <Drawing
      title={name}
      symbol={symbol}
      shape={shapeOf(feature.geometry)}
      from={withHandles ? feature.geometry : undefined}
      onDone={save}
      onCancel={onEnd}
    />
  );
}
