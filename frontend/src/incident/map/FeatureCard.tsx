import { Move, Pencil, Radar, Spline, Trash2, X } from "lucide-react";
import { useState } from "react";
import type { Feature } from "../../api/types";
import { restriction, seenBy } from "../../api/words";
import { aviationText, positionText, shapeOf } from "../../map/geometry";
import { units } from "../../map/preferences";
import { SymbolIcon } from "../../map/SymbolIcon";
import { canReshape } from "../../map/sketch";
import { usePast, useRecords, useStore } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Select, TextArea, TextField } from "../../ui/fields";
import { Menu, MenuItem } from "../../ui/Menu";
import { RestrictedTag } from "../../ui/Tags";
import { AudienceField } from "../AudienceField";
import { useAct, useMay, useStanding } from "../acting";
import { AirTools } from "../air/AirTools";
import { AttachButton, Attached } from "../attachments/Attachments";
import { useOpen } from "../dialogs";
import { useSymbolOf } from "../doctrine";
import { useEdit } from "../editing";
import { NoticeRow } from "../notices/NoticeRow";
import { useOrganization } from "../organization/context";
import { usePlace } from "../place";
import { floorName, floorOptions, useFloors } from "./ground/floors";
import { GroundItems, GroundTools } from "./ground/GroundTools";
import { SurveyDialog, sizeText, useSurvey } from "./ground/Survey";
import type { Task } from "./tasks";
import type { Tool } from "./tools";

interface Props {
  feature: Feature;
  onTool(tool: Tool): void;
  onTask(task: Task): void;
}

export function FeatureCard({ feature, onTool, onTask }: Props) {
  const { id, geometry } = feature;
  const symbol = useSymbolOf(feature.category);
  const { select } = usePlace();
  const [editing, setEditing] = useState(false);
  const [may, { act }, open, system] = [useMay(), useAct(), useOpen(), useStore(units)];
  const [mine, live] = [may("feature.edit", feature), usePast() === undefined];
  const { data, isPlaceholderData } = useSurvey(id, geometry);
  const survey = isPlaceholderData ? undefined : data;
  const lane = useRecords("element").find((each) => each.feature === id);
  const notices = useOrganization().notices.get(lane?.id ?? id) ?? [];
  if (!symbol) return null;
  const name = feature.label || symbol.name;
  const isPoint = shapeOf(geometry) === "point";
  const question = shapeOf(geometry) === "area" ? "What is in it?" : "What is near it?";
  const ask = () => open(SurveyDialog, { feature, title: name, onTask });
  const facts = [
    feature.label && symbol.name,
    feature.floor && floorName(feature.floor),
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
          <p className="soft in-notations">
            {geometry.type === "Point" ? (
              <>
                {symbol.aviation ? (
                  <strong>{aviationText(geometry)}</strong>
                ) : (
                  <span>{positionText(geometry)}</span>
                )}
                <span>{survey?.position.usng}</span>
              </>
            ) : (
              <span>{survey ? sizeText(survey, system) : "\u00a0"}</span>
            )}
          </p>
        </div>
        <Button tone="quiet" icon={X} aria-label="Deselect" onPress={() => select(undefined)} />
      </header>
      {feature.remarks && <p className="prose">{feature.remarks}</p>}
      <Attached subject={{ type: "feature", id }} />
      {notices
        .filter(({ remedy }) => remedy === "move_feature")
        .map((notice) => (
          <NoticeRow key={notice.id} notice={notice} inPlace />
        ))}
      <GroundTools feature={feature} onTask={onTask} />
      <AirTools feature={feature} />
      <div className="row wrap card-tools">
        {mine && (
          <>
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
          </>
        )}
        <AttachButton subject={{ type: "feature", id }} tone="plain" />
        {may("zone.add") ? (
          <Menu label={`More for ${name}`}>
            <MenuItem icon={Radar} onAction={ask}>
              {question}
            </MenuItem>
            <GroundItems feature={feature} />
          </Menu>
        ) : (
          live && (
            <Button icon={Radar} onPress={ask}>
              {question}
            </Button>
          )
        )}
      </div>
      {editing && <EditFeature feature={feature} name={name} onClose={() => setEditing(false)} />}
    </section>
  );
}

function EditFeature({ feature, name, onClose }: { feature: Feature; name: string } & Closable) {
  const [opened] = useState(feature);
  const [audience, setAudience] = useState(opened.audience);
  const [floor, setFloor] = useState(` ${opened.floor}`);
  const floors = useFloors();
  const own = useStanding()?.agency === feature.agency;
  const edit = useEdit(opened);
  const { submit } = useAct();

  function save(value: (name: string) => string) {
    const values = {
      label: value("label"),
      remarks: value("remarks"),
      floor: floor.trim(),
      audience,
    };
    const words = `Edit ${name}: ${values.label} ${values.remarks}`;
    return edit(values, (body) => submit(words, "feature.edit", { id: feature.id, ...body }));
  }

  return (
    <FormDialog title={`Edit ${name}`} submit="Save" onSubmit={save} onClose={onClose}>
      <TextField label="Label" name="label" defaultValue={opened.label} maxLength={200} autoFocus />
      <TextArea label="Remarks" name="remarks" defaultValue={opened.remarks} />
      {floors.length > 0 && feature.category !== "building" && (
        <Select<string>
          label="Floor"
          name="floor"
          options={{ " ": "No one floor", ...floorOptions(floors) }}
          value={floor}
          onChange={setFloor}
        />
      )}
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
