import { useState } from "react";
import type { ActionBody, Feature } from "../../../api/types";
import type { Action } from "../../../sync/letters";
import { type Closable, FormDialog } from "../../../ui/Dialog";
import { invalid } from "../../../ui/Form";
import { Toggles } from "../../../ui/fields";
import { useAct } from "../../acting";
import { useSettings } from "../../doctrine";
import { floorOptions, floorsOf } from "./floors";

type Part = Omit<ActionBody<"building.divide">, "id" | "meta">;
type Role = "side" | "corner" | "quadrant" | "exposure";

export const WINGS = { north: "North", east: "East", south: "South", west: "West" };

function named({ guides }: Feature, role: Role): Record<string, string> {
  return Object.fromEntries(
    guides.flatMap((each) => (each.role === role ? [[each.key, each.label]] : [])),
  );
}

export function Divide({ building, onClose }: { building: Feature } & Closable) {
  const [word, { submitAll }] = [useSettings().division_word, useAct()];
  const [chosen, setChosen] = useState<Record<string, string[]>>({});
  const groups = [
    ["side", "Sides", named(building, "side")],
    ["corner", "Corners", named(building, "corner")],
    ["exposure", "Exposures", named(building, "exposure")],
    ["floor", "Floors", floorOptions(floorsOf(building))],
    ["quadrant", "Quadrants, on each floor chosen", named(building, "quadrant")],
    ["wing", "Wings, on each floor chosen", WINGS],
  ] as const;

  function divide() {
    const of = (...kinds: string[]): Part[] =>
      kinds.flatMap((kind) => (chosen[kind] ?? []).map((key) => ({ [kind]: key.trim() })));
    const [floors, within] = [of("floor"), of("quadrant", "wing")];
    const both = floors.flatMap((floor) => within.map((part) => ({ ...floor, ...part })));
    const parts = [
      ...of("side", "corner", "exposure"),
      ...(both.length ? both : [...floors, ...within]),
    ];
    if (!parts.length) throw invalid("parts", "Choose at least one.");
    const actions = parts.map(
      (part): Action => ({ name: "building.divide", body: { id: building.id, ...part } }),
    );
    return submitAll(`${parts.length} ${word.toLowerCase()}s established`, actions);
  }

  return (
    <FormDialog
      title={`Make ${word.toLowerCase()}s`}
      submit="Establish"
      onSubmit={divide}
      onClose={onClose}
    >
      {groups.map(
        ([kind, label, options]) =>
          Object.keys(options).length > 0 && (
            <Toggles<string>
              key={kind}
              label={label}
              options={options}
              value={chosen[kind] ?? []}
              onChange={(keys) => setChosen({ ...chosen, [kind]: keys })}
            />
          ),
      )}
      {!building.details.floors && <p className="soft">Give it more floors under Describe.</p>}
      {building.details.facing === undefined && (
        <p className="soft">Tap its address side to choose sides, quadrants and exposures too.</p>
      )}
    </FormDialog>
  );
}
