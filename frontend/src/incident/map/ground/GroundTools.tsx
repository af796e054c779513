/** What a feature's card offers because of the kind of thing that it is. */
import { CircleDot, Grid3x3, Layers2, Scissors, Wind } from "lucide-react";
import type { Feature } from "../../../api/types";
import { shapeOf } from "../../../map/geometry";
import { Button } from "../../../ui/Button";
import { MenuItem } from "../../../ui/Menu";
import { useAct, useMay } from "../../acting";
import { useOpen } from "../../dialogs";
import type { Task } from "../tasks";
import { BuildingTools } from "./building";
import { LandingSite } from "./LandingSite";
import { SearchFloors } from "./SearchFloors";
import { LayGrid, SearchMarks } from "./searches";
import { AddZones, ShiftWind } from "./zones";

function useDividing({ id }: Feature) {
  const { act } = useAct();
  return () => act("Divide the perimeter", "perimeter.divide", { id });
}

export function GroundTools({ feature, onTask }: { feature: Feature; onTask(task: Task): void }) {
  const [open, may, divide] = [useOpen(), useMay(), useDividing(feature)];
  const { category, details, guides } = feature;
  if (category === "building") return <BuildingTools building={feature} onTask={onTask} />;
  if (category === "search_area") return <SearchMarks area={feature} />;
  if (guides[0]?.role === "pad") return <LandingSite site={feature} />;
  if (details.release && may("zone.shift_wind", feature))
    return (
      <div className="row">
        <Button icon={Wind} onPress={() => open(ShiftWind, { zone: feature })}>
          Wind shift
        </Button>
        <p className="soft">From {details.wind_from}° true</p>
      </div>
    );
  if (category === "fire_perimeter" && may("perimeter.divide"))
    return (
      <div className="row">
        <Button icon={Scissors} onPress={divide}>
          Divide at its breaks
        </Button>
      </div>
    );
  return null;
}

/** For the card's menu. */
export function GroundItems({ feature }: { feature: Feature }) {
  const [open, divide, shape] = [useOpen(), useDividing(feature), shapeOf(feature.geometry)];
  return (
    <>
      <MenuItem icon={CircleDot} onAction={() => open(AddZones, { around: feature })}>
        Draw zones round it
      </MenuItem>
      {feature.category === "building" && (
        <MenuItem icon={Layers2} onAction={() => open(SearchFloors, { building: feature })}>
          Search by floor
        </MenuItem>
      )}
      {shape === "area" && (
        <MenuItem icon={Grid3x3} onAction={() => open(LayGrid, { area: feature })}>
          Lay a search grid
        </MenuItem>
      )}
      {shape !== "point" && (
        <MenuItem icon={Scissors} onAction={divide}>
          Divide at its breaks
        </MenuItem>
      )}
    </>
  );
}
