import { Move, Pencil, Spline, Trash2, X } from "lucide-react";
import { useState } from "react";
import type { Feature } from "../../api/types";
import { restriction, seenBy } from "../../api/words";
import { positionText, shapeOf } from "../../map/geometry";
import { SymbolIcon } from "../../map/SymbolIcon";
import { canReshape } from "../../map/sketch";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { TextArea, TextField } from "../../ui/fields";
import { RestrictedTag } from "../../ui/Tags";
import { AudienceField } from "../AudienceField";
import { useAct, useMay, useStanding } from "../acting";
import { useSymbolOf } from "../doctrine";
import { useEdit } from "../editing";
import { usePlace } from "../place";
import type { Tool } from "./tools";

export function FeatureCard({ feature, onTool }: { feature: Feature; onTool(tool: Tool): void }) {
  const { id, geometry } = feature;
  const symbol = useSymbolOf(feature.category);
  const { select } = usePlace();
  const [editing, setEditing] = useState(false);
  const mine = useMay()("feature.edit", feature);
  const { act } = useAct();
  if (!symbol) return null;
  const name = feature.label || symbol.name;
  const isPoint = shapeOf(geometry) === "point";
  const facts = [
    feature.label && symbol.name,
    `Placed by ${feature.agency}`,
    feature.audience.level === "participants" && "Hidden from share links",
  ];

  return (
    <section className="map-card floating" aria-label={`Selected: ${name}`}>
      <header className="row">
        <SymbolIcon category={feature.category} />
        <div className="grow">
          <h2 className="prose">
            {name} <RestrictedTag to={restriction(feature)} />
          </h2>
          <p className="soft">{facts.filter(Boolean).join(" · ")}</p>
          {geometry.type === "Point" && <p className="soft">{positionText(geometry)}</p>}
        </div>
        <Button tone="quiet" icon={X} aria-label="Deselect" onPress={() => select(undefined)} />
      </header>
      {feature.remarks && <p className="prose">{feature.remarks}</p>}
      {mine && (
        <div className="row wrap">
          <Button icon={Pencil} onPress={() => setEditing(true)}>
            Edit
          </Button>
          {!isPoint && canReshape(geometry) && (
            <Button icon={Spline} onPress={() => onTool({ symbol, feature, withHandles: true })}>
              Reshape
            </Button>
          )}
          <Button icon={isPoint ? Move : undefined} onPress={() => onTool({ symbol, feature })}>
            {isPoint ? "Move" : "Redraw"}
          </Button>
          <Button
            icon={Trash2}
            aria-label="Remove"
            onPress={() => act(`Remove ${name}`, "feature.remove", { id })}
          />
        </div>
      )}
      {editing && <EditFeature feature={feature} name={name} onClose={() => setEditing(false)} />}
    </section>
  );
}

function EditFeature({ feature, name, onClose }: { feature: Feature; name: string } & Closable) {
  const [opened] = useState(feature);
  const [audience, setAudience] = useState(opened.audience);
  const own = useStanding()?.agency === feature.agency;
  const edit = useEdit(opened);
  const { submit } = useAct();

  function save(value: (name: string) => string) {
    const values = { label: value("label"), remarks: value("remarks"), audience };
    const words = `Edit ${name}: ${values.label} ${values.remarks}`;
    return edit(values, (body) => submit(words, "feature.edit", { id: feature.id, ...body }));
  }

  return (
    <FormDialog title={`Edit ${name}`} submit="Save" onSubmit={save} onClose={onClose}>
      <TextField label="Label" name="label" defaultValue={opened.label} maxLength={200} autoFocus />
      <TextArea label="Remarks" name="remarks" defaultValue={opened.remarks} />
      <fieldset className="field">
        <legend>Who sees it</legend>
        {own ? (
          <AudienceField owner={feature.agency} value={audience} onChange={setAudience} />
        ) : (
          <p className="soft">
            {seenBy(feature)}. Only {feature.agency} may change that.
          </p>
        )}
      </fieldset>
    </FormDialog>
  );
}
