import { Building2, ClipboardList, Crosshair, DoorOpen, LayoutGrid, Plus, X } from "lucide-react";
import { useEffect, useState } from "react";
import type { Feature, Point } from "../../../api/types";
import { useMap, useTap } from "../../../map/context";
import { anchorOf, boundsOf, isInside, pointAt, positionsOf } from "../../../map/geometry";
import { Button } from "../../../ui/Button";
import { type Closable, FormDialog } from "../../../ui/Dialog";
import { Chips, TextField } from "../../../ui/fields";
import { useAct, useMay } from "../../acting";
import { useOpen } from "../../dialogs";
import { useSettings } from "../../doctrine";
import { PlanDialog } from "../layers/PlanDialog";
import { usePlansHere } from "../layers/queries";
import { MapCard } from "../MapCard";
import type { Task } from "../tasks";
import { Divide, WINGS } from "./Divide";

interface Props {
  building: Feature;
  onTask(task: Task): void;
}

export function BuildingTools({ building, onTask }: Props) {
  const [open, may, word] = [useOpen(), useMay(), useSettings().division_word];
  const faced = building.details.facing !== undefined;
  const planned = usePlansHere().find(({ plan }) =>
    positionsOf(anchorOf(plan.geometry)).some((spot) => isInside(spot, building.geometry)),
  );
  return (
    <div className="row wrap">
      {may("building.describe", building) && (
        <>
          <Button
            tone={faced ? "plain" : "primary"}
            icon={DoorOpen}
            onPress={() => onTask({ kind: "front", building })}
          >
            {faced ? "Address side" : "Tap its address side"}
          </Button>
          <Button icon={Building2} onPress={() => open(Describe, { building, onTask })}>
            Describe
          </Button>
        </>
      )}
      {may("building.divide") && (
        <Button icon={LayoutGrid} onPress={() => open(Divide, { building })}>
          {word}s
        </Button>
      )}
      {planned && (
        <Button icon={ClipboardList} onPress={() => open(PlanDialog, { plan: planned.plan })}>
          Pre-fire plan
        </Button>
      )}
    </div>
  );
}

/** One tap on the map: the address side, or a neighbour that is an exposure. */
export function Pointing({ task, onClose }: { task: Task & { building: Feature } } & Closable) {
  const [map, { act }, { id, label, details }] = [useMap(), useAct(), task.building];
  const isFront = task.kind === "front";

  function take({ lng, lat }: { lng: number; lat: number }) {
    const spot = pointAt(lng, lat);
    const body = isFront ? { front: spot } : { exposures: [...(details.exposures ?? []), spot] };
    act(`Describe ${label || "the building"}`, "building.describe", { id, ...body });
    // Later, so that this tap does not also select what lies under it.
    setTimeout(onClose);
  }

  useTap(({ lngLat }) => take(lngLat));
  useEffect(() => {
    const bounds = boundsOf([task.building.geometry]);
    const padding = map.getContainer().clientHeight / 4;
    if (bounds) map.fitBounds(bounds, { padding, maxZoom: 18.5, animate: false });
  }, [map, task]);
  return (
    <>
      <Crosshair className="crosshair" />
      <MapCard
        title={isFront ? "Address side" : "Exposure"}
        instruction={isFront ? "Tap that wall, or the street in front of it." : "Tap the exposure."}
        onClose={onClose}
      >
        <div className="row">
          <Button icon={Crosshair} onPress={() => take(map.getCenter())}>
            At centre
          </Button>
        </div>
      </MapCard>
    </>
  );
}

function Describe({ building, onTask, onClose }: Props & Closable) {
  const { id, label, details } = building;
  const { floors = 1, basements = 0, side_names: names } = details;
  const usual = (each: string) => Object.values(WINGS).includes(each);
  const before = names?.[0] === "Alpha" ? "letter" : names?.every(usual) ? "compass" : "landmark";
  const [way, setWay] = useState<typeof before>(before);
  const all = building.guides.filter(({ role }) => role === "exposure");
  const [exposures, setExposures] = useState(all);
  const { submit } = useAct();

  async function save(value: (name: string) => string) {
    const typed = [..."ABCD"].map((letter) => value(`side ${letter}`));
    const changed = (name: string, was: number) =>
      +value(name) === was ? undefined : +value(name);
    const body = {
      floors: changed("floors", floors),
      basements: changed("basements", basements),
      sides: way !== before && way !== "landmark" ? way : undefined,
      side_names: names && way === "landmark" && `${typed}` !== `${names}` ? typed : undefined,
      exposures: exposures === all ? undefined : exposures.map((each) => each.geometry as Point),
    };
    if (Object.values(body).some((each) => each !== undefined))
      await submit(`Describe ${label || "the building"}`, "building.describe", { id, ...body });
  }

  function addExposure() {
    onClose();
    onTask({ kind: "exposure", building });
  }

  const count = { type: "number", inputMode: "numeric", required: true } as const;
  return (
    <FormDialog title={label || "Building"} submit="Save" onSubmit={save} onClose={onClose}>
      <div className="fields">
        <TextField label="Floors" name="floors" defaultValue={floors} min={1} {...count} />
        <TextField label="Basements" name="basements" defaultValue={basements} min={0} {...count} />
      </div>
      {names && (
        <>
          <Chips
            label="Name its sides by"
            name="sides"
            options={{ letter: "Letter", compass: "Compass", landmark: "Landmark" }}
            value={way}
            onChange={setWay}
          />
          {way === "landmark" && (
            <div className="fields">
              {["Address side", "Left", "Rear", "Right"].map((side, i) => (
                <TextField
                  key={side}
                  label={side}
                  name={`side ${"ABCD"[i]}`}
                  defaultValue={before === "landmark" ? names[i] : ""}
                  maxLength={40}
                  required
                />
              ))}
            </div>
          )}
          <fieldset className="field">
            <legend>Exposures</legend>
            <div className="row wrap">
              {exposures.map((each) => (
                <Button
                  key={each.key}
                  icon={X}
                  aria-label={`Remove ${each.label}`}
                  onPress={() => setExposures(exposures.filter((other) => other !== each))}
                >
                  {each.label}
                </Button>
              ))}
              <Button icon={Plus} onPress={addExposure}>
                Tap one on the map
              </Button>
            </div>
          </fieldset>
        </>
      )}
    </FormDialog>
  );
}
