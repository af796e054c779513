import { useState } from "react";
import { v4 as uuid } from "uuid";
import type { Feature } from "../../../api/types";
import { useRecords } from "../../../sync/hooks";
import type { Action } from "../../../sync/letters";
import { type Closable, FormDialog } from "../../../ui/Dialog";
import { invalid } from "../../../ui/Form";
import { Toggles } from "../../../ui/fields";
import { useAct } from "../../acting";
import { floorName, floorOptions, floorsOf } from "./floors";

/** A search area for each floor, the shape of the building. */
export function SearchFloors({ building, onClose }: { building: Feature } & Closable) {
  const [features, { submitAll }, options] = [
    useRecords("feature"),
    useAct(),
    floorOptions(floorsOf(building)),
  ];
  const label = (floor: string) =>
    `${floorName(floor)}${building.label && `, ${building.label}`}`.slice(0, 200);
  const waiting = Object.keys(options).filter(
    (key) =>
      !features.some((each) => each.category === "search_area" && each.label === label(key.trim())),
  );
  const [chosen, setChosen] = useState(
    waiting.length > 6 ? [] : waiting.filter((key) => key !== " roof"),
  );

  function add() {
    if (!chosen.length) throw invalid("floors", "Choose at least one floor.");
    const { geometry, audience, agency } = building;
    // Its maker sees a restricted building without being named, and must see these too.
    const agencies = audience.agencies && [...new Set([...audience.agencies, agency])];
    const same = {
      category: "search_area",
      geometry,
      audience: { ...audience, agencies },
    } as const;
    const actions = chosen.map((key): Action => {
      const floor = key.trim();
      return { name: "feature.add", body: { id: uuid(), label: label(floor), floor, ...same } };
    });
    return submitAll(`${chosen.length} floors to search`, actions);
  }

  return (
    <FormDialog title="Search by floor" submit="Add search areas" onSubmit={add} onClose={onClose}>
      <Toggles<string>
        label="Floors"
        options={Object.fromEntries(waiting.map((key) => [key, options[key]]))}
        value={chosen}
        onChange={setChosen}
      />
    </FormDialog>
  );
}
